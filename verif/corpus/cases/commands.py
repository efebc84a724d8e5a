"""What each command draws."""

from collections.abc import Iterable

from ..case import DATA_BOOK, EMULATOR, MEASURED, case
from ..chip import (
    AND, BD, BITMAP_MODES, BL, DIX, DIY, G4, G5, G6, G7, HMMC, HMMM, HMMV, IMP, LINE, LMCM, LMMC, LMMM, LMMV,
    MAJ, NOT, OR, POINT, PSET, SRCH, TRANSPARENT, VR, XOR, YMMM, Command, Mode,
)  # fmt: skip
from ..program import Program

# --- Each command in each mode ---


def cells(p: Program, count: int) -> int:
    """The pixels in so many bytes."""
    return count * p.mode.pixels_a_byte


def in_mode(p: Program, mode: Mode, rows: int = 4) -> int:
    """A canvas of six bytes a row from line 8 on, which straddles the middle of the screen. Returns its X."""
    p.screen(mode)
    x = p.mode.width // 2 - cells(p, 3)
    p.canvas(x, 8, cells(p, 6), rows)
    return x


def pixels_of(p: Program, data: bytes) -> list[int]:
    bits = 8 // p.mode.pixels_a_byte
    return [byte >> shift & (1 << bits) - 1 for byte in data for shift in range(8 - bits, -1, -bits)]


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def hmmv(p: Program, mode: Mode) -> None:
    """HMMV fills NX by NY pixels with a byte, in {}."""
    x = in_mode(p, mode)
    p.run(HMMV, dx=x + cells(p, 1), dy=9, nx=cells(p, 3), ny=2, clr=0xC6)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def hmmm(p: Program, mode: Mode) -> None:
    """HMMM copies a rectangle of bytes, in {}."""
    x = in_mode(p, mode)
    p.run(HMMM, sx=x, sy=8, dx=x + cells(p, 2), dy=10, nx=cells(p, 3), ny=2)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def ymmm(p: Program, mode: Mode) -> None:
    """YMMM copies rows from DX to the edge, whatever SX and NX are, in {}."""
    p.screen(mode)
    p.canvas(mode.width - cells(p, 4), 8, cells(p, 4), 4)
    p.run(YMMM, sx=4, sy=8, dx=mode.width - cells(p, 3), dy=10, nx=cells(p, 1), ny=2)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def hmmc(p: Program, mode: Mode) -> None:
    """HMMC fills a rectangle with the bytes that the CPU writes to R#44, in {}."""
    x = in_mode(p, mode)
    p.start(HMMC, dx=x + cells(p, 1), dy=9, nx=cells(p, 3), ny=2, clr=0xC6)
    p.send([0x11, 0xE2, 0x33, 0xD4, 0x55])
    p.finish()


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def lmmv(p: Program, mode: Mode) -> None:
    """LMMV fills a rectangle of pixels with the low bits of R#44, in {}."""
    x = in_mode(p, mode)
    p.run(LMMV, dx=x + 1, dy=9, nx=cells(p, 3) + 1, ny=2, clr=0xC6)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def lmmm(p: Program, mode: Mode) -> None:
    """LMMM copies a rectangle of pixels, in {}."""
    x = in_mode(p, mode)
    p.run(LMMM, sx=x, sy=8, dx=x + 1, dy=10, nx=cells(p, 3) + 1, ny=2)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def lmmc(p: Program, mode: Mode) -> None:
    """LMMC fills a rectangle with the pixels that the CPU writes to R#44, in {}."""
    x = in_mode(p, mode)
    p.start(LMMC, dx=x + 1, dy=9, nx=3, ny=2, clr=0xC6)
    p.send([0x11, 0xE2, 0x33, 0xD4, 0x59])
    p.finish()


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def lmcm(p: Program, mode: Mode) -> None:
    """LMCM hands the pixels of a rectangle to the CPU in S#7, in {}."""
    p.screen(mode)
    rows = [p.noise(4), p.noise(4)]
    for y, row in enumerate(rows, 8):
        p.poke(p.pixel_address(200, y), row)
    p.start(LMCM, sx=201, sy=8, nx=3, ny=2, clr=0x00)
    p.receive(pixel for row in rows for pixel in pixels_of(p, row)[1:4])
    p.finish()


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def pset(p: Program, mode: Mode) -> None:
    """PSET draws one pixel, in {}."""
    x = in_mode(p, mode, rows=1)
    for offset in 0, 3, 5:
        p.run(PSET, NOT if offset == 3 else IMP, dx=x + offset, dy=8, clr=0xC6 + offset)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def point(p: Program, mode: Mode) -> None:
    """POINT puts one pixel in S#7, and clears the bits above it, in {}."""
    p.screen(mode)
    data = bytes([0x9C, 0x63, 0xA5, 0x3E])
    p.poke(p.pixel_address(mode.width - 56, 8), data)
    p.load(sy=8, clr=0xFF)
    for offset, pixel in enumerate(pixels_of(p, data)[:4]):
        p.run(POINT, sx=mode.width - 56 + offset)
        p.status(7, pixel)


