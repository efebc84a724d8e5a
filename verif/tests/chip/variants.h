/* The builds of vdpsim_variants.v. */
#ifndef VARIANTS_H
#define VARIANTS_H

#include "engine/rtl.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    IRREGULAR_ENABLE, /* every part, on a faster clock whose other edges see random inputs */
    NO_LIGHT_PEN,
    NO_MOUSE,
    NO_COLOUR_BUS,
    NO_EXTERNAL_SYNC,
    NO_EXPANSION_RAM,
    NO_COMPOSITE,
    NO_PARTS,
    VARIANTS
} variant_t;

/* Of the V9958 there are only the first and the last. */
rtl_t *rtl_open_variant_v9938(uint32_t seed, variant_t variant);
rtl_t *rtl_open_variant_v9958(uint32_t seed, variant_t variant);

#ifdef __cplusplus
}
#endif
#endif
