"""Writes that come while the picture is shown.

In the middle of a line, a few clocks move the place where a write shows, so those cases are timings.
"""

from ..case import CHOICE, DATA_BOOK, DIE, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import BL, FIFTH, G1, G2, G4, G5, LN, MAG, SI, SPD, T1, TP, VR, Mode
from ..program import Program
from ..scenes import (
    SPRITE_ATTRIBUTES, Sprite, fresh_flags, put_sprites, scene, show_sprites, sprite_picture, sprite_tables,
    sprites_on, two_pages,
)  # fmt: skip

BLANKING, MID_LINE = 1330, 700  # where a write's last byte comes


def split(p: Program, line: int, clock: int, number: int, value: int) -> None:
    p.at(line, clock)
    p.register(number, value)


@case(MEASURED, quick=True)
def split_backdrop(p: Program) -> None:
    """A new backdrop shows from the next line, if it is written in the blanking."""
    scene(p, G4)
    p.show()
    for line in range(10, 170, 10):
        split(p, line, BLANKING, 7, line // 10)


@case(DIE)
def split_palette(p: Program) -> None:
    """A new palette entry shows from the next line, if it is written in the blanking."""
    scene(p, G1)
    p.show()
    for line in range(10, 170, 10):
        p.register(16, line // 10 % 16)
        p.at(line, BLANKING)
        p.write(2, *p.noise(2))


@case(MEASURED, each=(G2, G4), quick=(G4,))
def split_scroll(p: Program, mode: Mode) -> None:
    """A new R#23 or R#2 shows from the next line, if it is written in the blanking ({})."""
    two_pages(p, mode)
    p.show()
    for line in range(10, 170, 20):
        split(p, line, BLANKING, 23, p.below(256))
        split(p, line + 9, BLANKING, 2, p.registers[2] ^ 0x20)


@case(MEASURED, quick=True)
def split_bl(p: Program) -> None:
    """BL is taken once a line, so it never blanks part of one."""
    scene(p, G2)
    p.show()
    for line, clock in (20, 400), (41, 700), (62, 1000), (83, 1300):
        split(p, line, clock, 1, p.registers[1] ^ BL)


@case(MEASURED, quick=True)
def split_mode(p: Program) -> None:
    """The mode bits are taken once a line."""
    scene(p, G4)
    p.register(7, 0x55)
    p.show()
    for line, clock, mode in (20, 400, G5), (41, 700, G4), (90, 1000, G5), (133, 1300, G4):
        split(p, line, clock, 0, mode.r0)


@case(MEASURED, quick=True)
def split_spd(p: Program) -> None:
    """SPD is taken once a line, so it never cuts a sprite's line short."""
    sprite_picture(p, G4, SI | MAG)
    show_sprites(p, [Sprite(8, 40), Sprite(220, 40, 9)])
    split(p, 55, MID_LINE, 8, VR | SPD)


@case(CHOICE)
def split_sprites_on(p: Program) -> None:
    """A line has sprites only if the line before searched for them."""
    sprite_picture(p, G4, SI | MAG)
    put_sprites(p, [Sprite(100, 40)])
    p.show()
    split(p, 55, MID_LINE, 8, VR)


@case(EMULATOR)
def split_text_rows(p: Program) -> None:
    """The row counter of the text modes stands still on lines that are shown in another mode."""
    scene(p, T1)
    p.show()
    split(p, 35, MID_LINE, 1, BL | G1.r1)
    split(p, 99, MID_LINE, 1, BL | T1.r1)


@case(MEASURED)
def split_undefined(p: Program) -> None:
    """An undefined mode that is gone again before the next line leaves no trace."""
    scene(p, G2)
    p.show()
    split(p, 50, 400, 1, BL | T1.r1)
    split(p, 50, 900, 1, BL)


@case(DATA_BOOK)
def split_bits_cleared(p: Program) -> None:
    """Clearing TP, SI or MAG ends its effect."""
    sprite_picture(p, G4, SI | MAG, p.noise(32))
    p.set_bits(8, TP)
    show_sprites(p, [Sprite(40, 10), Sprite(80, 70), Sprite(120, 130)])
    split(p, 50, BLANKING, 8, VR)
    split(p, 55, MID_LINE, 1, BL | SI)
    split(p, 110, MID_LINE, 1, BL)


@case(MEASURED, each={"r7": 7, "r23": 23, "r2": 2}, timing=True)
def mid_line(p: Program, number: int) -> None:
    """A write to R#{value} shows in mid-line: a colour after 20 clocks, an address from the next fetch."""
    two_pages(p, G4)
    for row in range(32, 40):
        p.poke(0x8000 + 128 * row, p.noise(128))
    p.show()
    for line in range(32, 40):
        split(p, line, 300 + 101 * (line - 32), number, p.registers[number] ^ (0x20 if number == 2 else 0x03))


@case(CHOICE, each={"r4": 4, "r3": 3}, timing=True)
def mid_line_table(p: Program, number: int) -> None:
    """In the character modes, R#{value} is sampled every 16 positions."""
    scene(p, G1)
    p.show()
    for line in range(32, 64):
        split(p, line, 300 + 29 * (line - 32), number, p.registers[number] ^ 1)


@case(MEASURED, timing=True)
def line_latch(p: Program) -> None:
    """BL is taken at position 126."""
    scene(p, G2)
    p.show()
    for line, clock in (20, 90), (40, 112), (60, 112), (80, 90):
        split(p, line, clock, 1, p.registers[1] ^ BL)


# --- R#18 ---


@case(MEASURED, each={"left_up": 0x75, "right_down": 0x8A}, quick=True)
def adjust(p: Program, r18: int) -> None:
    """R#18 moves the picture and its sprites (R#18 = {value:02X})."""
    p.register(18, r18)
    scene(p, G1)
    sprite_tables(p)
    show_sprites(p, [Sprite(0, 255), Sprite(250, 187, 4)])


@case(MEASURED)
def adjust_split(p: Program) -> None:
    """A write to R#18 early in a line's left blanking still moves that line."""
    scene(p, G2)
    p.show()
    for line, r18 in (40, 0x0E), (80, 0x0A), (120, 0x00):
        split(p, line, 20, 18, r18)


@case(CHOICE, timing=True)
def adjust_late(p: Program) -> None:
    """R#18 is compared once a dot until the reload, and a jump to the left costs that line its sprites."""
    scene(p, G2)
    sprite_tables(p, SI | MAG)
    show_sprites(p, [Sprite(30 * number, 24 * number, number + 2) for number in range(8)])
    for line in range(8, 180, 6):
        split(p, line, 50 + line // 2, 18, p.below(16))
    split(p, 188, 700, 18, 0)


@case(CHOICE)
def sprite_y_read_twice(p: Program) -> None:
    """A sprite's Y is read again in the blanking, and that second read gives its row."""
    sprite_picture(p, G4, SI, p.noise(32))
    show_sprites(p, [Sprite(100, 40)])
    p.address(SPRITE_ATTRIBUTES, write=True)
    p.at(45, MID_LINE)
    p.write(0, 90)


# --- LN ---


@case(MEASURED, quick=True)
def ln_late(p: Program) -> None:
    """LN never moves the running line counter: cleared on line 200, it leaves the last lines as they are."""
    p.register(9, LN)
    scene(p, G4)
    p.show()
    split(p, 200, MID_LINE, 9, 0)
    split(p, 214, MID_LINE, 9, LN)


@case(SOFTWARE, each={"early": (208, True), "late": (211, False)}, trace_only=True)
def overscan_sprites(p: Program, value: tuple[int, bool]) -> None:
    """Sprites enter an open border only if LN changed a line before the end (line {value[0]})."""
    line, searched = value
    p.register(9, LN)
    p.screen(G4)
    sprite_tables(p)
    put_sprites(p, [Sprite(12 * number, 220) for number in range(9)])
    sprites_on(p)
    fresh_flags(p)
    split(p, line, MID_LINE, 9, 0)
    p.select(0)
    p.at(230, MID_LINE)
    p.flag(0, FIFTH, searched)


@case(CHOICE)
def overscan_top(p: Program) -> None:
    """Sprites that have ended at the bottom come back with line 0, and not in an open top border."""
    p.register(9, LN)
    p.screen(G4)
    sprite_tables(p)
    put_sprites(p, [Sprite(12 * number, 243) for number in range(9)])
    sprites_on(p)
    fresh_flags(p)
    split(p, 211, MID_LINE, 9, 0)
    split(p, 220, MID_LINE, 9, LN)
    p.select(0)
    p.at(5, MID_LINE)
    p.flag(0, FIFTH, False)
