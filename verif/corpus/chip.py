"""The data book's names for modes, bits and commands."""

from typing import NamedTuple

LINE_CLOCKS = 1368
T_STATE = 6  # clocks
BURST_BYTES = 48

# The bits of control registers.
IE2, IE1 = 0x20, 0x10  # R#0
BL, IE0, LINE_BLINK, SI, MAG = 0x40, 0x20, 0x04, 0x02, 0x01  # R#1
MS, LP, TP, VR, SPD, BW = 0x80, 0x40, 0x20, 0x08, 0x02, 0x01  # R#8
LN, IL, EO, NT = 0x80, 0x08, 0x04, 0x02  # R#9
AII = 0x80  # R#17
CMD, YAE, YJK, WTE, MSK, SP2 = 0x40, 0x10, 0x08, 0x04, 0x02, 0x01  # R#25
MXC, MXD, MXS, DIY, DIX, EQ, MAJ = 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01  # R#45
IMP, AND, OR, XOR, NOT, TRANSPARENT = 0, 1, 2, 3, 4, 8  # R#46
EC, CC, IC = 0x80, 0x40, 0x20  # a sprite's colour

# The bits of status registers.
F, FIFTH, C, NUMBER = 0x80, 0x40, 0x20, 0x1F  # S#0
ID, FH = 0x3E, 0x01  # S#1
TR, IN_VR, IN_HR, BD, ODD_FIELD, CE = 0x80, 0x40, 0x20, 0x10, 0x02, 0x01  # S#2


class Mode(NamedTuple):
    name: str
    title: str
    r0: int
    r1: int
    sprite_mode: int = 0
    width: int = 256  # these two are the commands' view
    pixels_a_byte: int = 1

    @property
    def row_bytes(self) -> int:
        return self.width // self.pixels_a_byte


T1 = Mode("t1", "TEXT 1", 0x00, 0x10)
T2 = Mode("t2", "TEXT 2", 0x04, 0x10)
MC = Mode("mc", "MULTICOLOR", 0x00, 0x08, 1)
G1 = Mode("g1", "GRAPHIC 1", 0x00, 0x00, 1)
G2 = Mode("g2", "GRAPHIC 2", 0x02, 0x00, 1)
G3 = Mode("g3", "GRAPHIC 3", 0x04, 0x00, 2)
G4 = Mode("g4", "GRAPHIC 4", 0x06, 0x00, 2, 256, 2)
G5 = Mode("g5", "GRAPHIC 5", 0x08, 0x00, 2, 512, 4)
G6 = Mode("g6", "GRAPHIC 6", 0x0A, 0x00, 2, 512, 2)
G7 = Mode("g7", "GRAPHIC 7", 0x0E, 0x00, 2, 256, 1)
BITMAP_MODES = (G4, G5, G6, G7)
SPRITE_MODES = (MC, G1, G2, G3, *BITMAP_MODES)
MODES = (T1, T2, *SPRITE_MODES)


class Command(NamedTuple):
    title: str
    code: int
    unit_clocks: int  # what a byte or pixel takes at most while the picture is off

    @property
    def name(self) -> str:
        return self.title.lower()

    @property
    def moves_bytes(self) -> bool:
        return self.code >= 0xC0


STOP = Command("STOP", 0x00, 0)
POINT = Command("POINT", 0x40, 0)
PSET = Command("PSET", 0x50, 0)
SRCH = Command("SRCH", 0x60, 96)
LINE = Command("LINE", 0x70, 156)
LMMV = Command("LMMV", 0x80, 102)
LMMM = Command("LMMM", 0x90, 136)
LMCM = Command("LMCM", 0xA0, 0)
LMMC = Command("LMMC", 0xB0, 0)
HMMV = Command("HMMV", 0xC0, 52)
HMMM = Command("HMMM", 0xD0, 96)
YMMM = Command("YMMM", 0xE0, 70)
HMMC = Command("HMMC", 0xF0, 0)

COMMAND_REGISTERS = {"sx": 32, "sy": 34, "dx": 36, "dy": 38, "nx": 40, "ny": 42, "clr": 44, "arg": 45}
