/* The registers of the sound chip, a YM2149 that makes no sound here, and the two joysticks behind them. */
#ifndef PSG_H
#define PSG_H

#include "msx/device.h"

enum { JOYSTICKS = 2, JOYSTICK_SWITCHES = 6 /* up, down, left, right, A, B */ };

typedef struct {
    uint8_t selected, registers[16];
    uint8_t closed[JOYSTICKS]; /* a bit for each switch */
} psg_t;

device_t psg_device(psg_t *psg);
void joystick_set(psg_t *psg, unsigned joystick, unsigned which, bool closed);

#endif
