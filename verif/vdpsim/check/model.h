/* The C model, in the two forms in which a core is held against it. */
#ifndef MODEL_H
#define MODEL_H

#include "check/driver.h"

/* A model that has run alone for a while, as a core has when a trace begins. Its clocks count from the
 * trace's clock 0, and may be a few lines less than 0. */
typedef struct {
    v9938_t *vdp;
    uint32_t *frame; /* NULL unless it draws */
    int64_t clock;
} model_t;

static inline int64_t model_power_on(standard_t standard)
{
    return -2 * (int64_t)field_clocks(standard);
}

model_t model_open(v9938_chip_t chip, standard_t standard);
void model_start_drawing(model_t *model);
void model_close(model_t *model);
void model_run_until(model_t *model, int64_t clock);

/* As driver_strobe. Unlike v9938_write it does not obey /WAIT, which an adapter lacks. */
uint8_t model_strobe(model_t *model, bool writes, unsigned port, uint8_t value);

static inline uint8_t model_register(const model_t *model, unsigned number)
{
    return v9938_peek_register(model->vdp, number);
}

/* The model as if it were a core, at the start of a field. It serves the programs that measure both. */
driver_t model_driver(v9938_chip_t chip, standard_t standard);
void model_driver_close(driver_t *driver);

#endif
