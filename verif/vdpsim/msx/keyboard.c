#include "msx/keyboard.h"

#include <string.h>
#include <strings.h>

enum { FIRST_PORT = 0xa9 };
enum { PORT_ROW, PORT_C, PORT_CONTROL, PORTS };

/* clang-format off */
static const char *const KEY_NAMES[KEYBOARD_KEYS] = {
    "0",     "1",    "2",     "3",    "4",    "5",    "6",      "7",
    "8",     "9",    "-",     "=",    "\\",   "[",    "]",      ";",
    "'",     "`",    ",",     ".",    "/",    "DEAD", "A",      "B",
    "C",     "D",    "E",     "F",    "G",    "H",    "I",      "J",
    "K",     "L",    "M",     "N",    "O",    "P",    "Q",      "R",
    "S",     "T",    "U",     "V",    "W",    "X",    "Y",      "Z",
    "SHIFT", "CTRL", "GRAPH", "CAPS", "CODE", "F1",   "F2",     "F3",
    "F4",    "F5",   "ESC",   "TAB",  "STOP", "BS",   "SELECT", "RETURN",
    "SPACE", "HOME", "INS",   "DEL",  "LEFT", "UP",   "DOWN",   "RIGHT",
};
/* clang-format on */

static const char *const SWITCH_NAMES[JOYSTICK_SWITCHES] = {"UP", "DOWN", "LEFT", "RIGHT", "A", "B"};

static int index_of(const char *name, const char *const *names, int count)
{
    for (int i = 0; i < count; i++)
        if (!strcasecmp(name, names[i]))
            return i;
    return NO_KEY;
}

/* The joystick's number and the dash may be left out. */
int key_named(const char *name)
{
    if (strncasecmp(name, "JOY", strlen("JOY")) != 0)
        return index_of(name, KEY_NAMES, KEYBOARD_KEYS);
    name += strlen("JOY");
    const int joystick = *name == '1' || *name == '2' ? *name++ - '1' : 0;
    const int which = index_of(name + (*name == '-' || *name == '_'), SWITCH_NAMES, JOYSTICK_SWITCHES);
    return which == NO_KEY ? NO_KEY : KEYBOARD_KEYS + joystick * JOYSTICK_SWITCHES + which;
}

static uint8_t in(void *context, unsigned port, uint64_t *clock)
{
    (void)clock;
    const keyboard_t *keyboard = context;
    if (port == PORT_ROW)
        return (uint8_t)~keyboard->down[keyboard->port_c & 0x0f];
    return port == PORT_C ? keyboard->port_c : 0xff;
}

static void out(void *context, unsigned port, uint8_t value, uint64_t *clock)
{
    (void)clock;
    keyboard_t *keyboard = context;
    if (port == PORT_C)
        keyboard->port_c = value;
    else if (port == PORT_CONTROL && !(value & 0x80))
        keyboard->port_c = with_bit(keyboard->port_c, value >> 1 & 7, value & 1);
}

device_t keyboard_device(keyboard_t *keyboard)
{
    *keyboard = (keyboard_t){0};
    return (device_t){.context = keyboard, .first_port = FIRST_PORT, .ports = PORTS, .in = in, .out = out};
}

void keyboard_set(keyboard_t *keyboard, int key, bool down)
{
    keyboard->down[key / 8] = with_bit(keyboard->down[key / 8], key % 8, down);
}
