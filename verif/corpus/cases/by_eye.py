"""Pictures that are large and plain enough for a person to judge. vdptest asks about each."""

from ..case import CHOICE, EMULATOR, case
from ..chip import BL, EO, G1, G4, G5, G6, G7, MAG, MSK, SI, SP2, T1, T2, TP, YAE, YJK, Mode
from ..program import Program
from ..scenes import Sprite, show_sprites, sprite_tables

BLACK, BLUE, RED, WHITE = 0, 1, 2, 3


def plain(p: Program, mode: Mode, backdrop: int, byte: int) -> None:
    """A bitmap with the same byte everywhere. R#2 folds it onto its first 8 rows."""
    p.screen(mode)
    p.register(16, 0)
    p.write(2, 0x00, 0x00, 0x07, 0x00, 0x70, 0x00, 0x77, 0x07)
    p.register(7, backdrop)
    p.poke(0, [byte] * 8 * mode.row_bytes)


def text(p: Program, mode: Mode, pattern: bytes, rows: int = 24) -> None:
    """The first rows are full of one character, in white on blue."""
    plain(p, mode, WHITE << 4 | BLUE, 0)
    columns = 40 if mode == T1 else 80
    p.poke(8, pattern)
    p.register(2, 0x04 if mode == T1 else 0x07)
    p.poke(0x1000, [1] * columns * rows + [0] * columns * (24 - rows))


def big_sprite(p: Program, x: int, colour: int) -> None:
    sprite_tables(p, SI | MAG)
    show_sprites(p, [Sprite(x, 80, colour)])


def lower_half(p: Program) -> None:
    """What follows is done halfway down each picture."""
    p.picture_start()
    p.wait_lines(90)


@case(EMULATOR, quick=True, looks=("a dark red square on blue", "a purple square on blue"))
def sprite_g5_half_00(p: Program) -> None:
    """In GRAPHIC 5, a half of a sprite's colour that is 00 shows palette entry 0, and not the backdrop."""
    plain(p, G5, BLUE << 2 | BLUE, 0x00)
    big_sprite(p, 112, RED)


@case(EMULATOR, looks=("a green screen", "a screen of another colour"))
def backdrop_g7(p: Program) -> None:
    """The backdrop of GRAPHIC 7 takes all 8 bits of R#7."""
    plain(p, G7, 0xE0, 0xE0)
    p.show()
    p.clear_bits(1, BL)


@case(EMULATOR, looks=("a black picture in a red border", "red all over"))
def black_g7(p: Program) -> None:
    """In GRAPHIC 7, the byte 00 is black even with TP = 0."""
    plain(p, G7, 0x1C, 0x00)
    p.show()


@case(EMULATOR, looks=("an even blue", "a lighter or darker band in the blue"))
def blue_g7(p: Program) -> None:
    """In GRAPHIC 7, the blue bits 10 give level 4."""
    plain(p, G7, 0x02, 0x02)
    p.colour(2, 0, 0, 4)
    p.show()
    lower_half(p)
    p.register(0, G6.r0)
    p.wait_lines(40)
    p.register(0, G7.r0)


@case(EMULATOR, looks=("a row of white blocks at the very top", "no blocks at the top"))
def text_rows_stay(p: Program) -> None:
    """R#23 does not move the rows of a text mode."""
    text(p, T1, bytes([0xF0] * 8), rows=1)
    p.register(23, 64)
    p.show()


@case(EMULATOR, looks=("white blocks just below the middle", "no white blocks"))
def text_rows_wait(p: Program) -> None:
    """Text that starts after lines of another mode begins with its first row."""
    text(p, T1, bytes([0xF0] * 8), rows=2)
    p.poke(0x2000, [0x00])
    p.register(3, 0x80)
    p.show()
    p.register(1, BL | G1.r1)
    lower_half(p)
    p.wait_lines(8)
    p.register(1, BL | T1.r1)
    p.picture_end()


@case(CHOICE, looks=("a plain red picture", "stripes on the red"))
def blink_colour_0(p: Program) -> None:
    """In TEXT 2, a foreground of 0 in R#12 shows the background of R#12."""
    text(p, T2, bytes([0xE0] * 8))
    p.poke(0x2000, [0xFF] * 240)
    for number, value in (3, 0x87), (12, RED), (13, 0x10):
        p.register(number, value)
    p.show()


