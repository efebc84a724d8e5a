/* A part of the computer, as the Z80's bus sees it. A device fills in only what it has.
 * Times are master clocks of the VDP (21.477 MHz) since power-on. */
#ifndef DEVICE_H
#define DEVICE_H

#include <stdbool.h>
#include <stdint.h>

enum { WINDOW_BYTES = 0x2000, PAGE_BYTES = 0x4000, WINDOWS = 8, PAGES = 4, ADDRESSES = 0x10000 };

/* What the Z80 sees of a device's memory, 8 KB at a time; NULL where there is nothing. */
typedef const uint8_t *windows_t[WINDOWS];

typedef struct {
    void *context;

    /* I/O ports. `port` counts from `first_port`. The strobe begins at `*clock`; a device that makes the
     * Z80 wait adds the clocks of that wait to it. */
    uint8_t first_port, ports;
    uint8_t (*in)(void *context, unsigned port, uint64_t *clock);
    void (*out)(void *context, unsigned port, uint8_t value, uint64_t *clock);

    /* Memory. The device may change its windows at any time. */
    const uint8_t *const *windows; /* a windows_t */
    void (*store)(void *context, uint16_t address, uint8_t value);
    bool *executed; /* ADDRESSES flags, set where the Z80 fetches an opcode; may be NULL */

    /* For the one device that keeps time, the VDP. `run_until` is false once the run is to stop.
     * `interrupt` is true if /INT is low at `clock`, and says until when only an access can change that. */
    bool (*run_until)(void *context, uint64_t clock);
    bool (*interrupt)(void *context, uint64_t clock, uint64_t *steady_until);
} device_t;

static inline uint8_t with_bit(uint8_t byte, unsigned bit, bool set)
{
    return (uint8_t)((byte & ~(1U << bit)) | (unsigned)set << bit);
}

#endif
