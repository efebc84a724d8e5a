#include "engine/fields.h"

#include "engine/pins.h"

#include <string.h>

enum { NTSC_LINES = 262, PAL_LINES = 313 };

static uint32_t *row_of(const image_t *image, int y)
{
    return image->pixels + (ptrdiff_t)y * image->width;
}

static void begin_field(field_t *field, image_t spare)
{
    if (spare.pixels)
        memset(spare.pixels, 0, sizeof(uint32_t[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH]));
    *field = (field_t){.frame = spare.pixels ? spare : image_new(V9938_FRAME_WIDTH, V9938_FRAME_HEIGHT)};
}

void fields_init(fields_t *fields, v9938_chip_t chip)
{
    *fields = (fields_t){0};
    unsigned brightest = pin_mask_out(chip, OUT_RED);
    for (unsigned level = 0; level <= brightest; level++)
        fields->scale[level] = (uint8_t)((255 * level + brightest / 2) / brightest);
    begin_field(&fields->drawing, (image_t){0});
}

void fields_free(fields_t *fields)
{
    image_free(&fields->drawing.frame);
    image_free(&fields->last.frame);
    image_free(&fields->before_last.frame);
}

void fields_end_field(fields_t *fields)
{
    image_t spare = fields->before_last.frame;
    fields->before_last = fields->last;
    fields->last = fields->drawing;
    begin_field(&fields->drawing, spare);
}

void fields_begin_line(fields_t *fields, int line, uint8_t r9, uint8_t r18, bool yjk, bool second)
{
    fields->drawing.area.lines = (uint16_t)(line + 1);
    picture_area_follow(&fields->drawing.area, line, r9, r18, yjk, second);
}

void fields_store_line(fields_t *fields, int line, const uint32_t *levels, int count)
{
    const uint8_t *scale = fields->scale;
    if (line >= V9938_FRAME_HEIGHT)
        return;
    uint32_t *row = row_of(&fields->drawing.frame, line);
    for (int x = 0; x < count; x++)
        row[x] = scale[levels[x] & 31] << 16 | scale[levels[x] >> 8 & 31] << 8 | scale[levels[x] >> 16 & 31];
}

static const field_t *shown(const fields_t *fields)
{
    return fields->last.frame.pixels ? &fields->last : &fields->drawing;
}

image_t fields_raster(const fields_t *fields)
{
    const field_t *field = shown(fields);
    image_t raster = image_new(V9938_FRAME_WIDTH,
                               field->area.lines <= (NTSC_LINES + PAL_LINES) / 2 ? NTSC_LINES : PAL_LINES);
    memcpy(raster.pixels, field->frame.pixels, sizeof(uint32_t[V9938_FRAME_WIDTH]) * (size_t)raster.height);
    return raster;
}

image_t fields_picture(const fields_t *fields)
{
    const field_t *last = shown(fields), *other = &fields->before_last;
    image_t picture = image_new(V9938_PICTURE_WIDTH, 2 * last->area.height);
    for (int y = 0; y < picture.height; y++) {
        const field_t *field = other->frame.pixels && picture_row_is_older(&last->area, y) ? other : last;
        memcpy(row_of(&picture, y), row_of(&field->frame, field->area.top + y / 2) + field->area.left,
               sizeof(uint32_t[V9938_PICTURE_WIDTH]));
    }
    return picture;
}
