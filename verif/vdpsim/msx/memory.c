#include "msx/memory.h"

#include "base/files.h"
#include "base/report.h"

#include <string.h>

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

static void store(void *context, uint16_t address, uint8_t value)
{
    ram_t *ram = context;
    ram->bytes[address] = value;
}

device_t ram_device(ram_t *ram)
{
    memset(ram->bytes, 0, sizeof ram->bytes);
    show(ram->windows, ram->bytes, 0, sizeof ram->bytes);
    return (device_t){.context = ram, .windows = ram->windows, .store = store};
}