@case(DATA_BOOK, each=BITMAP_MODES, quick=True)
def line(p: Program, mode: Mode) -> None:
    """LINE draws NX + 1 pixels along the long side, and steps NY times along the short one, in {}."""
    x = in_mode(p, mode)
    p.run(LINE, dx=x, dy=8, nx=5, ny=3, clr=0xC6)


def row_with_mark(p: Program, mode: Mode, x: int) -> None:
    """Row 8 has colour 1, but for a pixel of colour 2."""
    p.screen(mode)
    p.run(LMMV, dx=0, dy=8, nx=mode.width, ny=1, clr=1)
    p.run(PSET, dx=x, dy=8, clr=2)


def expect_x(p: Program, x: int) -> None:
    p.status(8, x & 0xFF)
    p.status(9, x >> 8, 0x01)


@case(MEASURED, each=BITMAP_MODES, quick=True)
def srch(p: Program, mode: Mode) -> None:
    """SRCH stops on the colour in R#44, sets BD, and leaves the X in S#8 and S#9, in {}."""
    row_with_mark(p, mode, mode.width - 85)
    p.run(SRCH, sx=20, sy=8, clr=2)
    p.flag(2, BD, True)
    expect_x(p, mode.width - 85)


@case(MEASURED, each=(G4, G7), quick=True)
def srch_bits(p: Program, mode: Mode) -> None:
    """SRCH compares every bit of a pixel of {}."""
    p.screen(mode)
    bits = 8 // mode.pixels_a_byte
    for x in range(bits + 1):
        p.run(PSET, dx=x, dy=341, clr=0xA5 ^ 1 << x if x < bits else 0xA5)
    p.run(SRCH, sx=0, sy=341)
    expect_x(p, bits)


# --- Directions and operations ---


@case(DATA_BOOK, each=(HMMV, HMMM, LMMV, LMMM), quick=True)
def backwards(p: Program, command: Command) -> None:
    """With DIX {} works to the left, and with DIY upwards."""
    x = in_mode(p, G4, rows=5)
    p.run(command, sx=x + 10, sy=8, dx=x + 4, dy=9, nx=4, ny=2, clr=0xC6, arg=DIX)
    p.run(command, sx=x, sy=10, dx=x + 6, dy=12, nx=4, ny=2, clr=0x39, arg=DIY)


@case(DATA_BOOK, quick=True)
def backwards_ymmm(p: Program) -> None:
    """With DIX, YMMM copies from DX to the left edge."""
    p.screen(G4)
    p.canvas(0, 8, 8, 4)
    p.run(YMMM, sy=11, dx=4, dy=9, ny=2, arg=DIX | DIY)


@case(DATA_BOOK, each=(HMMC, LMMC), quick=True)
def backwards_cpu(p: Program, command: Command) -> None:
    """With DIX and DIY, {} works to the left and upwards."""
    x = in_mode(p, G4)
    p.start(command, dx=x + 6, dy=10, nx=4 if command.moves_bytes else 2, ny=2, clr=0xC6, arg=DIX | DIY)
    p.send([0x11, 0xE2, 0x33])
    p.finish()


@case(DATA_BOOK, quick=True)
def backwards_lmcm(p: Program) -> None:
    """With DIX and DIY, LMCM works to the left and upwards."""
    p.screen(G4)
    for y, byte in (8, 0x9C), (9, 0x63):
        p.poke(p.pixel_address(2, y), [byte])
    p.start(LMCM, sx=3, sy=9, nx=2, ny=2, clr=0, arg=DIX | DIY)
    p.receive([0x3, 0x6, 0xC, 0x9])
    p.finish()


@case(DATA_BOOK, each={"x": 0, "y": MAJ}, quick=True)
def line_long(p: Program, major: int) -> None:
    """LINE goes in each direction, with {} as its long side."""
    p.screen(G4)
    p.canvas(10, 8, 8, 7, fill=0)
    for colour, direction in enumerate((0, DIX, DIY, DIX | DIY), 1):
        p.run(LINE, dx=13, dy=11, nx=3, ny=2, clr=colour, arg=major | direction)


