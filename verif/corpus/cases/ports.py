"""The four ports.

On a core that has lost count of port 1's bytes, any byte may act as a second one. So that none then writes a
register, the cases that vdptest runs keep their first bytes below 80h.
"""

from ..case import DATA_BOOK, DIE, MEASURED, case
from ..chip import AII, BL, CE, G2, G3, G4, G5, G7, HMMV, MODES, T1, T2, TP, VR, Mode
from ..program import Program
from ..scenes import colour_bars, load_palette

# --- Port 0 ---


@case(DATA_BOOK, each=MODES, quick=(T1, G4, G7))
def vram(p: Program, mode: Mode) -> None:
    """Bytes written through port 0 can be read back, while {} is shown."""
    p.screen(mode, VR)
    p.set_bits(1, BL)
    p.picture_start()
    data = p.noise(6)
    p.poke(0x12FD, data)
    p.expect(0x12FD, data)


@case(DATA_BOOK, each={"64k": 16, "128k": 17}, quick=(17,))
def vram_address(p: Program, bits: int) -> None:
    """Each of {value} address bits picks another byte."""
    p.screen(G4)
    addresses = [0, (1 << bits) - 1, *(1 << bit for bit in range(bits))]
    for value, address in enumerate(addresses):
        p.poke(address, [0x80 | value])
    for value, address in enumerate(addresses):
        p.expect(address, [0x80 | value])


@case(MEASURED, quick=True)
def buffer_shared(p: Program) -> None:
    """Reads and writes share one buffer, so a read straight after a write gives the byte written."""
    p.screen(G4)
    p.poke(0x0300, [0x11, 0x22, 0x33])
    p.expect(0x0300, [0x11])
    p.poke(0x0300, [0x5A])
    p.read(0, 0x5A)
    p.read(0, 0x22)


@case(DIE, quick=True)
def address_shared(p: Program) -> None:
    """Reads and writes share one address, so a write after a read address lands one byte further on."""
    p.screen(G4)
    p.canvas(0, 6, 8, 1)
    p.address(0x0300, write=False)
    p.write(0, 0x5A)


@case(DIE, quick=True)
def write_address_no_fetch(p: Program) -> None:
    """Setting a write address fetches nothing, and neither does a write to R#14."""
    p.screen(G4)
    p.poke(0x4300, [0x11, 0x22])
    p.poke(0x0300, [0x33, 0x44])
    p.address(0x0300, write=False)
    p.address(0x4300, write=True)
    p.read(0, 0x33)
    p.read(0, 0x11)


@case(DIE, quick=True)
def r14_keeps_address(p: Program) -> None:
    """A write to R#14 changes A16 to A14 alone: the rest of the address goes on from where it stands."""
    p.screen(G4)
    p.canvas(0, 134, 8, 1)
    p.poke(0x0300, [0x11, 0x22])
    p.register(14, 1)
    p.write(0, 0x33)


@case(MEASURED)
def buffer_goes_stale(p: Program) -> None:
    """Port 0 gives the byte that it read ahead, even if a command has changed it since."""
    p.screen(G4)
    p.poke(0x0300, [0x11, 0x22])
    p.address(0x0300, write=False)
    p.run(HMMV, dx=0, dy=6, nx=4, ny=1, clr=0x5A)
    p.read(0, 0x11)
    p.read(0, 0x5A)


@case(DATA_BOOK, each=MODES, quick=(T2, G2, G3, G5))
def carry(p: Program, mode: Mode) -> None:
    """The address carries into R#14 if M4 or M5 is set, and otherwise wraps within 16 KB ({})."""
    p.screen(mode)
    for address in 0x4000, 0x8000:
        p.poke(address, [0x00])
    p.poke(0x7FFF, [0x11, 0x22])
    carries = mode.r0 & 0x0C
    p.expect(0x4000, [0x00 if carries else 0x22])
    p.expect(0x7FFF, [0x11, 0x22])
    p.expect(0x8000, [0x22 if carries else 0x00])


@case(DATA_BOOK, quick=True)
def carry_wraps(p: Program) -> None:
    """The address runs from 0FFFFh on to 10000h, and from 1FFFFh back to 0."""
    p.screen(G4)
    p.poke(0x0FFFF, [0x11, 0x22])
    p.poke(0x1FFFF, [0x33, 0x44])
    p.expect(0x10000, [0x22])
    p.expect(0x00000, [0x44])


# --- The first and the second byte of port 1 ---


def two_marks(p: Program) -> None:
    """The byte that port 0 gives next tells which two bytes port 1 has paired."""
    p.screen(G4)
    p.poke(0x0121, [0xA1])
    p.poke(0x2133, [0xB2])
    p.address(0x0200, write=True)


def expect_new_pair(p: Program) -> None:
    p.write(1, 0x21, 0x01)
    p.read(0, 0xA1)


@case(DIE, quick=True)
def pair_after_vram_write(p: Program) -> None:
    """After a write to port 0, port 1 expects a first byte."""
    two_marks(p)
    p.write(1, 0x33)
    p.write(0, 0x00)
    expect_new_pair(p)


