#include "check/ports.h"

#include "base/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    bool is_input;
    int bits;
} port_t;

static const port_t REQUIRED[] = {
    {"clk", true, 1},        {"reset", true, 1},         {"csw_n", true, 1},   {"csr_n", true, 1},
    {"mode", true, 2},       {"cd_in", true, 8},         {"cd_out", false, 8}, {"int_n", false, 1},
    {"red", false, 8},       {"green", false, 8},        {"blue", false, 8},   {"vsync_n", false, 1},
    {"peek_data", false, 8}, {"peek_address", true, 17},
};
static const port_t BUSY = {"busy", false, 1};

/* Verilator declares a port as "VL_IN8(&mode,1,0);". If there is none, `bits` is 0. */
static port_t find_port(const char *header, const char *name)
{
    char *pattern = format_string("(&%s,", name);
    const char *place = strstr(header, pattern);
    port_t port = {name, false, 0};
    if (place) {
        char *comma;
        const long high = strtol(place + strlen(pattern), &comma, 10);
        port.bits = (int)labs(high - strtol(comma + 1, NULL, 10)) + 1;
        while (place > header && place[-1] != '_')
            place--;
        port.is_input = !strncmp(place, "IN", 2) && strncmp(place, "INOUT", 5) != 0;
    }
    free(pattern);
    return port;
}

static const char *direction(const port_t *port)
{
    return port->is_input ? "input" : "output";
}

static bool is_right(const port_t *wanted, const port_t *found, const char *top)
{
    if (!found->bits)
        return refuse("%s has no port %s; an adapter needs it as an %s of %d bit%s", top, wanted->name,
                      direction(wanted), wanted->bits, wanted->bits > 1 ? "s" : "");
    if (found->is_input != wanted->is_input)
        return refuse("%s: the port %s must be an %s", top, wanted->name, direction(wanted));
    return found->bits == wanted->bits || refuse("%s: the port %s has %d bits, and must have %d", top,
                                                 wanted->name, found->bits, wanted->bits);
}

bool ports_are_right(const char *header, const char *top, bool *has_busy)
{
    const port_t busy = find_port(header, BUSY.name);
    bool right = !busy.bits || is_right(&BUSY, &busy, top);
    for (const port_t *wanted = REQUIRED; wanted < REQUIRED + COUNT(REQUIRED); wanted++) {
        const port_t found = find_port(header, wanted->name);
        right = is_right(wanted, &found, top) && right;
    }
    if (!right)
        note("hint: --top names the adapter, whose ports go by name; docs/checking-a-core.md lists them");
    *has_busy = busy.bits;
    return right;
}
