/* The console functions of MSX-DOS, which a program calls at address 5. */
#ifndef BDOS_H
#define BDOS_H

#include "msx/bus.h"

/* Who hears of what the program does. Any function may be NULL. */
typedef struct {
    void *context;
    void (*print)(void *context, char text); /* without the MSX's control codes, but TAB and LF */
    void (*waits_for_key)(void *context);
    void (*lacks_function)(void *context, unsigned function, uint16_t caller);
} console_t;

/* The first two members are the caller's; the rest start as zeros. */
typedef struct {
    bus_t *bus;
    console_t console;
    unsigned escape_bytes; /* still to come, of an escape sequence */
    bool after_escape;

    struct {
        uint8_t function;
        uint16_t de, caller;
        uint16_t routine; /* of the BIOS, that ran last; or 0 */
        unsigned count;   /* of the characters so far */
        uint8_t key;
    } call;
} bdos_t;

/* What a function needs next. The Z80 has to run the BIOS's routines, so a function goes in steps. */
typedef struct {
    enum { BDOS_CALLS_BIOS, BDOS_RETURNS, BDOS_EXITS } action;
    uint16_t routine;
    uint8_t a; /* for that routine, or for the program */
} bdos_step_t;

enum { BDOS_EXIT_WITH_CODE = 0x62 };

void bdos_begin(bdos_t *bdos, uint8_t function, uint16_t de, uint16_t caller);

/* `af` is as the last step's routine has left it. */
bdos_step_t bdos_step(bdos_t *bdos, uint16_t af);

#endif
