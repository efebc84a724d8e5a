/* Finds and reads the machine's ROMs: the system's C-BIOS, or the user's own. */
#ifndef BIOS_H
#define BIOS_H

#include "msx/memory.h"

enum { MAIN_ROM, LOGO_ROM, SUB_ROM, ROMS };

/* All zeros is the system's C-BIOS for an MSX2 at 50 Hz. */
typedef struct {
    const char *paths[ROMS]; /* one folder, or files in any order */
    bool msx2_plus, sixty_hz;
} bios_choice_t;

/* A ROM that the user has not given stays empty. False after a refusal; the caller frees them even then. */
bool bios_load(rom_t roms[ROMS], const bios_choice_t *choice);

/* The rate that the BIOS declares: 50 or 60. */
unsigned bios_hz(const rom_t roms[ROMS]);

#endif
