/* The socket adapter's MCP3202, listening to noise on a DC level. A broken limit fails the run. */
#ifndef ADC_MODEL_H
#define ADC_MODEL_H

#include <stdbool.h>

/* The 12-bit result of a conversion; the first is number 0. */
int adc_code(unsigned conversion);

/* To be called whenever a pin may have changed. Returns the data pin, which is rubbish when not valid. */
bool adc_watch(bool cs_n, bool sck, bool mosi);

#endif
