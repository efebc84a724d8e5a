/* The caller's pictures: which frame is drawn, where the picture lies in it, and the last whole field. The
 * chip itself knows nothing of this, so none of it is saved. */
#include "picture_area.h"

#include "shortcut.h"

enum { FIRST_LIT_LINE = 16, NTSC_LIT_LINES = 243, PAL_LIT_LINES = 294, LIT_LEFT = 101, LIT_COLUMNS = 570 };

static void follow_registers(v9938_t *vdp, unsigned line)
{
    picture_area_follow(&vdp->output.drawing, (int)line, vdp->reg[9], vdp->reg[18], vdp->reg[25] & R25_YJK,
                        vdp->sync.field);
}

void picture_note_registers(v9938_t *vdp)
{
    follow_registers(vdp, vdp->sync.line + (vdp->sync.clock > 0U));
}

/* The beam is somewhere new, so the field that it is in has not been drawn from its top. */
void picture_restart(v9938_t *vdp)
{
    vdp->output.incomplete = vdp->sync.line >= FIRST_LIT_LINE;
    follow_registers(vdp, 0);
}

static void aim(v9938_t *vdp)
{
    vdp->frame = vdp->output.skipping ? NULL : vdp->output.frame;
}

/* The finished field is kept, and the oldest is drawn over. */
static void rotate(v9938_t *vdp, own_fields_t *own)
{
    uint32_t *oldest = own->before_last;
    own->before_last = own->last;
    own->before_last_area = vdp->output.last;
    own->last = vdp->output.frame;
    vdp->output.frame = oldest;
    aim(vdp);
}

/* The sync counter has gone back to line 0, after so many `lines`. */
void picture_end_field(v9938_t *vdp, unsigned lines)
{
    if (!vdp->output.incomplete && !vdp->output.skipping) {
        if (vdp->output.own)
            rotate(vdp, vdp->output.own);
        vdp->output.last = vdp->output.drawing;
        vdp->output.last.lines = (uint16_t)lines;
    }
    picture_restart(vdp);
}

void v9938_set_frame(v9938_t *vdp, uint32_t *frame, size_t pitch)
{
    vdp->output.own = NULL;
    vdp->output.frame = frame;
    vdp->pitch = pitch;
    aim(vdp);
    shortcut_note_frame(vdp);
}

void v9938_set_skipping(v9938_t *vdp, bool skipping)
{
    vdp->output.incomplete |= (skipping || vdp->output.skipping) && vdp->sync.line >= FIRST_LIT_LINE;
    vdp->output.skipping = skipping;
    aim(vdp);
    shortcut_note_frame(vdp);
}

/* Before any field is whole, the first stands in. */
static const picture_area_t *last_area(const v9938_t *vdp)
{
    return vdp->output.last.lines ? &vdp->output.last : &vdp->output.drawing;
}

const uint32_t *v9938_frame(const v9938_t *vdp)
{
    return vdp->output.own && vdp->output.last.lines ? vdp->output.own->last : vdp->output.frame;
}

v9938_rect_t v9938_picture_rect(const v9938_t *vdp)
{
    const picture_area_t *area = last_area(vdp);
    return (v9938_rect_t){area->left, area->top, V9938_PICTURE_WIDTH, area->height};
}

v9938_rect_t v9938_visible_rect(const v9938_t *vdp)
{
    return (v9938_rect_t){LIT_LEFT, FIRST_LIT_LINE, LIT_COLUMNS,
                          last_area(vdp)->pal ? PAL_LIT_LINES : NTSC_LIT_LINES};
}

/* What an external reset has cut off a field is black. */
static void copy_line(uint8_t *rgb, const uint32_t *frame, size_t pitch, const picture_area_t *area, int line)
{
    const bool drawn = !area->lines || area->top + line < area->lines;
    const uint32_t *pixels = &frame[(size_t)(area->top + line) * pitch + area->left];
    for (size_t x = 0; x < V9938_PICTURE_WIDTH; x++)
        for (unsigned gun = 0; gun < 3; gun++)
            rgb[3 * x + gun] = drawn ? (uint8_t)(pixels[x] >> (16 - 8 * gun)) : 0;
}

int v9938_picture(const v9938_t *vdp, uint8_t rgb[V9938_PICTURE_BYTES])
{
    const own_fields_t *own = vdp->output.own;
    const picture_area_t *area = last_area(vdp);
    const int rows = v9938_frame(vdp) ? 2 * area->height : 0;
    for (int row = 0; row < rows; row++) {
        const bool older = own && own->before_last_area.lines && picture_row_is_older(area, row);
        copy_line(&rgb[(size_t)row * V9938_PICTURE_WIDTH * 3], older ? own->before_last : v9938_frame(vdp),
                  vdp->pitch, older ? &own->before_last_area : area, row / 2);
    }
    return rows;
}
