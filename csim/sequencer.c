/* The sequencer: the position and line that the picture follows, and what is latched once a line.
 * It runs 4h positions ahead of the sync counter, h being the horizontal adjust. */
#include "units.h"

enum { LINE_MASK = 511, FIRST_SPRITE_READ = 237 };

static v9938_mode_t selected_mode(const v9938_t *vdp)
{
    switch ((vdp->reg[0] & 0x0e) << 8 | (vdp->reg[1] & 0x18)) {
    case 0x000:
        return V9938_GRAPHIC1;
    case 0x200:
        return V9938_GRAPHIC2;
    case 0x400:
        return V9938_GRAPHIC3;
    case 0x008:
        return V9938_MULTICOLOUR;
    case 0x600:
        return V9938_GRAPHIC4;
    case 0x800:
        return V9938_GRAPHIC5;
    case 0xa00:
        return V9938_GRAPHIC6;
    case 0xe00:
        return V9938_GRAPHIC7;
    case 0x010:
        return V9938_TEXT1;
    case 0x410:
        return V9938_TEXT2;
    default:
        return V9938_UNDEFINED_MODE;
    }
}

static uint8_t schedule_for(const v9938_t *vdp, v9938_mode_t mode, bool fetching, bool sprites)
{
    if (is_bitmap(mode))
        return !fetching ? BLANK_SCHEDULE : sprites ? BITMAP_SPRITES_SCHEDULE : BITMAP_SCHEDULE;
    if (is_text(mode))
        return TEXT_SCHEDULE;
    return mode == V9938_GRAPHIC3 || vdp->options.eight_sprites ? CHAR2_SCHEDULE : CHAR1_SCHEDULE;
}

static void latch_line(v9938_t *vdp)
{
    const v9938_mode_t mode = selected_mode(vdp);
    const unsigned line = vdp->sequencer.picture_line;
    const unsigned lines = vdp->reg[9] & R9_LN ? 212 : 192;
    const bool was_active = vdp->sequencer.active;
    /* Equality tests, so that a well-timed change of LN skips the border. */
    const bool active = was_active ? line != lines : line == LINE_MASK;
    const bool fetching = active && (vdp->reg[1] & R1_BL);
    const bool sprites = fetching && !(vdp->reg[8] & R8_SPD) && mode <= V9938_GRAPHIC7;
    /* The sprites have a test of their own, a line sooner. They stay closed if only the picture goes on. */
    const bool closed = active && line != LINE_MASK && (vdp->sequencer.sprites_closed || line == lines - 1);

    vdp->sequencer.position = LINE_LATCH;
    vdp->sequencer.mode = (uint8_t)mode;
    vdp->sequencer.schedule = schedule_for(vdp, mode, fetching, sprites);
    vdp->sequencer.interleaved = (vdp->reg[0] & 0x0a) == 0x0a;
    vdp->sequencer.long_address = vdp->reg[0] & 0x0c;
    vdp->sequencer.late = vdp->reg[25] & R25_YJK;
    vdp->display.yae = vdp->reg[25] & R25_YAE;
    vdp->sequencer.active = active;
    vdp->sequencer.ending = was_active && !active;
    vdp->sequencer.display = fetching && was_active;
    vdp->sequencer.sprites_shown = sprites && was_active;
    vdp->sequencer.sprites_wanted = sprites && !closed;
    vdp->sequencer.sprites_closed = closed;
    address_new_line(vdp);
    sprites_new_line(vdp);
}

static int first_line(const v9938_t *vdp)
{
    return (is_pal(vdp) ? -54 : -27) + (vdp->reg[9] & R9_LN ? 10 : 0) - vdp->options.vertical_offset;
}

unsigned sequencer_load_line(const v9938_t *vdp)
{
    return (unsigned)(15 - signed_nibble(vdp->reg[18] >> 4));
}

void sequencer_count_line(v9938_t *vdp)
{
    const bool loads = vdp->sync.line == sequencer_load_line(vdp);
    vdp->sequencer.picture_line = (loads ? first_line(vdp) : vdp->sequencer.picture_line + 1) & LINE_MASK;
}

static void reload(v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    sequencer_count_line(vdp);
    vdp->sequencer.position = RELOAD;
    vdp->sequencer.waiting = false;
    if (position == RELOAD)
        return;

    /* A jump skips some sprite fetches, so the line's remaining sprites are given up. */
    vdp->sequencer.sprites_wanted = false;
    vdp->sprites.valid = 0;
    const unsigned first_read = FIRST_SPRITE_READ + (vdp->sequencer.late ? YJK_DELAY : 0);
    if (position > first_read && position < PICTURE_END)
        sprite_line_clear(vdp, lesser((position - first_read) / 4, 256));
}

unsigned sequencer_quiet(const v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    const unsigned quiet = stop_at(LINE_LATCH + GRID - position, position, RELOAD);
    return vdp->sprites.cells || vdp->sprites.valid || vdp->sequencer.sprites_wanted
               ? stop_at(quiet, position, PICTURE_END)
               : quiet;
}

void sequencer_edge(v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    if (position == PICTURE_END)
        sprite_line_clear(vdp, 256);
    if (vdp->sync.x == sync_reload_position(vdp)) {
        reload(vdp);
    } else if (position == RELOAD) {
        vdp->sequencer.position = RELOAD - 4;
        vdp->sequencer.waiting = true;
    } else if (position == LINE_LATCH + GRID) {
        latch_line(vdp);
    }
}
