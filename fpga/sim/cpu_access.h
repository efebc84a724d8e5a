/* What a program does with the chip's ports. */
#ifndef CPU_ACCESS_H
#define CPU_ACCESS_H

#include "z80_bus.h"

enum {
    R0_GRAPHIC2 = 0x02,
    R0_TEXT2 = 0x04,
    R0_GRAPHIC4 = 0x06,
    R0_GRAPHIC6 = 0x0A,
    R0_GRAPHIC7 = 0x0E,
    R0_IE1 = 0x10
};
enum { R1_MAGNIFIED = 0x01, R1_SHOWN = 0x42, R1_TEXT = 0x50 };
enum { R9_PAL = 0x02, R9_INTERLACED = 0x0C, R9_SHORT = 0x10, R9_212 = 0x80 };
enum { R25_WTE = 0x04, R25_YJK = 0x08 };
enum { S1_FH = 0x01, S2_CE = 0x01 };
enum { LMMM_XOR = 0x93, HMMV = 0xC0, HMMM = 0xD0 };

typedef struct {
    unsigned sx, sy, dx, dy, nx, ny, colour;
} operands_t;

void set_register(unsigned number, unsigned value);
uint8_t read_status(unsigned number);
void set_mode(unsigned r0, unsigned r1, unsigned r2, unsigned r9);
void set_address(uint32_t address, bool write);

/* Leaves R#17 at the command register, so that a write to port 3 starts the command. */
void set_operands(operands_t operands);

/* Returns how long it took. */
picoseconds_t finish_command(void);

#endif
