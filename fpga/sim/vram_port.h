/* Holds a board's memory to the core's VRAM port: the right bytes, on every clock from P+4 through P+6.
 * It also holds whatever makes the requests to the port's spacing. */
#ifndef VRAM_PORT_H
#define VRAM_PORT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    unsigned cpu_writes;
    unsigned words_read;                     /* different ones, with both banks, for the CPU */
    int refreshes_owed, most_refreshes_owed; /* that the core has asked for and the memory has not had */
} vram_port_t;

extern vram_port_t vram_port;

/* What the memory should hold at {bank, row, column}. */
uint8_t vram_port_byte(int address);

/* Called from board_bench.sv: the first two as P+3 ends, the last on every clock. */
void vram_port_request(int owner, int banks, int location, bool write, int wdata);
void vram_port_core_request(int owner);
void vram_port_clock(bool step, int rdata);

#endif
