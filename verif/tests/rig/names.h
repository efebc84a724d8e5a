/* The data book's names for the bits of the registers, and the raster's landmarks. */
#ifndef NAMES_H
#define NAMES_H

enum { R0_DG = 0x40, R0_IE2 = 0x20, R0_IE1 = 0x10, R0_M5 = 0x08, R0_M4 = 0x04, R0_M3 = 0x02 };
enum { R1_BL = 0x40, R1_IE0 = 0x20, R1_M1 = 0x10, R1_M2 = 0x08, R1_LINE_BLINK = 4, R1_SI = 2, R1_MAG = 1 };
enum { R8_MS = 0x80, R8_LP = 0x40, R8_TP = 0x20, R8_CB = 0x10, R8_VR = 0x08, R8_SPD = 0x02, R8_BW = 0x01 };
enum { R9_LN = 0x80, R9_S1 = 0x20, R9_S0 = 0x10, R9_IL = 0x08, R9_EO = 0x04, R9_NT = 0x02, R9_DC = 0x01 };
enum { R25_CMD = 0x40, R25_VDS = 0x20, R25_YAE = 0x10, R25_YJK = 8, R25_WTE = 4, R25_MSK = 2, R25_SP2 = 1 };
enum { ARG_MXC = 0x40, ARG_MXD = 0x20, ARG_MXS = 0x10, ARG_DIY = 8, ARG_DIX = 4, ARG_EQ = 2, ARG_MAJ = 1 };
enum { S0_F = 0x80, S0_5S = 0x40, S0_C = 0x20, S0_NUMBER = 0x1f };
enum { S1_FL = 0x80, S1_LPS = 0x40, S1_V9958 = 0x04, S1_FH = 0x01 };
enum { S2_TR = 0x80, S2_VR = 0x40, S2_HR = 0x20, S2_BD = 0x10, S2_EO = 0x02, S2_CE = 0x01 };
enum { SPRITE_EC = 0x80, SPRITE_CC = 0x40, SPRITE_IC = 0x20 };

/* The high nibble of R#46, and the low one. */
enum {
    CMD_STOP = 0x00,
    CMD_POINT = 0x40,
    CMD_PSET = 0x50,
    CMD_SRCH = 0x60,
    CMD_LINE = 0x70,
    CMD_LMMV = 0x80,
    CMD_LMMM = 0x90,
    CMD_LMCM = 0xa0,
    CMD_LMMC = 0xb0,
    CMD_HMMV = 0xc0,
    CMD_HMMM = 0xd0,
    CMD_YMMM = 0xe0,
    CMD_HMMC = 0xf0
};
enum { OP_IMP, OP_AND, OP_OR, OP_EOR, OP_NOT, OP_TRANSPARENT = 8 };

enum {
    LINE = 1368, /* clocks */
    GRID = 1364, /* positions in a line */
    NTSC = 262,  /* lines */
    PAL = 313,
    TOP = 42, /* the raster line of picture line 0: 60 Hz, 192 lines */
    TOP_212 = 32,
    BOTTOM = TOP + 192,
    BORDER_LEFT = 202, /* positions */
    PICTURE_LEFT = 258,
    PICTURE_RIGHT = 1282,
    BORDER_RIGHT = 1338,
    LINE_LATCH = 126,
    BUS_IDLE = 144,
    SCHEDULE_START = 162,
    ARRIVAL = 25,      /* clocks from the fall of a Z80's strobe until it acts */
    SAFE_SPACING = 144 /* VRAM accesses this many clocks apart never go wrong */
};

#endif
