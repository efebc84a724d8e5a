/* What the real chips lack and the FPGA designs want: the options of the Verilog module v9938_core, so that
 * the test benches can hold them to the model. This header is private. It is not installed, and may change.
 */
#ifndef V9938_OPTIONS_H
#define V9938_OPTIONS_H

#include "v9938.h"

/* Each member acts as the core's input of the same name:
 *
 *   chip_id          the number in S#1. While it is 0, writes to R#25 to R#27 are dropped
 *   vertical_offset  moves the picture down by -8 to 7 lines
 *   force_rate       R#9's NT counts as `forced_pal`
 *   fixed_lines      R#9's S1 and S0 count as 0
 *   ignore_wte       R#25's WTE counts as 0
 *   fast_commands    a command takes every slot that it can get
 *   eight_sprites    sprite mode 1 shows eight sprites on a line, from the next line latch on
 *
 * One more is the model's alone: with `no_vectors` the short cuts keep to portable C.
 *
 * A chip starts with all of them 0, but for a V9958's chip_id, which is 2. */
typedef struct v9938_options v9938_options_t;

/* They count from the next clock. No reset or load changes them, and they are not saved. */
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
__attribute__((visibility("hidden")))
#endif
void v9938_set_options(v9938_t *vdp, v9938_options_t options);

#endif
