"""What the status registers tell of sprites."""

from ..case import CHOICE, DATA_BOOK, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import (
    BL, CC, EC, FIFTH, G1, G2, G3, G4, G5, G7, IC, LP, MAG, MC, MS, NUMBER, SI, SPD, SPRITE_MODES, T1, TP, VR,
    C, F, Mode,
)  # fmt: skip
from ..program import Program
from ..scenes import (
    SPRITE_ATTRIBUTES, Sprite, fresh_flags, put_sprites, sprite_field, sprite_tables, sprites_on,
)  # fmt: skip

BOTH = {"1": G2, "2": G4}


def row_of(count: int, y: int = 50, colour: int = 15) -> list[Sprite]:
    return [Sprite(12 * number, y, colour) for number in range(count)]


def limit(mode: Mode) -> int:
    return 4 * mode.sprite_mode


def pair(x: int, y: int, colours: tuple[int, int] = (15, 15)) -> list[Sprite]:
    """Two sprites that share one dot: that at X + 7, on line Y + 8."""
    return [Sprite(x, y, colours[0]), Sprite(x + 7, y + 7, colours[1])]


# --- Too many on a line ---


@case(DATA_BOOK, each=SPRITE_MODES, quick=(MC, G3, G5))
def fifth(p: Program, mode: Mode) -> None:
    """In {}, the first sprite too many on a line sets 5S and leaves its number in S#0."""
    sprite_field(p, mode, row_of(limit(mode) + 2))
    p.status(0, FIFTH | limit(mode), FIFTH | NUMBER)


@case(DATA_BOOK, each=BOTH, quick=True)
def fifth_not_before(p: Program, mode: Mode) -> None:
    """In sprite mode {}, a full line does not set 5S, nor does one more sprite just below it."""
    sprite_field(p, mode, [*row_of(limit(mode)), Sprite(200, 58)])
    p.flag(0, FIFTH, False)


@case(DATA_BOOK, each=BOTH, quick=True)
def fifth_is_31(p: Program, mode: Mode) -> None:
    """In sprite mode {}, sprite 31 can be the one too many."""
    sprite_field(p, mode, [*row_of(limit(mode)), *[Sprite(0, 230)] * (31 - limit(mode)), Sprite(200, 50)])
    p.status(0, FIFTH | 31, FIFTH | NUMBER)


@case(MEASURED, quick=True)
def fifth_first_kept(p: Program) -> None:
    """S#0 keeps the number of the first sprite too many until it is read, and the read clears 5S."""
    sprite_field(p, G2, [*row_of(6, y=120), *row_of(5, y=20)])
    p.status(0, FIFTH | 10, FIFTH | NUMBER)
    p.flag(0, FIFTH, False)


@case(MEASURED)
def fifth_with_f(p: Program) -> None:
    """5S and F can be read together."""
    sprite_field(p, G2, row_of(5))
    p.status(0, F | FIFTH, F | FIFTH)


@case(SOFTWARE, quick=True)
def fifth_not_while_f(p: Program) -> None:
    """5S is not set while F is."""
    sprite_field(p, G2, row_of(4))
    p.poke(SPRITE_ATTRIBUTES + 16, [50, 200, 0, 15, 208])
    p.picture_end()
    p.flag(0, FIFTH, False)


@case(SOFTWARE)
def fifth_not_below(p: Program) -> None:
    """Sprites below the picture do not set 5S."""
    sprite_field(p, G2, row_of(5, y=215))
    p.discard(0)
    p.picture_start()
    p.flag(0, FIFTH, False)


@case(EMULATOR)
def fifth_scrolled(p: Program) -> None:
    """Sprites that R#23 brings into the picture set 5S."""
    p.register(23, 100)
    sprite_field(p, G2, row_of(5, y=230))
    p.flag(0, FIFTH, True)


@case(SOFTWARE)
def fifth_counts_cc(p: Program) -> None:
    """Hidden sprites with CC set count towards the ninth."""
    sprite_field(p, G4, row_of(9, colour=CC | 5))
    p.status(0, FIFTH | 8, FIFTH | NUMBER)


@case(DATA_BOOK, each={"1": (G2, 208, 216), "2": (G4, 216, 208)})
def fifth_list_ends(p: Program, value: tuple[Mode, int, int]) -> None:
    """In sprite mode {}, sprites after a Y of {value[1]} do not count, and those after {value[2]} do."""
    mode, ends, goes_on = value
    sprite_field(p, mode, [Sprite(0, ends), *row_of(limit(mode) + 1)])
    p.flag(0, FIFTH, False)
    p.poke(SPRITE_ATTRIBUTES, [goes_on])
    fresh_flags(p)
    p.picture_end()
    p.flag(0, FIFTH, True)


@case(EMULATOR, quick=True)
def number_without_5s(p: Program) -> None:
    """While 5S is 0, S#0 holds the number of the sprite whose Y ended the list."""
    sprite_field(p, G2, [Sprite(0, 20 * number) for number in range(5)])
    p.status(0, 5, NUMBER)


@case(EMULATOR, each={"bl": (G2, 1, 0), "spd": (G4, 8, VR | SPD), "text": (G1, 1, BL | T1.r1)}, quick=True)
def no_search(p: Program, value: tuple[Mode, int, int]) -> None:
    """Sprites set no flag with BL = 0, with SPD = 1 or in a text mode ({})."""
    mode, number, bits = value
    p.screen(mode)
    sprite_tables(p)
    put_sprites(p, [Sprite(100, 50)] * (limit(mode) + 1))
    sprites_on(p)
    p.register(number, bits)
    fresh_flags(p)
    p.picture_end()
    p.status(0, 0, FIFTH | C)


