/* Builds the user's adapter with Verilator, as a library, and loads it. */
#ifndef BUILD_H
#define BUILD_H

#include "check/core.h"

#include <stddef.h>

typedef struct {
    const char *top;
    const char *const *words; /* for Verilator: the files, then the user's flags */
    size_t word_count;
    const char *folder; /* holds every build, each in a folder of its own */
} recipe_t;

/* It builds only if a word, Verilator or a file that Verilator read has changed. NULL after a refusal. */
const core_t *build_core(const recipe_t *recipe);

#endif
