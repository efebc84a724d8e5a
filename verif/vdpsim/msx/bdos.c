#include "msx/bdos.h"

#include <string.h>

enum { CHSNS = 0x009c, CHGET = 0x009f, CHPUT = 0x00a2 }; /* in the BIOS */
enum { ZERO_FLAG = 0x40, BS = 0x08, ESC = 0x1b, DEL = 0x7f, YES = 0xff, FAILURE = 0xff, CP_M_2_2 = 0x22 };

enum {
    EXIT = 0x00,
    READ_AND_ECHO = 0x01,
    WRITE = 0x02,
    DIRECT = 0x06,
    READ_DIRECT = 0x07,
    READ = 0x08,
    WRITE_STRING = 0x09,
    READ_LINE = 0x0a,
    KEY_STATUS = 0x0b,
    VERSION = 0x0c,
    DOS_VERSION = 0x6f
};

static bdos_step_t result(uint8_t a)
{
    return (bdos_step_t){BDOS_RETURNS, 0, a};
}

static bdos_step_t call_bios(bdos_t *bdos, uint16_t routine, uint8_t a)
{
    bdos->call.routine = routine;
    return (bdos_step_t){BDOS_CALLS_BIOS, routine, a};
}

/* --- Printing --- */

/* ESC Y places the cursor, and ESC x and ESC y shape it. The other sequences have one letter. */
static bool is_in_escape_sequence(bdos_t *bdos, uint8_t byte)
{
    if (bdos->after_escape)
        bdos->escape_bytes = byte == 'Y' ? 3 : byte == 'x' || byte == 'y' ? 2 : 1;
    bdos->after_escape = !bdos->escape_bytes && byte == ESC;
    if (!bdos->escape_bytes)
        return bdos->after_escape;
    bdos->escape_bytes--;
    return true;
}

static bdos_step_t print(bdos_t *bdos, uint8_t byte)
{
    const bool is_text = (byte >= ' ' && byte != DEL) || byte == '\t' || byte == '\n';
    if (!is_in_escape_sequence(bdos, byte) && is_text && bdos->console.print)
        bdos->console.print(bdos->console.context, (char)(byte > DEL ? '?' : byte));
    return call_bios(bdos, CHPUT, byte);
}

static bdos_step_t write_character(bdos_t *bdos)
{
    return bdos->call.routine ? result(0) : print(bdos, (uint8_t)bdos->call.de);
}

static bdos_step_t write_string(bdos_t *bdos)
{
    const uint8_t byte = bus_read(bdos->bus, (uint16_t)(bdos->call.de + bdos->call.count++));
    return byte == '$' || bdos->call.count > ADDRESSES ? result(0) : print(bdos, byte);
}

/* --- Keys --- */

static bdos_step_t wait_for_key(bdos_t *bdos)
{
    if (bdos->console.waits_for_key)
        bdos->console.waits_for_key(bdos->console.context);
    return call_bios(bdos, CHGET, 0);
}

static bdos_step_t read_key(bdos_t *bdos, bool echo)
{
    if (!bdos->call.routine)
        return wait_for_key(bdos);
    return echo && bdos->call.routine == CHGET ? print(bdos, bdos->call.key) : result(bdos->call.key);
}

static bdos_step_t poll_key(bdos_t *bdos, uint16_t af, bool take)
{
    if (!bdos->call.routine)
        return call_bios(bdos, CHSNS, 0);
    if (bdos->call.routine == CHGET)
        return result(bdos->call.key);
    if (af & ZERO_FLAG)
        return result(0);
    return take ? call_bios(bdos, CHGET, 0) : result(YES);
}

/* The buffer holds its room, the line's length, and the line. */
static bdos_step_t read_line(bdos_t *bdos)
{
    const uint8_t key = bdos->call.key;
    const uint16_t buffer = bdos->call.de;
    unsigned *length = &bdos->call.count;
    if (bdos->call.routine != CHGET)
        return key == '\r' ? result(0) : wait_for_key(bdos);

    const bool has_room = *length < bus_read(bdos->bus, buffer);
    if (has_room && (key >= ' ' || key == '\r'))
        bus_write(bdos->bus, (uint16_t)(buffer + 2 + *length), key);
    if (key == '\r')
        bus_write(bdos->bus, buffer + 1, (uint8_t)*length);
    else if (key == BS && *length)
        --*length;
    else if (key >= ' ' && has_room)
        ++*length;
    else
        return wait_for_key(bdos);
    return print(bdos, key);
}

void bdos_begin(bdos_t *bdos, uint8_t function, uint16_t de, uint16_t caller)
{
    memset(&bdos->call, 0, sizeof bdos->call);
    bdos->call.function = function;
    bdos->call.de = de;
    bdos->call.caller = caller;
}

bdos_step_t bdos_step(bdos_t *bdos, uint16_t af)
{
    if (bdos->call.routine == CHGET)
        bdos->call.key = af >> 8;
    switch (bdos->call.function) {
    case EXIT:
    case BDOS_EXIT_WITH_CODE:
        return (bdos_step_t){.action = BDOS_EXITS};
    case READ_AND_ECHO:
    case READ_DIRECT:
    case READ:
        return read_key(bdos, bdos->call.function == READ_AND_ECHO);
    case WRITE:
        return write_character(bdos);
    case DIRECT:
        return (uint8_t)bdos->call.de == 0xff ? poll_key(bdos, af, true) : write_character(bdos);
    case WRITE_STRING:
        return write_string(bdos);
    case READ_LINE:
        return read_line(bdos);
    case KEY_STATUS:
        return poll_key(bdos, af, false);
    case VERSION:
        return result(CP_M_2_2);
    case DOS_VERSION: /* B = 0 means MSX-DOS 1, which keeps programs away from file handles */
        return result(0);
    default:
        if (bdos->console.lacks_function)
            bdos->console.lacks_function(bdos->console.context, bdos->call.function, bdos->call.caller);
        return result(FAILURE);
    }
}
