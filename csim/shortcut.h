/* All that the plain model knows of the short cuts: four calls, at the edge of the library. With
 * -DV9938_PLAIN they do nothing, and the files named shortcut_* are empty. */
#ifndef V9938_SHORTCUT_H
#define V9938_SHORTCUT_H

#include "units.h"

#ifdef V9938_PLAIN

#define shortcut_forget(vdp)             (void)(vdp)
#define shortcut_settle(vdp)             (void)(vdp)
#define shortcut_note_frame(vdp)         (void)(vdp)
#define shortcut_note_access(vdp, value) (void)(value)

#else

#define shortcut_forget      PRIVATE(shortcut_forget)
#define shortcut_settle      PRIVATE(shortcut_settle)
#define shortcut_note_frame  PRIVATE(shortcut_note_frame)
#define shortcut_note_access PRIVATE(shortcut_note_access)

BEGIN_PRIVATE

/* The state is new, and nothing that was worked out from the old one holds. */
void shortcut_forget(v9938_t *vdp);

/* Does all that was put off, so that the state is just what the plain model would have. */
void shortcut_settle(v9938_t *vdp);

void shortcut_note_frame(v9938_t *vdp);

/* v9938_read or v9938_write has begun a strobe, which carries `value`. */
void shortcut_note_access(v9938_t *vdp, uint8_t value);

END_PRIVATE

#endif
#endif
