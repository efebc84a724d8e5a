/* A ROM cartridge: a plain image, or one behind one of the four common mappers. */
#ifndef CARTRIDGE_H
#define CARTRIDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CARTRIDGE_MAX_BYTES = 4 << 20 };

typedef enum {
    MAPPER_GUESS,
    MAPPER_PLAIN,
    MAPPER_ASCII8,
    MAPPER_ASCII16,
    MAPPER_KONAMI,
    MAPPER_KONAMI_SCC
} mapper_t;

typedef struct {
    mapper_t mapper;
    uint8_t *rom;
    size_t size;      /* padded with FF to a power of two */
    unsigned address; /* of its first byte, if it has no mapper */
} cartridge_t;

/* MAPPER_GUESS if `name` is no mapper's. */
mapper_t mapper_named(const char *name);
const char *mapper_name(mapper_t mapper);

/* Copies `image`. `path` is only for messages. */
bool cartridge_load(cartridge_t *cartridge, const char *path, const uint8_t *image, size_t size,
                    mapper_t mapper);
void cartridge_free(cartridge_t *cartridge);

#endif
