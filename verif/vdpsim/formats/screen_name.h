/* What the name of a screen file tells, and the files that belong to it. */
#ifndef SCREEN_NAME_H
#define SCREEN_NAME_H

#include "formats/screen_mode.h"

typedef enum {
    FORM_DUMP,       /* a piece of VRAM, as in bsave.h */
    FORM_COPY,       /* a rectangle, as in copy_file.h */
    FORM_BOTH_FIELDS /* the 424 lines of an interlaced picture, in their order on the screen */
} screen_form_t;

typedef struct {
    const screen_mode_t *mode; /* NULL if it is no screen file */
    screen_form_t form;
    const char *partner; /* the ending of the other half of an interlaced pair, or NULL */
    bool is_lower;       /* this half has the lower line of each two */
} screen_name_t;

screen_name_t screen_name(const char *path);

/* The file beside `path` that has `ending` instead, for the caller to free; or NULL. MSX disks know no
 * letter case, so any matches, but the same stem is preferred. */
char *find_companion(const char *path, const char *ending);

#endif
