"""How addresses reach the memory, and when the CPU gets its turn."""

from ..case import CHOICE, DATA_BOOK, DIE, EMULATOR, MEASURED, case
from ..chip import (
    BL, BURST_BYTES, G2, G4, G6, G7, HMMM, HMMV, LINE, LMMM, MXC, MXD, MXS, NOT, POINT, PSET, SPD, T1, T2, VR,
    YMMM, Command, Mode,
)  # fmt: skip
from ..program import Program
from ..scenes import scene
from ..steps import Burst, Write


@case(MEASURED, each=(G6, G7), quick=(G6,))
def interleave(p: Program, mode: Mode) -> None:
    """{} keeps its even bytes in the lower 64 KB and its odd bytes in the upper."""
    p.screen(mode)
    p.poke(0x1A468, [0x11, 0x22, 0x33, 0x44])
    p.screen(G4)
    p.expect(0x0D234, [0x11, 0x33])
    p.expect(0x1D234, [0x22, 0x44])


@case(DIE, quick=True)
def vr_0_mirrors(p: Program) -> None:
    """With VR = 0, A15 and A16 are ignored, so 32 KB appear four times."""
    p.screen(G4, SPD)
    p.poke(0x00123, [0x11])
    p.poke(0x08123, [0x22])
    p.expect(0x00123, [0x22])
    p.poke(0x10123, [0x33])
    p.expect(0x00123, [0x33])


@case(DIE, quick=True)
def vr_0_layout(p: Program) -> None:
    """With VR = 0 the row is A13 to A6, and the column is A6 to A0 followed by a 1."""
    p.screen(G4, SPD)
    addresses = [1 << bit for bit in range(14)]
    for address in addresses:
        p.poke(address, [0x80 | address.bit_length()])
    p.set_bits(8, VR)
    for address in addresses:
        p.expect(address >> 6 << 8 | (address & 0x7F) << 1 | 1, [0x80 | address.bit_length()])


@case(DIE, quick=True)
def vr_0_bank(p: Program) -> None:
    """With VR = 0, A14 picks the bank."""
    p.screen(G4, SPD)
    p.poke(0x4002, [0x5A])
    p.set_bits(8, VR)
    p.expect(0x10005, [0x5A])


@case(CHOICE)
def vr_0_in_g7(p: Program) -> None:
    """With VR = 0 in GRAPHIC 7, the address is rotated first, so A0 is lost."""
    p.screen(G7, SPD)
    p.poke(0x0100, [0x11, 0x22])
    p.expect(0x0100, [0x22])


@case(DIE, each=(G2, G4))
def vr_0_picture(p: Program, mode: Mode) -> None:
    """The picture is fetched through VR too ({})."""
    scene(p, mode, r8=SPD)
    p.show()


@case(DATA_BOOK, quick=True)
def expansion_cpu(p: Program) -> None:
    """With MXC set, the CPU's writes go to the expansion RAM and not to VRAM, and the address still steps."""
    p.screen(G4)
    p.canvas(0, 2, 8, 1)
    p.register(45, MXC)
    p.poke(0x0100, [0x11, 0x22])
    p.wait_lines(1)
    p.register(45, 0)
    p.write(0, 0x33)


@case(DATA_BOOK, each=(HMMV, LMMM, YMMM, LINE, PSET), quick=(HMMV,))
def expansion(p: Program, command: Command) -> None:
    """With MXD set, {} writes to the expansion RAM and not to VRAM."""
    p.screen(G4)
    p.canvas(248, 2, 8, 2)
    p.run(command, sx=248, sy=2, dx=250, dy=3, nx=4, ny=1, clr=0x5A, arg=MXD, op=NOT)
    p.load(arg=0)


@case(EMULATOR, quick=True)
def expansion_source(p: Program) -> None:
    """With MXS set, a copy reads the expansion RAM and not VRAM. If none is fitted, it reads FF."""
    p.screen(G4)
    p.canvas(0, 2, 4, 2)
    p.run(HMMV, dx=0, dy=2, nx=2, ny=1, clr=0xFF, arg=MXD)
    p.run(HMMM, sx=0, sy=2, dx=2, dy=3, ny=1, arg=MXS)


