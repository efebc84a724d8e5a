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

int key_named(const char *name, size_t length)
{
    for (int key = 0; key < KEYBOARD_KEYS; key++)
        if (strlen(KEY_NAMES[key]) == length && strncasecmp(name, KEY_NAMES[key], length) == 0)
            return key;
    return NO_KEY;
}

static uint8_t with_bit(uint8_t byte, unsigned bit, bool set)
{
    return (uint8_t)((byte & ~(1U << bit)) | (unsigned)set << bit);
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
