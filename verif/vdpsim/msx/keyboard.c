#include "msx/keyboard.h"

#include <string.h>
#include <strings.h>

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
