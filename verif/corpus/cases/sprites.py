"""What sprites look like."""

from collections.abc import Sequence

from ..case import DATA_BOOK, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import CC, EC, G1, G2, G3, G4, G5, G6, G7, IC, LN, MAG, SI, SPD, SPRITE_MODES, TP, VR, Mode
from ..program import Program
from ..scenes import Sprite, scene, show_sprites, sprite_picture

BOTH = {"mode_1": G2, "mode_2": G4}
SIZES = {"8": 0, "8_big": MAG, "16": SI, "16_big": SI | MAG}


@case(MEASURED, each=BOTH, quick=True)
def sprite_y(p: Program, mode: Mode) -> None:
    """A sprite starts on line Y + 1, so Y = 255 is the top of the picture ({})."""
    sprite_picture(p, mode)
    show_sprites(
        p, [Sprite(0, 255), Sprite(20, 0, 2), Sprite(40, 251, 3), Sprite(248, 183, 4), Sprite(80, 190, 5)]
    )


def sizes(p: Program, mode: Mode, size: int) -> None:
    sprite_picture(p, mode, size, p.noise(64))
    colours = [bytes(byte & 15 for byte in p.noise(16)) if mode == G4 else 9 + n for n in range(4)]
    show_sprites(p, [Sprite(50 * n + 3, 30 * n + 5, colours[n], (0, 1, 4, 7)[n]) for n in range(4)])


@case(DATA_BOOK, each=SIZES)
def sprite_size_1(p: Program, size: int) -> None:
    """In sprite mode 1, SI gives 16 x 16 dots from four patterns, and MAG doubles each dot."""
    sizes(p, G1, size)


@case(DATA_BOOK, each=SIZES, quick=[SI | MAG])
def sprite_size_2(p: Program, size: int) -> None:
    """In sprite mode 2, SI and MAG work as in mode 1, and each row has its own colour."""
    sizes(p, G4, size)


@case(DATA_BOOK, each=BOTH)
def sprite_priority(p: Program, mode: Mode) -> None:
    """Where sprites overlap, the one with the lowest number is seen ({})."""
    sprite_picture(p, mode, SI, p.noise(32))
    show_sprites(p, [Sprite(100 + 3 * number, 50 + 2 * number, 8 + number) for number in range(4)])


@case(DATA_BOOK, each=BOTH)
def sprite_edges(p: Program, mode: Mode) -> None:
    """EC moves a sprite 32 dots to the left. Sprites are cut off at both edges, and never wrap ({})."""
    sprite_picture(p, mode, SI, p.noise(32))
    places = (0, EC), (20, EC), (32, EC), (255, EC), (245, 0), (255, 0)
    show_sprites(p, [Sprite(x, 20 * row, ec | 9) for row, (x, ec) in enumerate(places)])


@case(DATA_BOOK, each=BOTH, quick=(G4,))
def sprite_limit(p: Program, mode: Mode) -> None:
    """A line shows its first 4 sprites, or in sprite mode 2 its first 8 ({})."""
    sprite_picture(p, mode, SI)
    show_sprites(p, [Sprite(20 * number, 50 + number, 1 + number) for number in range(11)])


@case(DATA_BOOK, each=BOTH, quick=True)
def sprite_end(p: Program, mode: Mode) -> None:
    """A Y of 208 ends the list in sprite mode 1, and a Y of 216 in mode 2 ({})."""
    sprite_picture(p, mode)
    ends, goes_on = (208, 216) if mode.sprite_mode == 1 else (216, 208)
    show_sprites(p, [Sprite(20 * n, y, 9) for n, y in enumerate((10, goes_on, 20, ends - 1, 30, ends, 40))])


@case(
    MEASURED,
    each={"clear_1": (G2, 0), "solid_1": (G2, TP), "clear_2": (G4, 0), "solid_2": (G4, TP)},
    quick=((G4, TP),),
)
def sprite_colour_0(p: Program, value: tuple[Mode, int]) -> None:
    """A sprite of colour 0 hides what is behind it only while TP is set."""
    sprite_picture(p, value[0])
    p.set_bits(8, value[1])
    p.register(7, 0x06)
    for row in range(50, 64) if value[0] == G4 else ():
        p.poke(128 * row + 48, p.noise(8))
    p.register(2, 0x1F)
    show_sprites(p, [Sprite(100, 50, 0), Sprite(104, 54, 9)])