@case(DATA_BOOK, each=(POINT, YMMM), quick=(YMMM,))
def expansion_other(p: Program, command: Command) -> None:
    """POINT ignores MXD, and YMMM ignores MXS ({})."""
    p.screen(G4)
    p.canvas(254, 2, 2, 2, fill=0)
    p.poke(p.pixel_address(254, 2), [0x5A])
    p.run(command, sx=254, sy=2, dx=254, dy=3, ny=1, clr=0, arg=MXD if command == POINT else MXS)
    if command == POINT:
        p.status(7, 0x05)


@case(EMULATOR, quick=True)
def expansion_reads_ff(p: Program) -> None:
    """With MXC set and no expansion RAM, port 0 reads FF."""
    p.screen(G4)
    p.poke(0x0100, [0x5A])
    p.register(45, MXC)
    p.poke(0x0100, [0xFF, 0x00])
    p.expect(0x0100, [0xFF])


# --- Slots ---


@case(MEASURED, each=(G4, G7))
def cpu_during_command(p: Program, mode: Mode) -> None:
    """The CPU comes before a command, so none of its bytes is lost while one runs ({})."""
    p.screen(mode, VR)
    p.set_bits(1, BL)
    p.picture_start()
    p.start(HMMV, dx=0, dy=8, nx=256, ny=4, clr=0x5A)
    p.canvas(0, 2, 24, 1)
    p.finish()


def burst(p: Program, mode: Mode, r1: int, t_states: int, whole: bool) -> None:
    """A lost write does not step the address, so the last byte tells whether all have arrived."""
    p.screen(mode, VR)
    p.poke(0x0100 + BURST_BYTES - 1, [0x00])
    p.set_bits(1, r1)
    p.picture_start()
    p.wait_lines(8)
    p.address(0x0100, write=True)
    p.steps.append(Burst(0x5A, BURST_BYTES, t_states))
    p.expect(0x0100 + BURST_BYTES - 1, [0x5A * whole])


@case(MEASURED, each=(T1, T2), timing=True)
def safe_at_20_t(p: Program, mode: Mode) -> None:
    """In {}, writes that are 20 T-states apart all arrive."""
    burst(p, mode, BL, 20, whole=True)


@case(MEASURED, each=(G2, G4), timing=True)
def safe_at_17_t(p: Program, mode: Mode) -> None:
    """In {} with sprites, writes that are 17 T-states apart all arrive."""
    burst(p, mode, BL, 17, whole=True)


@case(MEASURED, timing=True)
def safe_at_12_t_blanked(p: Program) -> None:
    """In GRAPHIC 4 with the picture off, writes that are 12 T-states apart all arrive."""
    burst(p, G4, 0, 12, whole=True)


@case(MEASURED, each={"shown": BL, "blanked": 0}, timing=True)
def lost_at_12_t(p: Program, r1: int) -> None:
    """In TEXT 1, some writes that are 12 T-states apart are lost, whether the picture is on or not."""
    burst(p, T1, r1, 12, whole=False)


def hurried_writes(p: Program, mode: Mode) -> None:
    p.screen(mode, VR)
    p.set_bits(1, BL)
    p.at(20, 200)
    p.address(0x0100, write=True)
    p.steps.append(Write(0, p.noise(256), 50))


@case(MEASURED, each=(T1, G2, G4), timing=True)
def slots(p: Program, mode: Mode) -> None:
    """A write takes the first slot that is 16 positions away. One that comes too soon replaces it ({})."""
    hurried_writes(p, mode)


@case(MEASURED, timing=True)
def slots_adjusted(p: Program) -> None:
    """R#18 moves the slots along with the picture."""
    p.register(18, 0x05)
    hurried_writes(p, G4)


def before_a_long_wait(p: Program) -> None:
    """The next access comes just too late for the slot at position 66, and TEXT 1 has no other until 162."""
    p.screen(T1)
    p.poke(0x0100, [0x11, 0x22, 0x33])
    p.address(0x0100, write=False)
    p.at(20, 30)


@case(MEASURED, timing=True)
def read_too_soon(p: Program) -> None:
    """A read that comes before the last one's slot gives the same byte again."""
    before_a_long_wait(p)
    p.read(0, 0x11)
    p.after(72)
    p.read(0, 0x11)
    p.read(0, 0x22)


@case(DIE, timing=True)
def requests_merge(p: Program) -> None:
    """A write that comes while a read waits for its slot turns it into a write."""
    before_a_long_wait(p)
    p.read(0, 0x11)
    p.after(48)
    p.write(0, 0x5A)
    p.expect(0x0100, [0x11, 0x5A, 0x33])
