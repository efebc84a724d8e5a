#include "msx/memory.h"

#include "base/files.h"
#include "base/report.h"

#include <string.h>

enum { MAPPER_PORT = 0xfc };

static void show(windows_t windows, const uint8_t *bytes, unsigned address, size_t size)
{
    for (size_t offset = 0; offset < size; offset += WINDOW_BYTES)
        windows[(address + offset) / WINDOW_BYTES] = bytes + offset;
}

bool rom_load(rom_t *rom, const char *path, unsigned address, size_t size)
{
    size_t found;
    *rom = (rom_t){.bytes = file_read(path, size, &found)};
    if (!rom->bytes)
        return false;
    if (found != size)
        return refuse("%s: has %zu bytes, not %zu", path, found, size);
    show(rom->windows, rom->bytes, address, size);
    return true;
}

device_t rom_device(rom_t *rom)
{
    return (device_t){.windows = rom->windows};
}

static void store(void *ram, uint16_t address, uint8_t value)
{
    *ram_byte(ram, address) = value;
}

static void choose_segment(ram_t *ram, unsigned page, uint8_t value)
{
    ram->chosen[page] = value % RAM_SEGMENTS;
    show(ram->windows, ram->segments[ram->chosen[page]], page * PAGE_BYTES, PAGE_BYTES);
}

static uint8_t in(void *context, unsigned page, uint64_t *clock)
{
    (void)clock;
    const ram_t *ram = context;
    return (uint8_t)(ram->chosen[page] | ~(RAM_SEGMENTS - 1));
}

static void out(void *ram, unsigned page, uint8_t value, uint64_t *clock)
{
    (void)clock;
    choose_segment(ram, page, value);
}

device_t ram_device(ram_t *ram)
{
    memset(ram->segments, 0, sizeof ram->segments);
    for (unsigned page = 0; page < PAGES; page++)
        choose_segment(ram, page, 0);
    return (device_t){.context = ram,
                      .first_port = MAPPER_PORT,
                      .ports = PAGES,
                      .in = in,
                      .out = out,
                      .windows = ram->windows,
                      .store = store};
}