@case(DATA_BOOK, quick=True)
def sprite_cc(p: Program) -> None:
    """A row with CC set has the priority of the sprite before it, and their colours are ORed."""
    sprite_picture(p, G4, SI, p.noise(96))
    colours = 1, CC | 2, CC | 4, 8, CC | 3, IC | 5
    show_sprites(p, [Sprite(100 + 2 * n, 50, colour, 4 * (n % 3)) for n, colour in enumerate(colours)])


@case(SOFTWARE, quick=True)
def sprite_cc_hidden(p: Program) -> None:
    """Rows with CC set are hidden until one without it has come, but still count towards the eight."""
    sprite_picture(p, G4)
    show_sprites(p, [Sprite(12 * number, 85, 9 if number == 7 else CC | 5) for number in range(15)])


def all_colours(p: Program, colours: Sequence[int]) -> None:
    show_sprites(p, [Sprite(12 * n, 10 * n, colour) for n, colour in enumerate(colours)])


WITHOUT_HALF_00 = [colour for colour in range(16) if colour & 3 and colour & 12]


@case(DATA_BOOK, quick=True)
def sprite_g5_halves(p: Program) -> None:
    """In GRAPHIC 5, bits 3 and 2 of a sprite's colour go to the left pixel, and bits 1 and 0 to the right."""
    sprite_picture(p, G5)
    p.register(7, 0x00)
    all_colours(p, WITHOUT_HALF_00)


@case(DATA_BOOK, quick=True)
def sprite_g7_colours(p: Program) -> None:
    """In GRAPHIC 7, sprites have 16 fixed colours."""
    sprite_picture(p, G7)
    p.set_bits(8, TP)
    p.poke(0x0000, [0xFF] * 16)
    all_colours(p, range(16))


@case(EMULATOR, each=BOTH, quick=(G4,))
def sprite_scroll(p: Program, mode: Mode) -> None:
    """Sprites scroll with R#23, and wrap after 256 lines ({})."""
    sprite_picture(p, mode, SI, p.noise(32))
    p.register(23, 0xB3)
    show_sprites(p, [Sprite(20 * number, 23 * number + 1, 1 + number) for number in range(12)])


@case(EMULATOR, each={"r5_f6": 0xF6, "r5_f5": 0xF5, "r5_f3": 0xF3}, quick=(0xF5,))
def sprite_masks(p: Program, r5: int) -> None:
    """In sprite mode 2, the low three bits of R#5 mask the addresses of the colours and the attributes."""
    sprite_picture(p, G4)
    p.register(5, r5)
    sprites = [Sprite(7 * n, 5 * n, bytes(byte & 15 for byte in p.noise(16))) for n in range(32)]
    show_sprites(p, sprites)


@case(EMULATOR, each=SPRITE_MODES, quick=(G1, G2, G3, G6))
def sprite_crowd(p: Program, mode: Mode) -> None:
    """Thirty-two sprites of every kind, from tables at odd places, come out right over a picture in {}."""
    number = SPRITE_MODES.index(mode)
    p.register(9, LN * (number % 2))
    scene(p, mode, r8=VR | SPD | TP * (number % 3 == 0))
    p.set_bits(1, (number + number // 4) % 4)
    p.register(5, p.below(256) | (7 if mode.sprite_mode == 2 else 0))
    p.register(11, number % 4)
    p.register(6, (0x2A, 0x15, 0x33, 0x0C)[number % 4])
    groups = [32 * group + 4 * p.below(8) for group in range(8)]
    for pattern in groups:
        p.poke(p.registers[6] << 11 | 8 * pattern, p.noise(32))
    allowed = WITHOUT_HALF_00 if mode == G5 else range(16)
    sprites = []
    for _ in range(32):
        flags = (p.below(256) & p.below(256) & 0xF0 for _ in range(16))
        colours = bytes(bits | allowed[p.below(len(allowed))] for bits in flags)
        x = (0, 100, 226)[p.below(3)] + p.below(30)
        sprites.append(
            Sprite(
                x,
                (245, 60, 175 + 20 * (number % 2))[p.below(3)] + p.below(20),
                colours,
                groups[p.below(8)] + p.below(4),
            )
        )
    show_sprites(p, sprites)
