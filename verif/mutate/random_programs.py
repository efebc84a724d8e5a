"""Random programs that any core can run: they wait for each command, and leave port 0 its time.

They share nothing with the corpus, so they can tell which faults it ought to catch.
"""

import random

LINE = 1368
FIELD = {False: 262 * LINE, True: 313 * LINE}

# R#0 and R#1. The last four are the bitmap modes.
MODES = [(0, 0x10), (4, 0x10), (0, 0x08), (0, 0), (2, 0), (4, 0), (6, 0), (8, 0), (10, 0), (14, 0)]
LMCM, LMMC, YMMM, HMMC = 0xA, 0xB, 0xE, 0xF


class Program:
    def __init__(self, seed: int, is_v9958: bool) -> None:
        self.luck = random.Random(seed)
        self.lines: list[str] = []
        self.now = 200
        self.is_pal = seed % 7 == 3
        self.register(9, 2 * self.is_pal)
        self.register(8, 0x0A)
        self.set_mode(MODES[6 + seed % 4])
        self.scatter(self.luck.randrange(0x20000), 64)
        for _ in range(8):
            self.command()
        self.use_ports()
        self.show(MODES[seed % len(MODES)], is_v9958)

    def byte(self) -> int:
        return self.luck.randrange(256)

    def near(self, *places: int, bits: int) -> int:
        """Faults hide at the edges."""
        anywhere = self.luck.randrange(1 << bits)
        return (self.luck.choice((*places, anywhere)) + self.luck.randrange(-6, 7)) % (1 << bits)

    def access(self, words: str, gap: int = 48) -> None:
        self.lines.append(f"{self.now} {words}")
        self.now += gap

    def register(self, number: int, value: int) -> None:
        self.access(f"w 1 {value:02x}")
        self.access(f"w 1 {0x80 | number:02x}")

    def status(self, number: int) -> None:
        self.register(15, number)
        self.access("r 1")

    def address(self, address: int, writing: bool) -> None:
        self.register(14, address >> 14)
        self.access(f"w 1 {address & 0xFF:02x}")
        self.access(f"w 1 {address >> 8 & 0x3F | writing << 6:02x}", 150)

    def store(self, address: int, data: list[int]) -> None:
        self.address(address, True)
        for value in data:
            self.access(f"w 0 {value:02x}", 150)

    def scatter(self, address: int, count: int) -> None:
        self.store(address, [self.byte() for _ in range(count)])

    def set_mode(self, mode: tuple[int, int]) -> None:
        self.register(0, mode[0])
        self.register(1, mode[1])
        self.now += LINE
        self.row_bytes = 256 if mode[0] >= 10 else 128
        self.dots_to_a_byte = {8: 4, 14: 1}.get(mode[0], 2)

    def command(self) -> None:
        code = self.luck.randrange(4, 16)
        sx, dx = self.near(8, 250, 505, bits=9), self.near(8, 250, 505, bits=9)
        sy, dy = self.near(3, 512, 1020, bits=10), self.near(3, 512, 1020, bits=10)
        nx, ny = self.luck.randrange(4, 13), self.luck.randrange(1, 4)
        for x, y in (sx, sy), (dx, dy):
            self.scatter((y * self.row_bytes + x // self.dots_to_a_byte % self.row_bytes) % 0x20000, 6)
        for number, value in enumerate((sx, sy, dx, dy, nx, ny)):
            self.register(32 + 2 * number, value & 0xFF)
            self.register(33 + 2 * number, value >> 8)
        self.register(44, self.byte())
        self.register(45, self.luck.randrange(16))
        self.register(46, code << 4 | self.luck.choice((0, 1, 2, 3, 4, 8, 9, 10, 11, 12)))
        for _ in range(nx * ny if code in (LMCM, LMMC, HMMC) else 0):
            self.now += 500
            self.status(7) if code == LMCM else self.register(44, self.byte())
        self.now += 2 * LINE + {6: 512 * 100, YMMM: 256 * ny * 90}.get(code, nx * ny * 200)
        for number in 2, 7, 8, 9:
            self.status(number)

    def use_ports(self) -> None:
        start = self.near(0x4000, 0x10000, 0x20000, bits=17)
        self.scatter(start, 12)
        self.address(start, False)
        for _ in range(12):
            self.access("r 0", 150)
        self.register(16, self.luck.randrange(16))
        for _ in range(2 * self.luck.randrange(4, 17)):
            self.access(f"w 2 {self.byte():02x}")
        self.status(self.luck.randrange(16))

    def show(self, mode: tuple[int, int], is_v9958: bool) -> None:
        """All tables lie in or near one page, some of whose bytes are random."""
        self.set_mode(mode)
        is_bitmap, has_mode_2 = mode[0] >= 6, mode[0] >= 4
        page = self.luck.randrange(8) << 14
        sprites = page + 0x3E00
        self.scatter(page, 256)
        self.store(page + 0x2000, [self.luck.randrange(32) for _ in range(160)])
        self.scatter(page + 0x3800, 96)
        self.scatter(sprites - 0x200 * has_mode_2, 160 * has_mode_2)
        top = self.near(20, 190, 250, bits=8)
        for sprite in range(self.luck.randrange(4, 14)):
            place = [(top + self.luck.randrange(12)) % 256, self.near(4, 30, 245, bits=8)]
            self.store(sprites + 4 * sprite, [*place, self.luck.randrange(12), self.byte()])

        bitmap_page = page >> (11 if mode[0] >= 10 else 10) & 0x60 | 0x1F
        self.register(17, 2)
        for value in (
            bitmap_page if is_bitmap else (page + 0x2000) >> 10 | 3 * (mode == MODES[1]),
            self.luck.choice((0, 0x7F)) if mode[0] else 0,
            page >> 11,
            sprites >> 7 & 0xFF | 3 * has_mode_2,
            (page + 0x3800) >> 11,
            self.byte(),
            self.luck.choice((0x08, 0x28)),
            self.luck.choice((0, 0x80)) | 2 * self.is_pal,
            page >> 14,
            sprites >> 15,
            self.byte(),
            self.luck.choice((0, 0, 0x11)),
        ):
            self.access(f"w 3 {value:02x}")
        self.register(18, self.luck.choice((0, self.byte())))
        self.register(19, self.byte())
        self.register(23, self.luck.choice((0, -self.luck.randrange(100) % 256)))
        for number, bits in ((25, 0x1B), (26, 0x3F), (27, 0x07)) if is_v9958 else ():
            self.register(number, self.byte() & bits)

        field = FIELD[self.is_pal]
        self.now += field - self.now % field + LINE
        self.register(0, mode[0] | 0x10)
        self.register(1, mode[1] | 0x60 | self.luck.randrange(4))
        for line in range(8, field // LINE, 42):
            self.now += line * LINE - self.now % field
            self.access("int 1")
            for number in 0, 1, 3, 4, 6, 5:
                self.status(number)
        self.lines.append(f"{self.now + field - self.now % field + LINE} end")

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"
