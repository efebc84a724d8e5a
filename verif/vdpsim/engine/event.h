/* One step of a stimulus. Whatever drives a session can be written down as these. */
#ifndef EVENT_H
#define EVENT_H

#include <stdint.h>

typedef enum {
    EVENT_WRITE,  /* a strobe of `width` clocks writes `value` to port `target` */
    EVENT_READ,   /* a strobe reads port `target`; the bits in `mask` must equal `value` */
    EVENT_SET,    /* input pin `target` takes `value` from this clock on */
    EVENT_DLCLK,  /* /DLCLK is low for `width` clocks and high for `value`, over and over */
    EVENT_EXPECT, /* on this clock the bits in `mask` of output pin `target` must equal `value` */
    EVENT_NOISE,  /* at clock 0: VRAM holds random bytes, made from the seed `value` */
    EVENT_END
} event_kind_t;

typedef struct {
    uint64_t clock;
    uint32_t source_line; /* in the trace, or 0 */
    uint8_t kind;
    uint8_t target; /* a port, an input_pin_t or an output_pin_t */
    uint8_t value;
    uint8_t mask;
    uint8_t width;
} event_t;

typedef void event_sink_t(void *context, const event_t *event);

#endif
