/* The Verilated RTL, as C sees it. */
#ifndef RTL_H
#define RTL_H

#include "v9938.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The words in which vdpsim_chip.v packs what it gives. */
typedef struct {
    uint64_t bytes; /* as pins_bytes() */
    uint32_t high;  /* as v9938_out_t's */
} rtl_pins_t;

typedef struct {
    uint8_t r0, r8, r9, r18;
    uint8_t owner; /* a v9938_owner_t */
} rtl_probe_t;

typedef struct rtl rtl_t;
struct rtl {
    rtl_pins_t first_pins; /* of clock 0 */

    /* Ends a clock, sampling the inputs and the DRAM's data; returns the pins of the next. */
    rtl_pins_t (*clock)(rtl_t *rtl, v9938_in_t in, uint8_t rd);
    rtl_probe_t (*probe)(const rtl_t *rtl);
    void (*close)(rtl_t *rtl);
};

/* Fills the registers with random bits and then applies the power-on reset. The traced build can
 * write a waveform; it is a build of its own because unused tracing code slows the simulation. */
rtl_t *rtl_open_fast(uint32_t seed);
rtl_t *rtl_open_traced(uint32_t seed);

/* --- For the traced build only --- */

typedef struct {
    uint64_t clock, start_ps, middle_ps;
    uint32_t field;
    int line, line_clock;
    v9938_in_t in;
    uint8_t rd;
    rtl_pins_t model_pins;
    v9938_probe_t model_probe;
} rtl_sample_t;

/* `scopes` ends with NULL, and names the instances in vdpsim_wave.v that are to be written. */
bool rtl_wave_open(rtl_t *rtl, const char *fst_path, const char *const *scopes);

/* Writes the clock that rtl->clock will end next. */
void rtl_wave_sample(rtl_t *rtl, const rtl_sample_t *sample);
void rtl_wave_close(rtl_t *rtl);

#ifdef __cplusplus
}
#endif
#endif
