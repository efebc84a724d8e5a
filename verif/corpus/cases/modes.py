"""The ten modes, without sprites."""

from ..case import DATA_BOOK, EMULATOR, MEASURED, case
from ..chip import (
    BITMAP_MODES, BL, EO, G1, G2, G3, G4, G5, G6, G7, IL, LINE_BLINK, LN, MC, MODES, NT, ODD_FIELD,
    SPRITE_MODES, T1, T2, TP, Mode,
)  # fmt: skip
from ..program import Program
from ..scenes import scene, two_pages


@case(DATA_BOOK, each=MODES, quick=True)
def mode(p: Program, shown: Mode) -> None:
    """{} draws its tables as the data book says, with 192 lines."""
    scene(p, shown)
    if shown == T2:
        p.register(12, p.registers[7])
    p.show()


@case(DATA_BOOK, each=MODES, quick=(T1, G6))
def lines_212(p: Program, shown: Mode) -> None:
    """With LN set, {} has 212 lines."""
    p.register(9, LN)
    scene(p, shown)
    p.show()


@case(DATA_BOOK, each={"192": (G2, 0), "212": (G4, LN)}, quick=((G4, LN),))
def pal(p: Program, value: tuple[Mode, int]) -> None:
    """At 50 Hz, a picture of {} lines starts 27 lines later."""
    p.register(9, NT | value[1])
    scene(p, value[0])
    p.show()


@case(MEASURED, each=(T2, G2, G3, *BITMAP_MODES), quick=(T2, G3, G4, G7))
def masks(p: Program, shown: Mode) -> None:
    """An address in a table is the base AND the index, so a 0 in the base folds the table ({})."""
    scene(p, shown, masks=True)
    if shown == T2:
        p.register(12, 0xC5)
        p.register(13, 0xF0)
    p.show()


@case(DATA_BOOK, each=SPRITE_MODES, quick=(MC, G2, G5))
def scroll(p: Program, shown: Mode) -> None:
    """R#23 scrolls {} up, and the picture wraps after 256 lines."""
    scene(p, shown)
    p.register(23, (0xAD, 0x52, 0x7B)[SPRITE_MODES.index(shown) % 3])
    p.show()


@case(EMULATOR, each=(T1, T2), quick=(T1,))
def scroll_text(p: Program, shown: Mode) -> None:
    """In {}, R#23 turns each character within its cell, and the rows stay where they are."""
    scene(p, shown)
    p.register(23, 0x5B)
    p.show()


@case(DATA_BOOK, each=(T1, G1, G4, G5, G6), quick=(G1, G5))
def solid_0(p: Program, shown: Mode) -> None:
    """With TP set, colour 0 of {} is palette entry 0 and not the backdrop."""
    scene(p, shown)
    p.set_bits(8, TP)
    if shown == T1:
        p.register(7, 0x06)
    p.show()


@case(DATA_BOOK, each=(T1, G2, G4, G5, G7), quick=(G2,))
def blanked(p: Program, shown: Mode) -> None:
    """With BL = 0, {} shows only the backdrop."""
    scene(p, shown)
    p.register(7, 0x55 if shown in (G5, G7) else 0x35)
    p.show()
    p.clear_bits(1, BL)


@case(MEASURED, quick=True)
def backdrop_g5(p: Program) -> None:
    """The backdrop of GRAPHIC 5 has stripes: bits 3 and 2 of R#7 on even pixels, bits 1 and 0 on odd ones."""
    scene(p, G5)
    p.register(7, 0x0D)
    p.show()


@case(EMULATOR, quick=True)
def colours_g7(p: Program) -> None:
    """GRAPHIC 7 has 256 colours, whose blue levels are 0, 2, 4 and 7. None is transparent."""
    p.screen(G7)
    p.register(2, 0x1F)
    p.register(7, 0xFF)
    p.poke(0x3000, range(256))
    p.show()


@case(
    MEASURED,
    each={"m1_m2": (0x00, 0x18), "m1_m3": (0x02, 0x10), "m4_m5": (0x0C, 0x00), "m2_m5": (0x08, 0x08)},
)
def undefined(p: Program, bits: tuple[int, int]) -> None:
    """An undefined mode shows palette entry 15 (R#0 = {value[0]:02X}, R#1 = {value[1]:02X})."""
    scene(p, G2)
    p.register(0, bits[0])
    p.register(1, bits[1])
    p.show()


# --- Blinking and pages ---


@case(DATA_BOOK, each={"on": 0x11, "off": 0x01}, quick=(0x11,))
def blink_t2(p: Program, r13: int) -> None:
    """Marked characters of TEXT 2 take the colours of R#12 only during the time that R#13 calls on."""
    scene(p, T2)
    p.register(12, 0x3A)
    p.register(13, r13)
    p.show()


@case(DATA_BOOK, each=(G4, G7), quick=(G7,))
def blink(p: Program, shown: Mode) -> None:
    """During the on time of R#13, {} shows the even page."""
    two_pages(p, shown)
    p.register(13, 0x20)
    p.show()


def blink_after(p: Program, fields: int) -> None:
    two_pages(p, G4)
    p.picture_end()
    p.register(13, 0x11)
    for _ in range(fields):
        p.picture_end()


@case(EMULATOR, each={"8": 8, "11": 11})
def blink_field(p: Program, fields: int) -> None:
    """A unit of R#13 lasts 10 fields: this is the picture {value} fields after it was set to 11h."""
    blink_after(p, fields)
    p.show()


@case(MEASURED, trace_only=True)
def blink_restarts(p: Program) -> None:
    """Any write to R#13 starts the on time again."""
    blink_after(p, 7)
    p.register(13, 0x11)
    for _ in range(4):
        p.picture_end()
    p.show()


@case(MEASURED, each={"12": 0x12, "84": 0x84, "48": 0x48, "21": 0x21}, quick=(0x12, 0x84))
def blink_lines(p: Program, r13: int) -> None:
    """With bit 2 of R#1 set, R#13 counts lines and not fields (R#13 = {})."""
    two_pages(p, G4)
    p.set_bits(1, LINE_BLINK)
    p.show()
    p.at(-3, 700)
    p.register(13, r13)


@case(EMULATOR, each={"even": False, "odd": True}, quick=True)
def pages_alternate(p: Program, odd: bool) -> None:
    """With EO set in R#9, the even page is shown in every other field."""
    two_pages(p, G4)
    p.register(9, EO)
    p.wait(ODD_FIELD, not odd)
    p.show()


@case(DATA_BOOK, each={"ntsc": 0, "pal": NT})
def interlace(p: Program, rate: int) -> None:
    """An interlaced picture starts on the same line of both fields ({})."""
    p.register(9, IL | rate)
    scene(p, G4)
    p.show()
