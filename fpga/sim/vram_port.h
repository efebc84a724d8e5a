/* Holds a board's memory to the core's VRAM port: the right bytes, on every clock from P+4 through P+6. */
#ifndef VRAM_PORT_H
#define VRAM_PORT_H

#include <stdbool.h>

/* Called from board_bench.sv: one as P+3 ends, the other on every clock. */
void vram_port_request(int owner, int banks, int location, bool write, int wdata);
void vram_port_clock(bool step, int rdata);

#endif
