/* Any bytes pass for a picture without a header, so what a wrong name or a failed download leaves must be
 * told apart. */
#ifndef FOREIGN_FILE_H
#define FOREIGN_FILE_H

#include <stddef.h>
#include <stdint.h>

/* What the file is instead of VRAM's contents ("a ZIP archive"), or NULL. */
const char *foreign_kind(const uint8_t *file, size_t size);

#endif
