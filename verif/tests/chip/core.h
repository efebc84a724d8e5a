/* The Verilated vdpsim_core.v. There is one of each chip at a time. */
#ifndef CORE_H
#define CORE_H

#include "v9938.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool step, strobe, write;
    uint8_t banks, owner;
    uint16_t location, wdata;
    uint8_t cd_out, red, green, blue;
} core_outputs_t;

/* Both return the outputs of the clock that comes next. */
typedef struct {
    core_outputs_t (*power_on)(uint32_t seed);
    core_outputs_t (*clock)(v9938_in_t in, uint16_t rdata);
} core_build_t;

extern const core_build_t core_build_v9938, core_build_v9958;

#ifdef __cplusplus
}
#endif
#endif
