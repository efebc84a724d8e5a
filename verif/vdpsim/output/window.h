/* The window of `vdpsim play`. The build takes window_sdl.c if SDL2 is there, and window_none.c if not. */
#ifndef WINDOW_H
#define WINDOW_H

#include "base/image.h"

typedef enum {
    ASKS_NOTHING,
    ASKS_KEY_DOWN,
    ASKS_KEY_UP,
    ASKS_PAUSE,
    ASKS_STEP,
    ASKS_SCREENSHOT,
    ASKS_QUIT
} ask_t;

typedef struct {
    ask_t ask;
    int key; /* of the MSX, as in keyboard.h */
} request_t;

/* False after a refusal. */
bool window_open(int width, int height);
void window_close(void);

void window_set_title(const char *title);
void window_show(const image_t *image);

/* The user's next request. If `wait` is false and there is none, ASKS_NOTHING. */
request_t window_request(bool wait);

#endif