@case(EMULATOR, quick=True)
def line_rounding(p: Program) -> None:
    """LINE starts its error term at (NX - 1) / 2, so a pixel that lies halfway takes the step."""
    p.screen(G4)
    p.canvas(0, 8, 4, 2, fill=0)
    p.run(LINE, dx=0, dy=8, nx=2, ny=1, clr=15)


@case(EMULATOR)
def line_ny_over_nx(p: Program) -> None:
    """If NY is greater than NX, the error term of LINE wraps."""
    p.screen(G4)
    p.canvas(0, 8, 6, 6, fill=0)
    p.run(LINE, dx=0, dy=8, nx=5, ny=700, clr=15)


OPERATIONS = {"imp": IMP, "and": AND, "or": OR, "xor": XOR, "not": NOT}
OPERATIONS |= {f"t{name}": TRANSPARENT | code for name, code in OPERATIONS.items()}


def operate(p: Program, operations: Iterable[int]) -> None:
    p.screen(G4)
    p.poke(p.pixel_address(0, 7), [0x05, 0xA0, 0xF3])
    for y, operation in enumerate(operations, 8):
        p.canvas(0, y, 8, 1, fill=0x69)
        p.run(LMMM, operation, sy=7, dx=1, dy=y, nx=6, ny=1)


@case(DATA_BOOK, each=OPERATIONS, quick=True)
def operation(p: Program, code: int) -> None:
    """The logical operation {} combines pixels as the data book says."""
    operate(p, [code])


@case(EMULATOR, quick=True)
def operation_undefined(p: Program) -> None:
    """The six undefined operations leave VRAM as it is."""
    operate(p, [5, 6, 7, 13, 14, 15])


@case(DATA_BOOK, each=(G5, G7), quick=True)
def transparent(p: Program, mode: Mode) -> None:
    """A T operation tests only the bits of R#44 that a pixel of {} has."""
    x = in_mode(p, mode, rows=1)
    for bit in range(8):
        p.run(PSET, TRANSPARENT | NOT, dx=x + bit % cells(p, 6), dy=8, clr=1 << bit)


@case(DATA_BOOK, each=(G4, G5), quick=(G5,))
def whole_bytes(p: Program, mode: Mode) -> None:
    """Byte commands drop the bits of SX, DX and NX that lie within a byte, and ignore the operation ({})."""
    x = in_mode(p, mode)
    p.run(HMMM, XOR, sx=x + cells(p, 1) - 1, sy=8, dx=x + cells(p, 2) + 1, dy=10, nx=cells(p, 3) - 1, ny=1)
    p.run(HMMV, AND, dx=x + cells(p, 4) + 1, dy=11, nx=cells(p, 2) + 1, ny=1, clr=0xC6, arg=DIX)


@case(MEASURED, quick=True)
def overlapping_copy(p: Program) -> None:
    """A command works byte by byte, so a copy that overlaps its source repeats its own output."""
    x = in_mode(p, G4, rows=2)
    p.run(HMMM, sx=x, sy=8, dx=x + 2, dy=8, nx=8, ny=1)
    p.run(LMMM, sx=x, sy=9, dx=x + 3, dy=9, nx=8, ny=1)


# --- Edges ---


@case(EMULATOR, quick=True)
def edge_ends_row(p: Program) -> None:
    """A row ends when its source or its destination reaches the edge, and the next row starts as usual."""
    p.screen(G4)
    p.canvas(250, 8, 12, 3)
    p.run(LMMM, sx=253, sy=8, dx=0, dy=10, nx=6, ny=2)
    p.run(HMMV, dx=252, dy=8, nx=8, ny=2, clr=0xC6)
    p.run(LMMV, dx=1, dy=9, nx=4, ny=1, clr=0x03, arg=DIX)


@case(EMULATOR, quick=True)
def nx_0(p: Program) -> None:
    """NX = 0 means as far as the edge."""
    p.screen(G4)
    p.canvas(248, 8, 10, 1)
    p.run(HMMV, dx=250, dy=8, nx=0, ny=1, clr=0xC6)


@case(EMULATOR, quick=True)
def ny_0(p: Program) -> None:
    """NY = 0 means 1024 rows."""
    p.screen(G4)
    p.canvas(0, 7, 2, 1, fill=0)
    p.run(HMMV, dx=0, dy=8, nx=2, ny=0, clr=0xC6)


