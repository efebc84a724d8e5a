#include "base/report.h"
#include "msx/keyboard.h"
#include "output/window.h"

#include <SDL.h>
#include <signal.h>

/* The keys whose names on an MSX differ from SDL's. */
static const struct {
    SDL_Scancode code;
    const char *name;
} RENAMED_KEYS[] = {
    {SDL_SCANCODE_LSHIFT, "SHIFT"},   {SDL_SCANCODE_RSHIFT, "SHIFT"},     {SDL_SCANCODE_LCTRL, "CTRL"},
    {SDL_SCANCODE_RCTRL, "CTRL"},     {SDL_SCANCODE_LALT, "GRAPH"},       {SDL_SCANCODE_RALT, "CODE"},
    {SDL_SCANCODE_CAPSLOCK, "CAPS"},  {SDL_SCANCODE_ESCAPE, "ESC"},       {SDL_SCANCODE_BACKSPACE, "BS"},
    {SDL_SCANCODE_INSERT, "INS"},     {SDL_SCANCODE_DELETE, "DEL"},       {SDL_SCANCODE_KP_ENTER, "RETURN"},
    {SDL_SCANCODE_F7, "SELECT"},      {SDL_SCANCODE_F8, "STOP"},          {SDL_SCANCODE_KP_8, "JOY1-UP"},
    {SDL_SCANCODE_KP_2, "JOY1-DOWN"}, {SDL_SCANCODE_KP_4, "JOY1-LEFT"},   {SDL_SCANCODE_KP_6, "JOY1-RIGHT"},
    {SDL_SCANCODE_KP_0, "JOY1-A"},    {SDL_SCANCODE_KP_PERIOD, "JOY1-B"},
};

static const char *const PAD_BUTTONS[SDL_CONTROLLER_BUTTON_MAX] = {
    [SDL_CONTROLLER_BUTTON_DPAD_UP] = "JOY1-UP",
    [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = "JOY1-DOWN",
    [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = "JOY1-LEFT",
    [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = "JOY1-RIGHT",
    [SDL_CONTROLLER_BUTTON_A] = "JOY1-A",
    [SDL_CONTROLLER_BUTTON_B] = "JOY1-B",
};

static SDL_Window *window;
static SDL_Renderer *renderer;
static SDL_Texture *texture;

/* Without a display SDL falls back on a driver that shows nothing. */
static bool is_invisible(void)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return !SDL_getenv("SDL_VIDEODRIVER") &&
           (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0);
}

bool window_open(int width, int height)
{
    /* SDL turns these into SDL_QUIT only if nobody else handles them. */
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || is_invisible())
        return refuse("cannot open a window: there is no display");
    if (SDL_CreateWindowAndRenderer(width, height, SDL_WINDOW_RESIZABLE, &window, &renderer) == 0)
        texture =
            SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING, width, height);
    if (!texture)
        return refuse("cannot open a window: %s", SDL_GetError());
    SDL_RenderSetLogicalSize(renderer, width, height);
    SDL_StopTextInput();
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER); /* without it there is still the keypad */
    return true;
}

void window_close(void)
{
    SDL_DestroyRenderer(renderer);
    SDL_DestroyWindow(window);
    SDL_Quit();
}

void window_set_title(const char *title)
{
    SDL_SetWindowTitle(window, title);
}

static void redraw(void)
{
    SDL_RenderClear(renderer);
    SDL_RenderCopy(renderer, texture, NULL, NULL);
    SDL_RenderPresent(renderer);
}

void window_show(const image_t *image)
{
    SDL_UpdateTexture(texture, NULL, image->pixels, image->width * (int)sizeof *image->pixels);
    redraw();
}

static int msx_key(SDL_Scancode code)
{
    const char *name = SDL_GetScancodeName(code);
    for (size_t i = 0; i < COUNT(RENAMED_KEYS); i++)
        if (RENAMED_KEYS[i].code == code)
            name = RENAMED_KEYS[i].name;
    return key_named(name);
}

static request_t key_request(const SDL_KeyboardEvent *event)
{
    const SDL_Scancode code = event->keysym.scancode;
    const bool down = event->state == SDL_PRESSED;
    if (down && code == SDL_SCANCODE_F10)
        return (request_t){.ask = ASKS_STEP};
    if (event->repeat)
        return (request_t){.ask = ASKS_NOTHING};
    if (down && (code == SDL_SCANCODE_F9 || code == SDL_SCANCODE_PAUSE))
        return (request_t){.ask = ASKS_PAUSE};
    if (down && code == SDL_SCANCODE_F12)
        return (request_t){.ask = ASKS_SCREENSHOT};
    const int key = msx_key(code);
    return (request_t){key == NO_KEY ? ASKS_NOTHING : down ? ASKS_KEY_DOWN : ASKS_KEY_UP, key};
}

static request_t button_request(const SDL_ControllerButtonEvent *event)
{
    const char *name = event->button < COUNT(PAD_BUTTONS) ? PAD_BUTTONS[event->button] : NULL;
    if (!name)
        return (request_t){.ask = ASKS_NOTHING};
    return (request_t){event->state == SDL_PRESSED ? ASKS_KEY_DOWN : ASKS_KEY_UP, key_named(name)};
}

request_t window_request(bool wait)
{
    request_t request = {.ask = ASKS_NOTHING};
    SDL_Event event;
    while (request.ask == ASKS_NOTHING && (wait ? SDL_WaitEvent(&event) : SDL_PollEvent(&event))) {
        if (event.type == SDL_QUIT) /* also Ctrl-C */
            request.ask = ASKS_QUIT;
        else if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP)
            request = key_request(&event.key);
        else if (event.type == SDL_CONTROLLERBUTTONDOWN || event.type == SDL_CONTROLLERBUTTONUP)
            request = button_request(&event.cbutton);
        else if (event.type == SDL_CONTROLLERDEVICEADDED)
            SDL_GameControllerOpen(event.cdevice.which);
        else if (event.type == SDL_WINDOWEVENT && wait)
            redraw();
    }
    return request;
}
