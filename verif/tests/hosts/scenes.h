/* Screens, commands and traffic for a host. */
#ifndef SCENES_H
#define SCENES_H

#include "hosts/host.h"

enum { MODES = V9938_UNDEFINED_MODE };

/* The screen's tables lie below COMMAND_AREA, and commands work between there and CPU_AREA. */
enum { COMMAND_AREA = 0x10000, CPU_AREA = 0x18000 };

/* Shows the random VRAM in this mode, with 192 lines and large sprites. Commands work in every mode. */
void show_screen(host_t *host, v9938_mode_t mode);

/* Starts a fill or a copy of whole rows, 64 at most. */
void start_command(host_t *host, uint8_t command, unsigned rows);

/* Polls CE, and returns the clocks that it took to clear. */
uint64_t finish_command(host_t *host);

/* Runs to the next start of this line, at 60 Hz and 21.477 MHz. */
void run_to_line(host_t *host, unsigned line);

/* Any access to any port or register, but none that comes too fast for the chip. */
void play_slow_traffic(host_t *host, uint64_t clocks);

/* Reads, writes and new addresses in CPU_AREA, in any order and with any spacing within these limits. */
void play_fast_traffic(host_t *host, unsigned accesses, unsigned least, unsigned most);

/* With this R#18 and this command running, writes a run of bytes and reads it back, 36 clocks apart. A line
 * is a multiple of that, so it does so at all 36 alignments. Compares the VRAM, and closes the host. */
void assert_lossless(host_t *host, uint8_t adjust, uint8_t command);

#endif
