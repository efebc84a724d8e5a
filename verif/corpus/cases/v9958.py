"""What the V9958 adds."""

from ..case import CHOICE, DATA_BOOK, DIE, EMULATOR, MEASURED, case
from ..chip import (
    BL, BW, CMD, G1, G2, G3, G4, G5, G6, G7, HMMC, HMMV, ID, IN_HR, LMMM, LMMV, LP, MC, MS, MSK, PSET, SP2,
    SPRITE_MODES, T1, T2, TP, WTE, XOR, YAE, YJK, C, Mode,
)  # fmt: skip
from ..program import Program
from ..scenes import (
    Sprite, in_table, scene, show_sprites, sprite_field, sprite_picture, sprite_tables, two_pages,
)  # fmt: skip
from .commands import in_mode
from .raster import changes_at
from .splits import split
from .sprite_flags import pair
from .sprites import all_colours

BLANKING = 1330


@case(DATA_BOOK, chips="v9958", quick=True)
def v9958_id(p: Program) -> None:
    """S#1 holds the V9958's number, 2."""
    p.status(1, 0x04, ID)


@case(EMULATOR, chips="v9938")
def v9938_no_scroll(p: Program) -> None:
    """A V9938 ignores R#25 to R#27."""
    scene(p, G7)
    for number, value in (25, YJK | MSK | SP2), (26, 0x15), (27, 0x03):
        p.register(number, value)
    p.show()


@case(EMULATOR, chips="v9938")
def v9938_no_cmd(p: Program) -> None:
    """On a V9938, bit 6 of R#25 does not let commands write outside the bitmap modes."""
    p.screen(G2)
    p.canvas(0, 1, 1, 1, fill=0)
    p.register(25, CMD)
    p.run(HMMV, dx=0, dy=1, nx=1, ny=1, clr=0xC6)


@case(EMULATOR, chips="v9958")
def v9958_spare_bits(p: Program) -> None:
    """Port 3 reaches R#25 to R#27, whose spare bits do nothing. Nor do BW and R#20 to R#22."""
    scene(p, G4)
    p.set_bits(8, BW)
    p.register(17, 20)
    p.write(3, 0x15, 0x2A, 0x33, 0x00, 0xFF, 0x80, 0xC3, 0xFA, 0xFF)
    p.show()


@case(DATA_BOOK, chips="v9958", trace_only=True)
def v9958_no_mouse(p: Program) -> None:
    """A V9958 has no mouse and no light pen, so a collision leaves its coordinates whatever MS and LP are."""
    sprite_field(p, G2, pair(66, 70), r8=MS | LP)
    p.status(3, 85)


@case(DATA_BOOK, chips="v9958", trace_only=True)
def v9958_wte(p: Program) -> None:
    """WTE changes nothing for a CPU that leaves time between its accesses."""
    p.screen(G4)
    p.register(25, WTE)
    p.poke(0x0100, [0x11, 0x22])
    p.expect(0x0100, [0x11, 0x22])


# --- CMD ---


@case(DATA_BOOK, each=(T1, T2, MC, G1, G2, G3), chips="v9958", quick=(T2, G1))
def cmd(p: Program, mode: Mode) -> None:
    """With CMD set, commands work in {} too, with a byte a pixel and the CPU's addresses."""
    p.register(25, CMD)
    x = in_mode(p, mode, rows=3)
    p.run(LMMM, XOR, sx=x, sy=8, dx=x + 1, dy=9, nx=4, ny=2)


@case(MEASURED, chips="v9958", quick=True)
def cmd_after_mode(p: Program) -> None:
    """CMD may be set after the mode. HMMC then fills consecutive cells of a name table."""
    x = in_mode(p, T2, rows=1)
    p.register(25, CMD)
    p.start(HMMC, dx=x, dy=8, nx=4, ny=1, clr=0x41)
    p.send(b"BCD")
    p.finish()


@case(MEASURED, each=(G4, G6), chips="v9958")
def cmd_yjk(p: Program, mode: Mode) -> None:
    """Neither CMD nor YJK changes the commands of {}."""
    p.register(25, CMD | YJK)
    x = in_mode(p, mode, rows=2)
    p.run(LMMV, dx=x + 1, dy=8, nx=4, ny=1, clr=0xC6)


@case(EMULATOR, chips="v9958")
def cmd_y_repeats(p: Program) -> None:
    """With CMD, outside the bitmap modes, Y repeats after 512."""
    p.register(25, CMD)
    p.screen(G2)
    p.canvas(0, 1, 1, 1, fill=0)
    p.run(PSET, dx=0, dy=513, clr=0xC6)


@case(CHOICE, chips="v9958")
def cmd_while_busy(p: Program) -> None:
    """A running command obeys CMD as it is at each access."""
    p.register(25, CMD)
    p.screen(G2)
    p.canvas(0, 1, 3, 1, fill=0)
    p.start(HMMC, dx=0, dy=1, nx=3, ny=1, clr=0x11)
    for r25, byte in (0, 0x22), (CMD, 0x33):
        p.wait_lines(2)
        p.register(25, r25)
        p.send([byte])
    p.finish()


# --- YJK ---


def yjk_scene(p: Program, mode: Mode, r25: int) -> None:
    scene(p, mode)
    p.register(7, 0x09)
    p.register(25, r25)


@case(MEASURED, each=(G6, G7), chips="v9958", quick=True)
def yjk(p: Program, mode: Mode) -> None:
    """With YJK, {} shows R = Y + J, G = Y + K and B = (5 Y - 2 J - K + 2) / 4, within 0 to 31."""
    yjk_scene(p, mode, YJK)
    for row in range(40, 48):
        p.poke(in_table(p.registers[2], 11, 256 * row, 16), p.noise(256))
    p.show()