# --- Collisions ---


@case(DATA_BOOK, each=SPRITE_MODES, quick=(G1, G7))
def collide(p: Program, mode: Mode) -> None:
    """In {}, two sprites that share one dot set C, and a read of S#0 clears it."""
    sprite_field(p, mode, pair(100, 50))
    p.flag(0, C, True)
    p.flag(0, C, False)


@case(DATA_BOOK, each=BOTH, quick=True)
def collide_not_beside(p: Program, mode: Mode) -> None:
    """In sprite mode {}, sprites that only touch do not collide."""
    sprite_field(p, mode, [Sprite(100, 50), Sprite(108, 50), Sprite(100, 58)])
    p.flag(0, C, False)


@case(DATA_BOOK, each={"8_big": (MAG, 16), "16": (SI, 16), "16_big": (SI | MAG, 32)})
def collide_size(p: Program, value: tuple[int, int]) -> None:
    """A sprite that SI or MAG makes {value[1]} dots wide collides up to its last dot, and no further."""
    size, dots = value
    sprite_field(p, G2, [Sprite(100, 50), Sprite(99 + dots, 49 + dots)], size)
    p.flag(0, C, True)
    put_sprites(p, [Sprite(100, 50), Sprite(100 + dots, 50), Sprite(100, 50 + dots)])
    fresh_flags(p)
    p.picture_end()
    p.flag(0, C, False)


@case(DATA_BOOK, each=BOTH)
def collide_ec(p: Program, mode: Mode) -> None:
    """In sprite mode {}, a sprite with EC set collides 32 dots further left."""
    sprite_field(p, mode, [Sprite(100, 50), Sprite(139, 50, EC | 15)])
    p.flag(0, C, True)


@case(
    MEASURED,
    each={"clear_1": (G2, 0), "solid_1": (G2, TP), "clear_2": (G4, 0), "solid_2": (G4, TP)},
    quick=((G2, 0), (G4, TP)),
)
def collide_0(p: Program, value: tuple[Mode, int]) -> None:
    """Sprites of colour 0 collide only while TP is set."""
    mode, tp = value
    sprite_field(p, mode, [*pair(100, 50, (0, 15)), *pair(100, 100, (15, 0))], r8=tp)
    p.flag(0, C, bool(tp))


@case(DATA_BOOK, each={"ic": IC, "cc": CC}, quick=True)
def collide_not(p: Program, bit: int) -> None:
    """In sprite mode 2, a row with {} set does not collide with the sprite before it."""
    sprite_field(p, G4, pair(100, 50, (15, bit | 15)))
    p.flag(0, C, False)


@case(EMULATOR)
def collide_ic_first(p: Program) -> None:
    """A row with IC set does not collide with later sprites either."""
    sprite_field(p, G4, pair(100, 50, (IC | 15, 15)))
    p.flag(0, C, False)


@case(EMULATOR)
def collide_folded(p: Program) -> None:
    """With bit 0 of R#5 clear, sprite 8 takes the colours of sprite 0, so its own IC does nothing."""
    sprite_field(p, G4, [Sprite(100, 50), *[Sprite(0, 230, 0)] * 7, Sprite(100, 50, IC | 15)])
    p.clear_bits(5, 0x01)
    fresh_flags(p)
    p.picture_end()
    p.flag(0, C, True)


@case(EMULATOR)
def collide_fifth(p: Program) -> None:
    """The fifth sprite on a line collides with nothing."""
    sprite_field(p, G2, [*row_of(4), Sprite(0, 50)])
    p.flag(0, C, False)


@case(MEASURED, quick=True)
def collide_not_at_sides(p: Program) -> None:
    """Sprites do not collide in the left border."""
    sprite_field(p, G2, pair(24, 50, (EC | 15, EC | 15)))
    p.flag(0, C, False)


@case(CHOICE)
def collide_not_below(p: Program) -> None:
    """Sprites do not collide on the line below the picture, nor on the line above it."""
    sprite_field(p, G2, [*pair(100, 184), Sprite(50, 247), Sprite(50, 247)])
    p.flag(0, C, False)


@case(EMULATOR, quick=True)
def collision_x(p: Program) -> None:
    """A collision leaves its X + 12 in S#3 and S#4."""
    sprite_field(p, G4, pair(242, 50))
    p.status(4, 1, 0x01)
    p.status(3, 5)


@case(EMULATOR, quick=True)
def collision_y(p: Program) -> None:
    """A collision leaves its line + 7 in S#5 and S#6, whatever R#23 is."""
    p.register(23, 20)
    sprite_field(p, G4, pair(100, 175))
    p.status(6, 0, 0x01)
    p.status(5, 170)


@case(EMULATOR, quick=True)
def collision_first(p: Program) -> None:
    """Later collisions do not replace the coordinates of the first."""
    sprite_field(p, G2, [*pair(151, 70), *pair(20, 130)])
    p.status(3, 170)


@case(CHOICE, quick=True)
def collision_read(p: Program) -> None:
    """Once S#5 has been read, the coordinates read 0."""
    sprite_field(p, G2, pair(66, 70))
    p.discard(5)
    p.status(3, 0)


@case(DATA_BOOK, each={"ms": MS, "lp": LP}, chips="v9938", trace_only=True)
def collision_with(p: Program, bit: int) -> None:
    """With {} set, a collision sets C but leaves no coordinates."""
    sprite_field(p, G2, pair(66, 70), r8=bit)
    p.flag(0, C, True)
    p.status(3, 0)
