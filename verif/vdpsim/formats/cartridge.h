/* A cartridge's ROM image, and what can be told from it: its mapper, or else where it lies. */
#ifndef CARTRIDGE_H
#define CARTRIDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CARTRIDGE_MAX_BYTES = 65 << 20 /* the largest mapper's 64 MB, and padding */ };

typedef enum {
    MAPPER_GUESS,
    MAPPER_PLAIN,
    MAPPER_ASCII8,
    MAPPER_ASCII16,
    MAPPER_KONAMI,
    MAPPER_KONAMI_SCC,
    MAPPER_NEO8,
    MAPPER_NEO16,
    MAPPER_ASCII16X,
    MAPPERS
} mapper_t;

#define MAPPER_NAMES "ascii8, ascii16, ascii16-x, konami, konami-scc, neo8, neo16 or plain"

typedef struct {
    mapper_t mapper;
    uint8_t *rom;
    size_t size;      /* padded with FF to a power of two */
    unsigned address; /* of its first byte, if it has no mapper */

    /* From the header; 0 for none. The BIOS calls the first, and BASIC runs the second. */
    uint16_t start_address, basic_program;
} cartridge_t;

/* MAPPER_GUESS if `name` is no mapper's. */
mapper_t mapper_named(const char *name);
const char *mapper_name(mapper_t mapper);

/* Copies the image. `path` is only for messages. */
bool cartridge_load(cartridge_t *cartridge, const char *path, const uint8_t *bytes, size_t size,
                    mapper_t mapper);
void cartridge_free(cartridge_t *cartridge);

#endif
