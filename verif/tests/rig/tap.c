#include "rig/tap.h"

#include "base/report.h"

#include <stdlib.h>

typedef struct {
    rtl_t outer, *inner;
    tap_t *tap;
    tapped_clock_t clock;
} tapped_rtl_t;

static rtl_pins_t tap_clock(rtl_t *rtl, v9938_in_t in, uint8_t rd)
{
    tapped_rtl_t *self = (tapped_rtl_t *)rtl;
    rtl_pins_t next_pins = self->inner->clock(self->inner, in, rd);
    self->clock.in = in;
    self->clock.rd = rd;
    self->tap(&self->clock, &next_pins);
    self->clock.number++;
    return self->clock.pins = next_pins;
}

static rtl_pins_t tap_settle(rtl_t *rtl, v9938_in_t in)
{
    tapped_rtl_t *self = (tapped_rtl_t *)rtl;
    return self->clock.pins = self->inner->settle(self->inner, in);
}

static rtl_probe_t tap_probe(const rtl_t *rtl)
{
    const rtl_t *inner = ((const tapped_rtl_t *)rtl)->inner;
    return inner->probe(inner);
}

static void tap_close(rtl_t *rtl)
{
    rtl_t *inner = ((tapped_rtl_t *)rtl)->inner;
    inner->close(inner);
    free(rtl);
}

rtl_t *tap_open(v9938_chip_t chip, uint32_t seed, tap_t *tap)
{
    tapped_rtl_t *self = allocate(sizeof *self);
    self->inner = rtl_open_fast(chip, seed);
    self->outer = (rtl_t){.first_pins = self->inner->first_pins,
                          .clock = tap_clock,
                          .settle = tap_settle,
                          .probe = tap_probe,
                          .close = tap_close};
    self->tap = tap;
    self->clock.pins = self->inner->first_pins;
    return &self->outer;
}
