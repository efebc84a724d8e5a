#include "engine/pins.h"

_Static_assert(V9938_IN_DLCLK == 1 << IN_DLCLK_N, "input_pin_t follows V9938_IN_*");
_Static_assert(V9938_OUT_WAIT == 1 << OUT_WAIT_N, "output_pin_t follows V9938_OUT_*");

const pin_t input_pins[INPUT_PINS] = {
    {"csr_n", 1},    {"csw_n", 1},      {"reset_n", 1}, {"lps_n", 1},    {"lpd_n", 1},   {"hreset_n", 1},
    {"vreset_n", 1}, {"dlclk_n_in", 1}, {"mode", 3},    {"cd_in", 0xff}, {"c_in", 0xff},
};

const pin_t output_pins[OUTPUT_PINS] = {
    {"ras_n", 1},     {"cas0_n", 1},   {"cas1_n", 1},     {"casx_n", 1},      {"rw", 1},       {"rd_oe", 1},
    {"vds_n", 1},     {"cd_oe", 1},    {"int_n", 1},      {"hsync_n", 1},     {"vsync_n", 1},  {"csync_n", 1},
    {"hsync_pin", 1}, {"blank", 1},    {"bleo_blank", 1}, {"field", 1},       {"pixel_en", 1}, {"ys_n", 1},
    {"cbdr", 1},      {"cpuclk", 1},   {"dhclk_n", 1},    {"dlclk_n_out", 1}, {"dlclk_oe", 1}, {"wait_n", 0},
    {"cd_out", 0xff}, {"ad", 0xff},    {"rd_out", 0xff},  {"c_out", 0xff},    {"red", 7},      {"green", 7},
    {"blue", 7},      {"video", 0xff},
};

uint8_t pin_mask_in(v9938_chip_t chip, input_pin_t pin)
{
    return chip == V9938_CHIP_V9958 && (pin == IN_LPS_N || pin == IN_LPD_N) ? 0 : input_pins[pin].mask;
}

uint8_t pin_mask_out(v9938_chip_t chip, output_pin_t pin)
{
    if (chip == V9938_CHIP_V9938)
        return output_pins[pin].mask;
    switch (pin) {
    case OUT_WAIT_N:
        return 1;
    case OUT_RED:
    case OUT_GREEN:
    case OUT_BLUE:
        return 31;
    case OUT_VIDEO:
        return 0;
    default:
        return output_pins[pin].mask;
    }
}

void pin_set(v9938_in_t *in, input_pin_t pin, uint8_t level)
{
    if (pin == IN_MODE)
        in->mode = level;
    else if (pin == IN_CD)
        in->cd = level;
    else if (pin == IN_C)
        in->c = level;
    else
        in->low = (uint8_t)((in->low & ~(1U << pin)) | (unsigned)!level << pin);
}

uint8_t pin_get(const v9938_out_t *out, output_pin_t pin)
{
    return pin_level(out->high, pins_bytes(*out), pin);
}
