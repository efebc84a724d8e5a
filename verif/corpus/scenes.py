"""Pictures and sprites that many cases share."""

from collections.abc import Sequence
from typing import NamedTuple, Union

from .chip import BITMAP_MODES, BL, G1, G2, G3, G4, G5, G7, MC, SI, SPD, T1, T2, VR, Mode
from .program import Program

SPRITE_PATTERNS, SPRITE_COLOURS, SPRITE_ATTRIBUTES = 0xF000, 0xF800, 0xFA00

# R#7. Those of GRAPHIC 5 and 7 keep out of those modes' own rules for the backdrop.
BACKDROPS = {T1: 0xD6, T2: 0xD6, MC: 0xD6, G5: 0x55, G7: 0x00}


def load_palette(p: Program) -> None:
    """Sixteen different colours, in which each of red, green and blue takes every level."""
    reds, greens, blues = (p.shuffled(range(8)) for _ in range(3))
    p.note("The palette")
    p.register(16, 0)
    pairs = [(reds[i % 8] << 4 | blues[(i + i // 8) % 8], greens[(i + 3 * (i // 8)) % 8]) for i in range(16)]
    p.write(2, *(byte for pair in pairs for byte in pair))


def colour_bars(p: Program) -> None:
    p.screen(G4)
    p.register(2, 0x1F)
    for row in range(8):
        p.poke(128 * (40 + row) + 32, [0x11 * (column // 2) for column in range(32)])


def in_table(base: int, base_bit: int, index: int, index_bits: int) -> int:
    """The address that the chip makes of a table's register and an index."""
    return (base << base_bit | (1 << base_bit) - 1) & (index | -1 << index_bits) & 0x1FFFF


def place_tables(p: Program, masks: bool = False) -> None:
    """Puts the tables at odd places. `masks` clears some of the bits that the data book draws as 1."""
    names, patterns, colours = (16 * block + p.below(16) for block in p.shuffled(range(8))[:3])  # in KB
    ones = {2: 0x00, 3: 0x00, 4: 0x00}
    if p.mode in BITMAP_MODES:
        names, ones[2] = p.below(128 if p.mode.row_bytes == 128 else 64), 0x1F
    elif p.mode in (G2, G3):
        ones[3], ones[4] = 0x7F, 0x03
    elif p.mode == T2:
        ones[2], ones[3] = 0x03, 0x07
    values = {2: names, 3: (colours << 4 | p.below(16)) & 0xFF, 4: patterns >> 1}
    for number, value in values.items():
        cleared = ones[number] & p.below(256) & p.below(256) | ones[number] & 1 << p.below(3) if masks else 0
        p.register(number, (value | ones[number]) & ~cleared)
    p.register(10, colours >> 4)


def fill_bitmap(p: Program, r2: int, piece: int = 5) -> None:
    """A few whole rows, and a piece of every other row."""
    width = p.mode.row_bytes
    bits = width.bit_length() - 1
    for row in range(256):
        count = width if row in (0, 101) else piece
        column = (0, width - count, p.below(width - count + 1))[min(row % 8, 2)]
        p.poke(in_table(r2, bits + 3, row * width + column, bits + 8), p.noise(count))


def fill_characters(p: Program, both_pages: bool = False) -> None:
    """Sixteen characters, from all over the set, in no order."""
    r2, r4, colour_base = p.registers[2], p.registers[4], p.registers[10] << 8 | p.registers[3]
    pairs = [32 * group + 2 * p.below(16) for group in range(8)]
    first, count, bits = {T1: (0xC00, 1088, 12), T2: (0, 2176, 12)}.get(p.mode, (0, 1024, 10))
    for index in range(first, first + count, 64):
        for page in (r2, r2 ^ 0x20) if both_pages else (r2,):
            names = [pairs[byte >> 5] + byte % 2 for byte in p.noise(64)]
            p.poke(in_table(page, 10, index & 0xFFF, bits), names)
    for block in range(4 if p.mode in (G2, G3) else 1):
        for index in (2048 * block + 8 * name for name in pairs):
            p.poke(in_table(r4, 11, index, 13 if p.mode in (G2, G3) else 11), p.noise(16))
            if p.mode in (G2, G3):
                p.poke(in_table(colour_base, 6, index, 13), p.noise(16))
    for index in range(0, {G1: 32, T2: 288}.get(p.mode, 0), 32):
        p.poke(in_table(colour_base, 6, index, 6 if p.mode == G1 else 9), p.noise(32))


def scene(p: Program, mode: Mode, masks: bool = False, r8: int = VR | SPD) -> None:
    """An irregular picture, ready to be shown."""
    p.screen(mode, r8)
    load_palette(p)
    p.register(7, BACKDROPS.get(mode, 0x99))
    p.note("The tables")
    place_tables(p, masks)
    if mode in BITMAP_MODES:
        fill_bitmap(p, p.registers[2])
    else:
        fill_characters(p)


def two_pages(p: Program, mode: Mode) -> None:
    """The odd page is shown, and the even one holds another picture."""
    p.screen(mode)
    load_palette(p)
    p.register(7, BACKDROPS.get(mode, 0x99))
    if mode in BITMAP_MODES:
        p.register(2, 0x3F)
        for r2 in 0x1F, 0x3F:
            fill_bitmap(p, r2, piece=2)
    else:
        for number, value in (2, 0x26), (3, 0xFF), (4, 0x03):
            p.register(number, value)
        fill_characters(p, both_pages=True)


class Sprite(NamedTuple):
    x: int
    y: int
    colour: Union[int, bytes] = 15  # in sprite mode 2 it may be a byte for each row
    pattern: int = 0


def sprite_tables(p: Program, size: int = 0, patterns: bytes = b"") -> None:
    """`size` holds SI and MAG. Unless `patterns` are given, pattern 0 is solid."""
    p.note("The sprites")
    p.register(5, 0xF7 if p.mode.sprite_mode == 2 else 0xF4)
    p.register(11, 0x01)
    p.register(6, 0x1E)
    if size:
        p.set_bits(1, size)
    p.poke(SPRITE_PATTERNS, patterns or [0xFF] * (32 if size & SI else 8))


def put_sprites(p: Program, sprites: Sequence[Sprite], end: bool = True) -> None:
    mode_2 = p.mode.sprite_mode == 2
    base = p.registers[11] << 8 | p.registers[5]
    table, colours = bytearray(), bytearray()
    for x, y, colour, pattern in sprites:
        rows = bytes([colour] * 16) if isinstance(colour, int) else colour
        table += bytes([y % 256, x, pattern, 0x35 if mode_2 else rows[0]])  # mode 2 ignores the fourth byte
        colours += rows
    if end and len(sprites) < 32:
        table.append(216 if mode_2 else 208)
    for index in range(0, len(colours) * mode_2, 128):
        p.poke(in_table(base, 7, index, 10), colours[index : index + 128])
    p.poke(in_table(base, 7, 512 * mode_2, 10 if mode_2 else 7), table)


def sprites_on(p: Program) -> None:
    p.clear_bits(8, SPD)
    p.set_bits(1, BL)


def sprite_picture(p: Program, mode: Mode, size: int = 0, patterns: bytes = b"") -> None:
    """An empty picture for sprites to be seen on."""
    p.screen(mode)
    load_palette(p)
    p.register(7, 0x06)
    sprite_tables(p, size, patterns)


def show_sprites(p: Program, sprites: Sequence[Sprite]) -> None:
    put_sprites(p, sprites)
    p.clear_bits(8, SPD)
    p.show()


def fresh_flags(p: Program) -> None:
    """Goes to the top of the next picture, with no flag or coordinate left over."""
    p.picture_start()
    p.discard(0, 5)


def sprite_field(p: Program, mode: Mode, sprites: Sequence[Sprite], size: int = 0, r8: int = 0) -> None:
    """Shows solid sprites for one field, so that the status registers tell of them alone."""
    p.screen(mode)
    sprite_tables(p, size)
    put_sprites(p, sprites)
    if r8:
        p.set_bits(8, r8)
    sprites_on(p)
    fresh_flags(p)
    p.picture_end()
