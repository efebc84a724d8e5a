#include "formats/cartridge.h"

#include "base/report.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PAGE_BYTES = 0x4000, HEADER_BYTES = 16, SIGNATURE_BYTES = 8, LD_NN_A = 0x32 };

static const struct {
    const char *name;
    const char *signature; /* follows the header in newer images */
} MAPPERS[] = {
    [MAPPER_PLAIN] = {"plain", NULL},
    [MAPPER_ASCII8] = {"ascii8", "ROM_ASC8"},
    [MAPPER_ASCII16] = {"ascii16", "ROM_AS16"},
    [MAPPER_KONAMI] = {"konami", "ROM_KON4"},
    [MAPPER_KONAMI_SCC] = {"konami-scc", "ROM_KON5"},
};

mapper_t mapper_named(const char *name)
{
    for (mapper_t mapper = MAPPER_PLAIN; mapper <= MAPPER_KONAMI_SCC; mapper++)
        if (strcasecmp(name, MAPPERS[mapper].name) == 0)
            return mapper;
    return MAPPER_GUESS;
}

const char *mapper_name(mapper_t mapper)
{
    return MAPPERS[mapper].name;
}

static bool has_header_at(const uint8_t *image, size_t size, size_t offset)
{
    return size >= offset + 4 && image[offset] == 'A' && image[offset + 1] == 'B';
}

static mapper_t signed_mapper(const uint8_t *image, size_t size)
{
    if (size >= HEADER_BYTES + SIGNATURE_BYTES)
        for (mapper_t mapper = MAPPER_ASCII8; mapper <= MAPPER_KONAMI_SCC; mapper++)
            if (memcmp(image + HEADER_BYTES, MAPPERS[mapper].signature, SIGNATURE_BYTES) == 0)
                return mapper;
    return MAPPER_GUESS;
}

static mapper_t only_mapper_switched_at(unsigned address)
{
    switch (address) {
    case 0x5000:
    case 0x9000:
    case 0xb000:
        return MAPPER_KONAMI_SCC;
    case 0x4000:
    case 0x8000:
    case 0xa000:
        return MAPPER_KONAMI;
    case 0x6800:
    case 0x7800:
        return MAPPER_ASCII8;
    case 0x77ff:
        return MAPPER_ASCII16;
    default:
        return MAPPER_GUESS;
    }
}

/* ASCII16 wins a tie, since all that it needs are the addresses that the others share. */
static mapper_t mapper_by_stores(const uint8_t *image, size_t size)
{
    unsigned votes[MAPPER_KONAMI_SCC + 1] = {0};
    for (size_t i = 0; i + 2 < size; i++)
        if (image[i] == LD_NN_A)
            votes[only_mapper_switched_at(image[i + 1] | image[i + 2] << 8)]++;

    mapper_t best = MAPPER_ASCII16;
    for (mapper_t mapper = MAPPER_ASCII8; mapper <= MAPPER_KONAMI_SCC; mapper++)
        if (votes[mapper] > votes[best])
            best = mapper;
    return best;
}

/* Where the image lies if it has no mapper; -1 if it cannot do without one. */
static int plain_address(const uint8_t *image, size_t size)
{
    const size_t pages = (size + PAGE_BYTES - 1) / PAGE_BYTES;
    const size_t header = has_header_at(image, size, 0) ? 0 : PAGE_BYTES;
    const unsigned entry_page = image[header + 3] >> 6;
    if (header && pages == 2 && entry_page == 2)
        return PAGE_BYTES;
    if (header)
        return pages <= 4 ? 0 : -1;
    if (pages == 1 && entry_page == 2)
        return 2 * PAGE_BYTES;
    if (pages == 3 && has_header_at(image, size, PAGE_BYTES))
        return 0;
    return pages <= 2 ? PAGE_BYTES : -1;
}

static mapper_t guess_mapper(const uint8_t *image, size_t size)
{
    const mapper_t signed_as = signed_mapper(image, size);
    if (signed_as != MAPPER_GUESS)
        return signed_as;
    return plain_address(image, size) >= 0 ? MAPPER_PLAIN : mapper_by_stores(image, size);
}

bool cartridge_load(cartridge_t *cartridge, const char *path, const uint8_t *image, size_t size,
                    mapper_t mapper)
{
    *cartridge = (cartridge_t){0};
    if (size == 0)
        return refuse("%s: the file is empty", path);
    if (!has_header_at(image, size, 0) && !has_header_at(image, size, PAGE_BYTES))
        return refuse("%s: not an MSX cartridge: no \"AB\" header at offset 0 or 4000h", path);
    if (mapper == MAPPER_PLAIN && size > 4 * (size_t)PAGE_BYTES)
        return refuse("%s: %zu bytes are too many for a cartridge without a mapper", path, size);

    size_t padded = PAGE_BYTES;
    while (padded < size)
        padded *= 2;
    cartridge->rom = allocate(padded);
    memset(cartridge->rom, 0xff, padded);
    memcpy(cartridge->rom, image, size);
    cartridge->size = padded;

    cartridge->mapper = mapper == MAPPER_GUESS ? guess_mapper(image, size) : mapper;
    const int address = plain_address(image, size);
    cartridge->address = address >= 0 ? address : PAGE_BYTES;
    return true;
}

void cartridge_free(cartridge_t *cartridge)
{
    free(cartridge->rom);
    *cartridge = (cartridge_t){0};
}
