"""Reset, the bits and registers that do not exist, and the status registers' fixed bits."""

from ..case import CHOICE, DATA_BOOK, DIE, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import BD, CE, FH, FIFTH, G2, G4, HMMM, ID, IE1, SPD, C, Mode
from ..program import Program
from ..scenes import Sprite, colour_bars, fill_characters, load_palette, put_sprites, scene, sprite_tables

# --- Reset ---


@case(EMULATOR, trace_only=True, quick=True)
def reset_status(p: Program) -> None:
    """After a reset no flag is set, and S#3, S#5, S#7 and S#8 are 0."""
    p.status(1, 0, FH)
    p.status(0, 0, FIFTH | C)
    p.status(2, 0, BD | CE)
    for number in 3, 5, 7, 8:
        p.status(number, 0)


@case(CHOICE, trace_only=True)
def reset_address(p: Program) -> None:
    """After a reset the VRAM address and the data buffer are 0."""
    p.read(0, 0x00)
    p.write(0, 0x5A)


@case(DATA_BOOK, quick=True)
def reset_palette(p: Program) -> None:
    """After a reset the palette holds the colours of the TMS9918A."""
    colour_bars(p)
    p.show()


@case(DATA_BOOK, quick=True)
def reset_tms9918a(p: Program) -> None:
    """Software for the TMS9918A, which writes only R#0 to R#7, works after a reset."""
    load_palette(p)
    for number, value in (1, 0x80), (2, 0x06), (3, 0x80), (5, 0x36), (6, 0x07), (7, 0x04):
        p.register(number, value)
    fill_characters(p)
    p.poke(0x3800, p.noise(8))
    put_sprites(p, [Sprite(100, 50)])
    p.show()


@case(DATA_BOOK)
def reset_tables(p: Program) -> None:
    """Every table whose register has not been written starts at address 0."""
    load_palette(p)
    p.poke(0, [208, *p.noise(2047)])
    p.show()


@case(EMULATOR, trace_only=True)
def reset_command(p: Program) -> None:
    """Command registers that have not been written are 0."""
    p.screen(G4)
    p.canvas(0, 0, 32, 3)
    p.run(HMMM, dx=16, nx=8, ny=2)


@case(EMULATOR)
def reset_line_interrupt(p: Program) -> None:
    """Until R#19 is written, the line interrupt comes on line 0."""
    p.register(0, IE1)
    p.discard(1)
    p.at(0, 600)
    p.interrupt(False)
    p.at(1, 600)
    p.interrupt(True)


# --- Bits and registers that do not exist ---


@case(DIE)
def spare_bits_r14(p: Program) -> None:
    """R#14 has three bits."""
    p.screen(G4)
    p.poke(0x4123, [0x5A])
    p.register(14, 0x79)
    p.write(1, 0x23, 0x01)
    p.wait_lines(1)
    p.read(0, 0x5A)


@case(EMULATOR)
def spare_bits_r15(p: Program) -> None:
    """R#15 has four bits."""
    p.register(15, 0x34)
    p.read(1, 0x0C, 0x0C, "S#4")
    p.register(15, 0x31)
    p.read(1, 0x00, 0x30, "S#1")


@case(EMULATOR, quick=True)
def spare_bits_xy(p: Program) -> None:
    """SX and DX have 9 bits, and SY, DY, NX and NY have 10."""
    p.screen(G4)
    p.canvas(0, 2, 16, 3)
    p.run(HMMM, sx=0xFE00, sy=0xFC02, dx=0xFE08, dy=0xFC02, nx=0xFC04, ny=0xFC02, arg=0x80)


@case(SOFTWARE, each=(G2, G4), quick=(G2,))
def spare_bits(p: Program, mode: Mode) -> None:
    """The bits of table registers that lie above A16 do nothing ({})."""
    scene(p, mode)
    sprite_tables(p, patterns=p.noise(8))
    put_sprites(p, [Sprite(30, 30, 9)])
    for number, spare in (2, 0x80), (4, 0xC0), (6, 0xC0), (10, 0xF8), (11, 0xFC):
        p.set_bits(number, spare)
    p.clear_bits(8, SPD)
    p.show()


@case(DIE, quick=True)
def missing_registers(p: Program) -> None:
    """R#30, R#47, R#62 and R#63 do not exist, and are no mirrors of R#14 and R#15."""
    p.screen(G4)
    p.poke(0x4010, [0x11])
    p.poke(0x0010, [0x22])
    p.select(1)
    for number in 30, 62:
        p.register(number, 0x01)
    for number in 47, 63:
        p.register(number, 0x09)
    p.status(1, 0x00, 0x30)
    p.expect(0x0010, [0x22])


@case(EMULATOR)
def missing_registers_picture(p: Program) -> None:
    """Writes to R#24, R#28 to R#31 and R#47 to R#63 leave the picture alone."""
    scene(p, G2)
    for number in 24, *range(28, 32), *range(47, 64):
        p.register(number, 0x5A ^ number)
    p.show()


# --- Status registers ---


@case(MEASURED, quick=True)
def status_fixed_s2(p: Program) -> None:
    """Bits 3 and 2 of S#2 are 1."""
    p.status(2, 0x0C, 0x0C)


@case(DATA_BOOK, each={"s4": (4, 0xFE), "s6": (6, 0xFC), "s9": (9, 0xFE)}, quick=True)
def status_fixed(p: Program, value: tuple[int, int]) -> None:
    """The unused high bits of S#{value[0]} are 1."""
    number, ones = value
    p.status(number, ones, ones)


@case(EMULATOR, quick=True)
def status_10_to_15(p: Program) -> None:
    """S#10 to S#15 read FF."""
    for number in range(10, 16):
        p.status(number, 0xFF)


@case(DATA_BOOK, chips="v9938")
def status_id(p: Program) -> None:
    """S#1 holds the V9938's number, 0."""
    p.status(1, 0x00, ID)


@case(EMULATOR)
def port_2_and_3_read(p: Program) -> None:
    """Ports 2 and 3 read FF."""
    p.read(2, 0xFF)
    p.read(3, 0xFF)
