/* The keyboard matrix of an international MSX. A key is the number 8 * row + bit.
 * The switches of the joysticks count as further keys. */
#ifndef KEYBOARD_H
#define KEYBOARD_H

#include "msx/psg.h"

enum { KEYBOARD_ROWS = 9, KEYBOARD_KEYS = 8 * KEYBOARD_ROWS, NO_KEY = -1 };
enum { KEYS = KEYBOARD_KEYS + JOYSTICKS * JOYSTICK_SWITCHES };

/* The key of a name such as "SPACE" or "JOY1-UP", in either case, or NO_KEY. */
int key_named(const char *name);

typedef struct {
    uint8_t port_c;   /* of the PPI chip; bits 3-0 pick the row that is read */
    uint8_t down[16]; /* by row */
} keyboard_t;

/* Starts with no key down. */
device_t keyboard_device(keyboard_t *keyboard);
void keyboard_set(keyboard_t *keyboard, int key, bool down);

#endif
