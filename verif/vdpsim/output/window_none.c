#include "base/report.h"
#include "output/window.h"

bool window_open(int width, int height)
{
    (void)width;
    (void)height;
    return refuse("this vdpsim was built without SDL2: install libsdl2-dev and run make again");
}

void window_close(void)
{
}

void window_set_title(const char *title)
{
    (void)title;
}

void window_show(const image_t *image)
{
    (void)image;
}

request_t window_request(bool wait)
{
    (void)wait;
    return (request_t){.ask = ASKS_QUIT};
}
