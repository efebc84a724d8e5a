/* The chip's pins by number and by name. The names are the ports of v9938_pins and v9958_pins. */
#ifndef PINS_H
#define PINS_H

#include "v9938.h"

/* The single pins are in the order of the V9938_IN_* bits. */
typedef enum {
    IN_CSR_N,
    IN_CSW_N,
    IN_RESET_N,
    IN_LPS_N,
    IN_LPD_N,
    IN_HRESET_N,
    IN_VRESET_N,
    IN_DLCLK_N,
    IN_MODE,
    IN_CD,
    IN_C,
    INPUT_PINS
} input_pin_t;

/* The single pins are in the order of the V9938_OUT_* bits. */
typedef enum {
    OUT_RAS_N,
    OUT_CAS0_N,
    OUT_CAS1_N,
    OUT_CASX_N,
    OUT_RW,
    OUT_RD_OE,
    OUT_VDS_N,
    OUT_CD_OE,
    OUT_INT_N,
    OUT_HSYNC_N,
    OUT_VSYNC_N,
    OUT_CSYNC_N,
    OUT_HSYNC_PIN,
    OUT_BLANK,
    OUT_BLEO_BLANK,
    OUT_FIELD,
    OUT_PIXEL_EN,
    OUT_YS_N,
    OUT_CBDR,
    OUT_CPUCLK,
    OUT_DHCLK_N,
    OUT_DLCLK_N,
    OUT_DLCLK_OE,
    OUT_WAIT_N, /* the one whose bit is set while the pin is low */
    OUT_CD,
    OUT_AD,
    OUT_RD,
    OUT_C,
    OUT_RED,
    OUT_GREEN,
    OUT_BLUE,
    OUT_VIDEO,
    OUTPUT_PINS
} output_pin_t;

typedef struct {
    const char *name;
    uint8_t mask; /* the bits that it has on a V9938 */
} pin_t;

extern const pin_t input_pins[INPUT_PINS];
extern const pin_t output_pins[OUTPUT_PINS];

/* The bits that a pin has on `chip`; 0 if that chip has no such pin. */
uint8_t pin_mask_in(v9938_chip_t chip, input_pin_t pin);
uint8_t pin_mask_out(v9938_chip_t chip, output_pin_t pin);

void pin_set(v9938_in_t *in, input_pin_t pin, uint8_t level);
uint8_t pin_get(const v9938_out_t *out, output_pin_t pin);

/* The buses in one word, from OUT_CD in the low byte to OUT_VIDEO. It compiles to a single load. */
static inline uint64_t pins_bytes(v9938_out_t out)
{
    return (uint64_t)out.cd | (uint64_t)out.ad << 8 | (uint64_t)out.rd << 16 | (uint64_t)out.c << 24 |
           (uint64_t)out.red << 32 | (uint64_t)out.green << 40 | (uint64_t)out.blue << 48 |
           (uint64_t)out.video << 56;
}

/* A pin's level, from the `high` of a v9938_out_t and its pins_bytes(). */
static inline uint8_t pin_level(uint32_t high, uint64_t bytes, output_pin_t pin)
{
    return pin < OUT_CD ? (high ^ V9938_OUT_WAIT) >> pin & 1 : (uint8_t)(bytes >> 8 * (pin - OUT_CD));
}

#endif