@case(EMULATOR, looks=("a thin bar at the left that flickers red and blue", "a steady bar"))
def pages_flicker(p: Program) -> None:
    """With EO set in R#9, two pages alternate even without interlace."""
    plain(p, G4, BLACK, 0x00)
    for page, colour in (0x0000, RED), (0x8000, BLUE):
        p.poke(page, ([0x11 * colour] * 8 + [0] * 120) * 8)
    p.register(2, 0x20)
    p.register(9, EO)
    p.show()


def red_and_blue_pages(p: Program) -> None:
    """The odd page is the blue one, and R#2 picks it."""
    plain(p, G4, BLACK, 0x11 * RED)
    p.poke(0x8000, [0x11 * BLUE] * 1024)
    p.register(2, 0x20)


@case(EMULATOR, looks=("red for about a second, then blue for as long", "a much faster or slower change"))
def blink_pace(p: Program) -> None:
    """With R#13 = 55h, each page is shown for 50 fields."""
    red_and_blue_pages(p)
    p.register(13, 0x55)
    p.show()


# --- The V9958 ---


@case(EMULATOR, chips="v9958", looks=("a red picture", "a picture that is half blue, or all blue"))
def shift_even_page(p: Program) -> None:
    """While R#13 shows the even page, SP2 puts that page on both halves."""
    red_and_blue_pages(p)
    for number, value in (13, 0x10), (25, SP2), (26, 0x10):
        p.register(number, value)
    p.show()


@case(
    EMULATOR,
    chips="v9958",
    looks=("a white picture in a blue border", "a stripe of another colour at its left"),
)
def shift_backdrop(p: Program) -> None:
    """The dots that R#27 uncovers show the backdrop, even with TP set."""
    plain(p, G4, BLUE, 0x11 * WHITE)
    p.set_bits(8, TP)
    p.register(27, 7)
    p.show()


@case(
    EMULATOR, chips="v9958", looks=("white blocks at the top, in the right half only", "blocks anywhere else")
)
def shift_text_stays(p: Program) -> None:
    """R#26 does not move a text mode."""
    text(p, T1, bytes([0xF0] * 8), rows=1)
    p.poke(0x1000, [0] * 20)
    p.register(26, 8)
    p.show()


@case(
    CHOICE,
    chips="v9958",
    quick=True,
    looks=("a red square that juts out left of the white", "a red shape flush with the white"),
)
def shift_sprite_shows(p: Program) -> None:
    """Sprites show over the dots that R#27 uncovers."""
    plain(p, G4, BLUE, 0x11 * WHITE)
    p.register(27, 7)
    big_sprite(p, 0, RED)


@case(
    EMULATOR,
    chips="v9958",
    quick=True,
    looks=("a red shape flush with the white", "a red square that juts out left of the white"),
)
def msk_hides_sprites(p: Program) -> None:
    """MSK hides sprites too."""
    plain(p, G4, BLUE, 0x11 * WHITE)
    p.register(25, MSK)
    big_sprite(p, 0, RED)


@case(EMULATOR, chips="v9958", quick=True, looks=("a red screen", "a green or blue screen"))
def yjk_backdrop(p: Program) -> None:
    """Under YJK, the backdrop is the palette entry in the low four bits of R#7."""
    plain(p, G7, 0xE0 | RED, 0x00)
    p.register(25, YJK)
    p.show()
    p.clear_bits(1, BL)


@case(EMULATOR, chips="v9958", looks=("red all over", "a black picture in a red border"))
def yae_colour_0(p: Program) -> None:
    """With YAE and TP = 0, palette entry 0 is transparent."""
    plain(p, G7, RED, 0x08)
    p.register(25, YJK | YAE)
    p.show()


@case(
    EMULATOR,
    chips="v9958",
    looks=("a white picture whose lower half lies further right", "a white picture with straight sides"),
)
def yjk_moves(p: Program) -> None:
    """YJK moves the picture 4 dots to the right."""
    plain(p, G7, 0x00, 0xFF)
    p.show()
    p.register(25, 0)
    lower_half(p)
    p.register(25, YJK)
    p.picture_end()


@case(CHOICE, chips="v9958", looks=("a red picture in a blue border", "other colours"))
def yjk_in_g4(p: Program) -> None:
    """YJK does not change the colours of GRAPHIC 4."""
    plain(p, G4, BLUE, 0x11 * RED)
    p.register(25, YJK)
    p.show()


@case(EMULATOR, chips="v9958", looks=("white bars that are broken halfway down", "straight white bars"))
def shift_moves_text(p: Program) -> None:
    """R#27 moves a text mode too."""
    text(p, T1, bytes([0xE0] * 8))
    p.show()
    p.register(27, 0)
    lower_half(p)
    p.register(27, 3)
    p.picture_end()
