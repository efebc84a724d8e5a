/* A ROM cartridge: a plain image, or one behind one of the four common mappers. */
#ifndef CARTRIDGE_H
#define CARTRIDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    WINDOW_BYTES = 0x2000,
    WINDOWS = 8, /* in the Z80's 64 KB */
    CARTRIDGE_MAX_BYTES = 4 << 20
};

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
    uint8_t *rom;                   /* padded with FF to a power of two */
    unsigned banks;                 /* of WINDOW_BYTES */
    const uint8_t *window[WINDOWS]; /* what the Z80 sees; NULL where there is nothing */
} cartridge_t;

/* MAPPER_GUESS if `name` is no mapper's. */
mapper_t mapper_named(const char *name);
const char *mapper_name(mapper_t mapper);

/* Copies `image`. `path` is only for messages. */
bool cartridge_load(cartridge_t *cartridge, const char *path, const uint8_t *image, size_t size,
                    mapper_t mapper);
void cartridge_free(cartridge_t *cartridge);

void cartridge_write(cartridge_t *cartridge, uint16_t address, uint8_t value);

#endif
