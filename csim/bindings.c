/* The calls for other languages, which need not know the size or the layout of any struct. */
#include "units.h"

#include <stdlib.h>

enum { FRAMES = 3, FRAME_PIXELS = V9938_FRAME_HEIGHT * V9938_FRAME_WIDTH };

typedef struct {
    v9938_t vdp; /* first, so that v9938_destroy can free the whole */
    own_fields_t fields;
    uint8_t vram[V9938_VRAM_BYTES];
    uint32_t frames[FRAMES][FRAME_PIXELS];
} created_t;

static bool is_ram(unsigned ram)
{
    const unsigned size = ram & ~(unsigned)V9938_RAM_EXPANSION;
    return size == V9938_RAM_16K || size == V9938_RAM_32K || size == V9938_RAM_64K || size == V9938_RAM_128K;
}

v9938_t *v9938_create(v9938_chip_t chip, unsigned ram)
{
    if ((chip != V9938_CHIP_V9938 && chip != V9938_CHIP_V9958) || !is_ram(ram))
        return NULL;
    created_t *created = calloc(1, sizeof *created);
    if (!created)
        return NULL;
    for (size_t frame = 0; frame < FRAMES; frame++)
        for (size_t pixel = 0; pixel < FRAME_PIXELS; pixel++)
            created->frames[frame][pixel] = OPAQUE;
    v9938_init_chip(&created->vdp, created->vram, ram, chip);
    v9938_set_frame(&created->vdp, created->frames[0], V9938_FRAME_WIDTH);
    created->fields = (own_fields_t){.last = created->frames[1], .before_last = created->frames[2]};
    created->vdp.output.own = &created->fields;
    return &created->vdp;
}

void v9938_destroy(v9938_t *vdp)
{
    free(vdp);
}

uint8_t *v9938_vram(v9938_t *vdp)
{
    return vdp->vram;
}

uint32_t v9938_tick_scalar(v9938_t *vdp, unsigned low, unsigned mode, unsigned cd, unsigned c)
{
    vdp->output.pins = v9938_tick(vdp, (v9938_in_t){(uint8_t)low, mode & 3, (uint8_t)cd, (uint8_t)c});
    return vdp->output.pins.high;
}

int64_t v9938_query(const v9938_t *vdp, v9938_item_t item)
{
    const v9938_out_t pins = vdp->output.pins;
    const v9938_probe_t probe = v9938_probe(vdp);
    const v9938_rect_t picture = v9938_picture_rect(vdp), visible = v9938_visible_rect(vdp);
    const int64_t items[] = {
        [V9938_ITEM_HIGH] = pins.high,
        [V9938_ITEM_CD] = pins.cd,
        [V9938_ITEM_AD] = pins.ad,
        [V9938_ITEM_RD] = pins.rd,
        [V9938_ITEM_C] = pins.c,
        [V9938_ITEM_RED] = pins.red,
        [V9938_ITEM_GREEN] = pins.green,
        [V9938_ITEM_BLUE] = pins.blue,
        [V9938_ITEM_VIDEO] = pins.video,
        [V9938_ITEM_CLOCKS] = (int64_t)probe.clocks,
        [V9938_ITEM_FIELDS] = probe.fields,
        [V9938_ITEM_LOST_ACCESSES] = probe.lost_accesses,
        [V9938_ITEM_SPOILT_WRITES] = probe.spoilt_writes,
        [V9938_ITEM_OVERRUN_COMMANDS] = probe.overrun_commands,
        [V9938_ITEM_LINE] = probe.line,
        [V9938_ITEM_CLOCK] = probe.clock,
        [V9938_ITEM_PICTURE_LINE] = probe.picture_line,
        [V9938_ITEM_MODE] = probe.mode,
        [V9938_ITEM_INTERLEAVED] = probe.interleaved,
        [V9938_ITEM_OWNER] = probe.owner,
        [V9938_ITEM_COMMAND] = probe.command,
        [V9938_ITEM_PICTURE_X] = picture.x,
        [V9938_ITEM_PICTURE_Y] = picture.y,
        [V9938_ITEM_PICTURE_WIDTH] = picture.width,
        [V9938_ITEM_PICTURE_HEIGHT] = picture.height,
        [V9938_ITEM_VISIBLE_X] = visible.x,
        [V9938_ITEM_VISIBLE_Y] = visible.y,
        [V9938_ITEM_VISIBLE_WIDTH] = visible.width,
        [V9938_ITEM_VISIBLE_HEIGHT] = visible.height,
    };
    return (size_t)item < sizeof items / sizeof items[0] ? items[item] : -1;
}