@case(EMULATOR, quick=True)
def x_beyond_255(p: Program) -> None:
    """If an X that a command uses starts beyond a mode's 256 pixels, each row has one byte or pixel."""
    p.screen(G4)
    p.canvas(4, 8, 6, 3)
    p.run(HMMV, dx=260, dy=8, nx=4, ny=2, clr=0xC6)
    p.run(LMMM, sx=260, sy=8, dx=7, dy=10, nx=3, ny=1)
    p.run(LMMV, dx=8, dy=8, nx=4, ny=1, clr=0x09)  # it has no use for SX


@case(EMULATOR, quick=True)
def y_wraps_down(p: Program) -> None:
    """Going down, a rectangle wraps from row 1023 to row 0."""
    p.screen(G4)
    p.canvas(0, 0, 2, 3, fill=0)
    p.run(HMMV, dx=0, dy=1022, nx=2, ny=4, clr=0xC6)


@case(EMULATOR, quick=True)
def y_stops_at_0(p: Program) -> None:
    """Going up, a rectangle ends with the row in which its source or its destination is row 0."""
    p.screen(G4)
    p.canvas(0, 0, 4, 6)
    p.run(HMMM, sx=0, sy=1, dx=2, dy=5, nx=2, ny=4, arg=DIY)
    p.run(LMMV, dx=1, dy=1, nx=1, ny=4, clr=0x06)


@case(MEASURED, quick=True)
def line_stops_at_top(p: Program) -> None:
    """Going up, LINE ends at row 0."""
    p.screen(G4)
    p.canvas(0, 1022, 2, 4, fill=0)
    p.run(LINE, dx=0, dy=1, nx=5, ny=0, clr=15, arg=MAJ | DIY)


@case(MEASURED, quick=True)
def line_wraps_at_bottom(p: Program) -> None:
    """Going down, LINE wraps from row 1023 to row 0."""
    p.screen(G4)
    p.canvas(0, 0, 2, 4, fill=0)
    p.run(LINE, dx=0, dy=1022, nx=4, ny=0, clr=15, arg=MAJ)


@case(MEASURED, quick=True)
def line_stops_at_side(p: Program) -> None:
    """LINE ends when a step leaves the screen's width, but always draws its first pixel."""
    p.screen(G4)
    p.canvas(252, 8, 12, 1, fill=0)
    p.run(LINE, dx=254, dy=8, nx=5, ny=0, clr=15)
    p.run(LINE, dx=260, dy=9, clr=3)


@case(DATA_BOOK, each=(G5, G7), quick=True)
def long_sides(p: Program, mode: Mode) -> None:
    """Every bit of the coordinates and the sides counts, in {}."""
    p.screen(mode)
    p.poke(p.pixel_address(0, 341), p.noise(mode.row_bytes))
    p.run(HMMM, sx=0, sy=341, dx=0, dy=682, nx=mode.width - 4, ny=1)
    p.run(LMMM, XOR, sx=mode.width - 86, sy=682, dx=mode.width - 171, dy=85, nx=85, ny=2)
    p.run(HMMV, dx=mode.width - 86, dy=3, nx=4, ny=341 if mode == G7 else 682, clr=0xC6)
    p.run(LINE, XOR, dx=1, dy=2, nx=mode.width - 3, ny=171, clr=0x5B)
    p.run(LINE, XOR, dx=mode.width - 1, dy=1000, nx=853, ny=mode.width // 3, clr=0x5A, arg=MAJ | DIX | DIY)


@case(EMULATOR, each=BITMAP_MODES, quick=(G4, G6))
def mixed_commands(p: Program, mode: Mode) -> None:
    """Commands with irregular registers come out right while {} is shown."""
    p.screen(mode, VR)
    corners = (0, 1018), (mode.width - 32, 506), (mode.width // 2 - 16, 250)
    for x, y in corners:
        for row in range(y, y + 12):
            p.poke(p.pixel_address(x, row), p.noise(32 // mode.pixels_a_byte))
    p.set_bits(1, BL)
    for command in (HMMM, LMMM, LMMV, LINE, PSET, LMMM, HMMV, LMMM) * 4:
        ends = corners[p.below(3)], corners[p.below(3)]
        (sx, sy), (dx, dy) = ((x + p.below(32), (y + p.below(12)) % 1024) for x, y in ends)
        sides = {"nx": 5 + 2 * p.below(5), "ny": 1 + p.below(4)}
        arg = p.below(16)
        p.run(
            command,
            p.below(5) | 8 * p.below(2),
            sx=sx,
            sy=sy,
            dx=dx,
            dy=dy,
            **sides,
            clr=p.below(256),
            arg=arg,
        )
