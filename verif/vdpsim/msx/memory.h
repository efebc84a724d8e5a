/* Plain ROM, and RAM behind a mapper. */
#ifndef MEMORY_H
#define MEMORY_H

#include "msx/device.h"

#include <stddef.h>

typedef struct {
    uint8_t *bytes; /* for the caller to free */
    windows_t windows;
} rom_t;

/* Reads a file of exactly `size` bytes, which the Z80 will see from `address` on. */
bool rom_load(rom_t *rom, const char *path, unsigned address, size_t size);
device_t rom_device(rom_t *rom);

enum { RAM_SEGMENTS = 32 };

/* Ports FCh to FFh choose which segment each page shows. */
typedef struct {
    uint8_t segments[RAM_SEGMENTS][PAGE_BYTES];
    uint8_t chosen[PAGES];
    windows_t windows;
} ram_t;

/* Clears the RAM, and shows segment 0 in every page. */
device_t ram_device(ram_t *ram);

static inline uint8_t *ram_byte(ram_t *ram, uint16_t address)
{
    return &ram->segments[ram->chosen[address / PAGE_BYTES]][address % PAGE_BYTES];
}

#endif