@case(DIE, quick=True)
def pair_after_vram_read(p: Program) -> None:
    """After a read of port 0, port 1 expects a first byte."""
    two_marks(p)
    p.write(1, 0x33)
    p.read(0, 0, mask=0)
    expect_new_pair(p)


@case(DIE, quick=True)
def pair_after_status(p: Program) -> None:
    """After a read of a status register, port 1 expects a first byte."""
    two_marks(p)
    p.write(1, 0x33)
    p.read(1, 0, mask=0)
    expect_new_pair(p)


@case(DIE)
def pair_survives_reads(p: Program) -> None:
    """Reads of ports 2 and 3 do not part the two bytes of port 1."""
    two_marks(p)
    p.write(1, 0x33)
    p.read(2, 0, mask=0)
    p.read(3, 0, mask=0)
    p.write(1, 0x21)
    p.read(0, 0xB2)


@case(DIE, each={"port_2": 2, "port_3": 3}, quick=True)
def latch_shared(p: Program, port: int) -> None:
    """A byte sent to port {value} between the two bytes of port 1 replaces the first."""
    two_marks(p)
    p.register(17, AII | 12)
    p.write(1, 0x44)
    p.write(port, 0x33)
    p.write(1, 0x21)
    p.write(port, 0x00)  # leaves the palette with no half entry
    p.read(0, 0xB2)


@case(DIE, quick=True)
def pair_ended_by_11(p: Program) -> None:
    """A second byte that begins with the bits 11 writes no register and sets no address."""
    two_marks(p)
    p.poke(0x0200, [0x00])
    p.address(0x0200, write=True)
    p.write(1, 0x01, 0xCE)
    p.write(0, 0x5A)
    p.write(1, 0x00, 0x02)
    p.read(0, 0x5A)
    p.expect(0x0200, [0x5A])


@case(DIE)
def register_keeps_address(p: Program) -> None:
    """A write to a register leaves the VRAM address alone, unlike the TMS9918A's."""
    p.screen(G4)
    p.canvas(0, 4, 8, 1)
    p.poke(0x0200, [0x11])
    p.register(12, 0x55)
    p.write(0, 0x22)


# --- The palette ---


def palette_bars(p: Program) -> None:
    colour_bars(p)
    load_palette(p)


@case(DIE, quick=True)
def palette_steps(p: Program) -> None:
    """R#16 steps after each entry, and wraps from 15 to 0."""
    palette_bars(p)
    p.set_bits(8, TP)
    p.register(16, 0xFD)
    p.write(2, *p.noise(12))
    p.show()


@case(DIE)
def palette_second_byte(p: Program) -> None:
    """A palette entry does not change until its second byte comes."""
    palette_bars(p)
    p.colour(5, 7, 0, 0)
    p.register(16, 5)
    p.write(2, 0x07)
    p.show()


@case(DIE, quick=True)
def palette_restarts(p: Program) -> None:
    """Any write to R#16 makes port 2 expect a first byte."""
    palette_bars(p)
    p.register(16, 5)
    p.write(2, 0x07)
    p.colour(5, 7, 3, 1)
    p.show()


@case(DIE, quick=True)
def palette_latch(p: Program) -> None:
    """The palette has no latch of its own: a register write between its two bytes replaces the first."""
    palette_bars(p)
    p.register(16, 5)
    p.write(2, 0x07)
    p.register(12, 0x61)
    p.write(2, 0x03)
    p.show()


# --- Port 3 ---


@case(DIE, quick=True)
def port_3_steps(p: Program) -> None:
    """Port 3 writes the register that R#17 names and then the next, and can start a command."""
    p.screen(G4)
    p.canvas(0, 0, 16, 4)
    p.register(17, 0x40 | 36)
    p.write(3, 4, 0, 1, 0, 6, 0, 2, 0, 0x5A, 0, HMMV.code)
    p.wait(CE, False, 2000)


@case(DIE, quick=True)
def port_3_stays(p: Program) -> None:
    """With AII set in R#17, port 3 writes the same register every time."""
    p.screen(G4)
    for page in range(3):
        p.poke(0x4000 * page + 5, [0xA0 + page])
    p.register(17, AII | 14)
    p.write(3, 0, 0, 1)
    p.write(1, 0x05, 0x00)
    p.read(0, 0xA1)


@case(DIE, quick=True)
def port_3_wraps(p: Program) -> None:
    """Port 3 steps through the missing registers, and from R#63 to R#0."""
    p.screen(G2)
    p.poke(0x4000, [0x00])
    p.register(17, 61)
    p.write(3, 0, 0, 0, G4.r0)
    p.wait_lines(2)
    p.note("GRAPHIC 4 carries into R#14, and GRAPHIC 2 does not")
    p.poke(0x3FFF, [0x11, 0x22])
    p.expect(0x4000, [0x22])


@case(DIE, each={"stepping": 0, "staying": AII}, quick=(0,))
def port_3_skips_r17(p: Program, aii: int) -> None:
    """Port 3 cannot write R#17."""
    p.select(1)
    p.register(17, aii | 17)
    p.write(3, 15, 9)
    p.register(18, 0)
    p.read(1, 0x00, 0x30, "S#1")
