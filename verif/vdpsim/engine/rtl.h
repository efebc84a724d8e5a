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
    bool yjk;
} rtl_probe_t;

enum { SAMPLE_REGISTERS = 48, SAMPLE_STATUS = 12, SAMPLE_ACCESS_LETTERS = 64, SAMPLE_FAULT_LETTERS = 24 };

/* One clock, as a waveform shows it. */
typedef struct {
    uint64_t clock, start_ps, middle_ps;
    uint32_t field;
    int line, line_clock;
    v9938_in_t in;
    uint8_t rd;
    rtl_pins_t model_pins;
    v9938_probe_t model_probe;
    uint8_t registers[SAMPLE_REGISTERS], status[SAMPLE_STATUS];
    uint32_t place; /* of the latest access: the Z80's address, or the line of a trace */
    const char *access, *fault_name;
    bool fault;
} rtl_sample_t;

typedef struct rtl rtl_t;
struct rtl {
    rtl_pins_t first_pins; /* of clock 0 */

    /* Ends a clock, sampling the inputs and the DRAM's data; returns the pins of the next. */
    rtl_pins_t (*clock)(rtl_t *rtl, v9938_in_t in, uint8_t rd);

    /* Changes the inputs within a clock, and returns its pins. Only /WAIT follows them. */
    rtl_pins_t (*settle)(rtl_t *rtl, v9938_in_t in);
    rtl_probe_t (*probe)(const rtl_t *rtl);
    void (*close)(rtl_t *rtl);

    /* Only the traced build has these. `scopes` names the instances in vdpsim_wave.v that are to be
     * written, and ends with NULL. A sample is of the clock that `clock` will end next. */
    bool (*wave_open)(rtl_t *rtl, const char *fst_path, const char *const *scopes);
    void (*wave_sample)(rtl_t *rtl, const rtl_sample_t *sample);
    void (*wave_close)(rtl_t *rtl);
};

/* Fills the registers with random bits and then applies the power-on reset. The traced build can
 * write a waveform; it is a build of its own because unused tracing code slows the simulation. */
rtl_t *rtl_open_fast(v9938_chip_t chip, uint32_t seed);
rtl_t *rtl_open_traced(v9938_chip_t chip, uint32_t seed);

/* The builds that those two choose from. A program may be linked without some: see BENCH_CHIPS. */
typedef rtl_t *rtl_build_t(uint32_t seed);
__attribute__((weak)) rtl_build_t rtl_fast_v9938, rtl_fast_v9958, rtl_traced_v9938, rtl_traced_v9958;

#ifdef __cplusplus
}
#endif
#endif
