/* A screen file as the INPUT of a run: it goes through the CPU's ports, as a viewer would send it. */
#include "formats/screen_file.h"
#include "inputs.h"

#include <stdlib.h>

enum {
    SAFE_GAP = 144,  /* clocks between writes, in any mode */
    BITMAP_GAP = 80, /* in a bitmap mode with the display off */
    R1_BL = 0x40,
    R2_ODD_PAGE = 0x20,
    R7_WHITE_TEXT = 0xf0,
    R8_SPD = 0x02,
    R8_VR = 0x08,
    R9_LN = 0x80,
    R9_IL_EO = 0x0c
};

static const char *palette_path;

const option_t screen_options[] = {
    {"palette", "FILE", "a palette file (.pl5, .pal) for a screen file", parse_path, &palette_path},
    {0},
};

static void put(session_t *session, unsigned gap, unsigned port, unsigned value)
{
    session_run_until(session, session_clock(session) + gap);
    session_write(session, port, (uint8_t)value);
}

static void set_register(session_t *session, unsigned number, unsigned value)
{
    put(session, SAFE_GAP, 1, value);
    put(session, SAFE_GAP, 1, 0x80 | number);
}

static unsigned kilobytes(unsigned ram)
{
    return ram_size(ram_with_size(ram));
}

static void set_mode(session_t *session, const screen_t *screen)
{
    const screen_mode_t *mode = screen->mode;
    const bool interlaced = screen->pages == 2;
    set_register(session, 8, R8_SPD | (kilobytes(session_config(session)->ram) >= V9938_RAM_64K ? R8_VR : 0));
    set_register(session, 9, (mode->page_bytes ? R9_LN : 0) | (interlaced ? R9_IL_EO : 0));
    for (unsigned number = 0; number < sizeof mode->registers; number++)
        set_register(session, number,
                     mode->registers[number] | (number == 2 && interlaced ? R2_ODD_PAGE : 0));
    if (mode->r25)
        set_register(session, 25, mode->r25);
    set_register(session, 7, mode->number == 0 ? R7_WHITE_TEXT : 0);
    session_run_until(session, session_clock(session) + V9938_LINE_CLOCKS); /* the mode's latch */
}

static void send_page(session_t *session, const screen_t *screen, unsigned page)
{
    const unsigned page_bytes = screen->mode->page_bytes;
    const uint8_t *bytes = screen->page[page];
    size_t count = screen_mode_bytes(screen->mode);
    while (count > 0 && bytes[count - 1] == 0) /* VRAM starts clear */
        count--;

    set_register(session, 14, page * page_bytes >> 14);
    put(session, SAFE_GAP, 1, 0x00);
    put(session, SAFE_GAP, 1, 0x40);
    for (size_t i = 0; i < count; i++)
        put(session, page_bytes ? BITMAP_GAP : SAFE_GAP, 0, bytes[i]);
}

static void drive(void *state, session_t *session)
{
    const screen_t *screen = state;
    set_mode(session, screen);
    for (unsigned page = 0; page < screen->pages; page++)
        send_page(session, screen, page);
    for (size_t i = 0; i < screen->palette.size; i++)
        put(session, SAFE_GAP, 2, screen->palette.bytes[i]);
    set_register(session, 1, screen->mode->registers[1] | R1_BL);

    /* The rest of this field, then a whole one for each page. */
    for (unsigned field = 0; field <= screen->pages; field++)
        session_run_field(session);
}

static bool fits_in_ram(const screen_t *screen, const char *path, unsigned ram)
{
    const unsigned least = screen->mode->ram_kilobytes,
                   pages = screen->pages * screen->mode->page_bytes >> 10;
    const unsigned needed = pages > least ? pages : least;
    return needed <= kilobytes(ram) || refuse("%s: this picture needs --ram %u", path, needed);
}

static bool note_idle_palette(session_t *session)
{
    if (palette_path && !is_screen_file(session_config(session)->name))
        note("--palette has no effect without a screen file");
    return true;
}

const watcher_t screen_watcher = {note_idle_palette, NULL};

static bool suits_chip(const screen_t *screen, const char *path, v9938_chip_t chip)
{
    return !screen->mode->r25 || chip == V9938_CHIP_V9958 ||
           refuse("%s: SCREEN %u has YJK colours, which only a V9958 can show: add --chip v9958", path,
                  screen->mode->number);
}

static void *load(const char *path, session_config_t *config)
{
    screen_t *screen = allocate(sizeof *screen);
    if (screen_load(screen, path, palette_path) && suits_chip(screen, path, config->chip) &&
        fits_in_ram(screen, path, config->ram)) {
        config->clocks = (uint64_t)screen->pages * screen_mode_bytes(screen->mode) * SAFE_GAP;
        return screen;
    }
    free(screen);
    return NULL;
}

const source_t screen_source = {"a screen file (.sc0 to .sc8, .sr5, .gl5, .s12 and others)", is_screen_file,
                                load, drive, free};
