/* Lets fields go by on the monitor, and keeps some of them as files. */
#ifndef SCREEN_WATCH_H
#define SCREEN_WATCH_H

#include "monitor.h"

/* Where the pictures go. The captures go beside it. */
extern const char *picture_directory;

/* Runs a little way into the next field, by when the monitor has seen all of this one. Returns its length. */
int finish_field(void);

/* For a field in which the rate changes: no monitor keeps its lock through that. */
void skip_field(void);

/* Shows one field, or an interlaced pair, and makes sure that it is of the kind meant. */
void show(const char *scene, int lines, int line_clocks);

void save_picture(const char *scene);
bool has_detail(const uint32_t *row, int width);

/* Finishes a field. Returns true if its picture is not that of the one before. */
bool picture_changes(void);

/* On HDMI, writes the words of the next two frames to DIRECTORY-MODE.tmds. */
void capture_hdmi(const char *mode);

#endif
