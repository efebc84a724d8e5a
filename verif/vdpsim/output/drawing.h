/* Boxes and labels for diagrams. All must lie within the image. */
#ifndef DRAWING_H
#define DRAWING_H

#include "base/image.h"

enum { LETTER_WIDTH = 12, LETTER_HEIGHT = 14 };

void draw_box(const image_t *image, int left, int top, int width, int height, uint32_t colour);

/* Capitals and digits; any other character is a space. Returns the column after the text. */
int draw_text(const image_t *image, int left, int top, const char *text, uint32_t colour);

#endif
