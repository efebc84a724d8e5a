/* Plain ROM and RAM. */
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

typedef struct {
    uint8_t bytes[ADDRESSES];
    windows_t windows;
} ram_t;

/* Clears the RAM. */
device_t ram_device(ram_t *ram);

#endif
