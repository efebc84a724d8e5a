/* What a case can show of a core. Each aspect gets a verdict of its own. */
#ifndef ASPECTS_H
#define ASPECTS_H

#include <stdint.h>

typedef enum {
    ASPECT_RUN,
    ASPECT_VRAM,
    ASPECT_PORT0,
    ASPECT_OTHER_PORTS,
    ASPECT_PICTURE,
    ASPECT_F,
    ASPECT_5S,
    ASPECT_C,
    ASPECT_SPRITE_NUMBER,
    ASPECT_FH,
    ASPECT_TR,
    ASPECT_BD,
    ASPECT_CE,
    ASPECT_COLLISION_XY,
    ASPECT_COLOUR,
    ASPECT_BORDER_X,
    ASPECT_FIXED_BITS,
    ASPECT_LOOSE_BITS, /* HR, VR, EO and the chip's number, in which sound cores differ */
    ASPECT_INT,
    ASPECTS
} aspect_t;

typedef struct {
    const char *name;            /* in a file of known differences, and in JUnit */
    const char *title;           /* of a cause */
    const char *rule, *evidence; /* for a trace that states no rule of its own */
} aspect_text_t;

extern const aspect_text_t ASPECT_TEXT[ASPECTS];

/* The bits of status register `number`, 0 to 15, that belong to an aspect. */
uint8_t aspect_bits(aspect_t aspect, unsigned number);

/* Those of the aspects that follow the beam, and of those that follow a command. */
uint8_t beam_bits(unsigned number);
uint8_t command_bits(unsigned number);

/* What a word for evidence means. */
const char *evidence_meaning(const char *evidence);

#endif
