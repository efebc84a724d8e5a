/* The field that is being drawn and the two before it, and the pictures made from them. */
#ifndef FIELDS_H
#define FIELDS_H

#include "base/image.h"
#include "picture_area.h"

typedef struct {
    image_t frame; /* laid out as for v9938_set_frame */
    picture_area_t area;
} field_t;

typedef struct {
    field_t drawing, last, before_last; /* a field that has not been has no pixels */
    uint8_t scale[32];                  /* from a level on the pins to a picture's */
} fields_t;

void fields_init(fields_t *fields, v9938_chip_t chip);
void fields_free(fields_t *fields);

/* Call it as each line begins, with the registers that place the picture, and EO. */
void fields_begin_line(fields_t *fields, int line, uint8_t r9, uint8_t r18, bool yjk, bool second);

/* Stores a line that was taken from the pins: `levels` holds red, green << 8 and blue << 16. */
void fields_store_line(fields_t *fields, int line, const uint32_t *levels, int count);

/* The field being drawn becomes the last. */
void fields_end_field(fields_t *fields);

/* Before any field is whole, these show as much of the first as there is. */
image_t fields_raster(const fields_t *fields);
image_t fields_picture(const fields_t *fields);

#endif