@case(DATA_BOOK, chips="v9958", quick=True)
def yae(p: Program) -> None:
    """With YAE, a byte with bit 3 set shows a palette entry, and still counts towards J or K."""
    yjk_scene(p, G7, YJK | YAE)
    p.set_bits(8, TP)
    p.show()


@case(DATA_BOOK, chips="v9958")
def yae_alone(p: Program) -> None:
    """YAE without YJK does nothing."""
    yjk_scene(p, G7, YAE)
    p.show()


@case(DATA_BOOK, chips="v9958", quick=True)
def yjk_sprites(p: Program) -> None:
    """Under YJK, sprites take their colours from the palette."""
    sprite_picture(p, G7)
    p.register(25, YJK)
    all_colours(p, range(16))


@case(CHOICE, each=(T1, G2), chips="v9958")
def yjk_other(p: Program, mode: Mode) -> None:
    """In {}, YJK only moves the picture 4 dots to the right."""
    scene(p, mode)
    p.register(25, YJK | YAE)
    p.show()


@case(CHOICE, chips="v9958", quick=True)
def yjk_split(p: Program) -> None:
    """YJK and YAE are taken once a line, with the mode bits."""
    yjk_scene(p, G7, YJK)
    p.show()
    for line, r25 in (40, YJK | YAE), (101, 0), (140, YJK):
        split(p, line, 700, 25, r25)


@case(CHOICE, chips="v9958", timing=True)
def mid_line_yjk(p: Program) -> None:
    """Under YJK, a new colour still shows 20 clocks after its write arrives."""
    yjk_scene(p, G7, YJK)
    p.show()
    p.clear_bits(1, BL)
    for line in range(32, 40):
        split(p, line, 300 + 101 * (line - 32), 7, line % 16)


# --- The horizontal scroll ---


@case(DATA_BOOK, each=SPRITE_MODES, chips="v9958", quick=(G1, G5, G7))
def shift(p: Program, mode: Mode) -> None:
    """R#26 moves {} left by cells of 8 dots, R#27 moves it right by dots, and MSK covers the first 8 dots."""
    scene(p, mode)
    p.register(7, 0x55)
    p.register(25, MSK)
    p.show()
    for step, line in enumerate(range(-2, 180, 24)):
        split(p, line, BLANKING, 26, p.below(64))
        p.register(27, step)


@case(DATA_BOOK, each=(G2, G4, G7), chips="v9958", quick=(G2, G4))
def shift_two_pages(p: Program, mode: Mode) -> None:
    """With SP2, the even and the odd page of {} lie side by side."""
    two_pages(p, mode)
    p.register(25, SP2)
    p.show()
    for line, r26 in (-2, 0x05), (50, 0x1A), (100, 0x2B), (150, 0x34):
        split(p, line, BLANKING, 26, r26)


@case(EMULATOR, chips="v9958")
def shift_blinking(p: Program) -> None:
    """SP2 can only choose the even page, so the on time of R#13 puts that page on both halves."""
    two_pages(p, G4)
    for number, value in (13, 0x20), (25, SP2), (26, 0x10):
        p.register(number, value)
    p.show()


@case(EMULATOR, chips="v9958", quick=True)
def shift_uncovers(p: Program) -> None:
    """The dots that R#27 uncovers show the backdrop, and the right edge stays where it is."""
    scene(p, G4)
    p.set_bits(8, TP)
    p.register(27, 5)
    p.show()


@case(EMULATOR, each=(T1, T2), chips="v9958", quick=(T2,))
def shift_text(p: Program, mode: Mode) -> None:
    """{} obeys R#27 and MSK, but not R#26 and SP2."""
    scene(p, mode)
    for number, value in (25, SP2), (26, 0x25), (27, 3):
        p.register(number, value)
    p.show()
    split(p, 96, BLANKING, 25, SP2 | MSK)


@case(EMULATOR, chips="v9958", quick=True)
def shift_yjk(p: Program) -> None:
    """The groups of four YJK dots move with their bytes, and sprites do not scroll."""
    yjk_scene(p, G7, YJK | YAE | MSK)
    p.register(26, 0x13)
    p.register(27, 3)
    sprite_tables(p)
    show_sprites(p, [Sprite(100, 50)])


@case(EMULATOR, each={"msk": (MSK, 0, 0), "scroll": (0, 0x15, 7), "yjk": (YJK, 0, 0)}, chips="v9958")
def collide_with(p: Program, values: tuple[int, int, int]) -> None:
    """Sprites collide at the same coordinates under MSK, the horizontal scroll and YJK ({})."""
    for number, value in enumerate(values, 25):
        p.register(number, value)
    sprite_field(p, G4, [Sprite(2, 50), Sprite(2, 50)])
    p.flag(0, C, True)
    p.status(3, 14)


@case(DIE, chips="v9958", timing=True)
def shift_keeps_flags(p: Program) -> None:
    """Neither the horizontal scroll nor YJK moves HR."""
    p.screen(G7)
    p.register(25, YJK)
    p.register(27, 7)
    changes_at(p, 2, IN_HR, 10, 182, False)
    changes_at(p, 2, IN_HR, 10, 1238, True)


@case(CHOICE, each={"r25": (25, MSK), "r26": (26, 0x01), "r27": (27, 0x05)}, chips="v9958", timing=True)
def mid_line_shift(p: Program, value: tuple[int, int]) -> None:
    """In the middle of a line, R#26 acts from the next fetch, and R#27 and MSK after 20 clocks ({})."""
    number, bits = value
    scene(p, G2)
    p.show()
    for line in range(32, 64):
        split(p, line, 200 + 3 * (line - 32), number, p.registers[number] ^ bits)
