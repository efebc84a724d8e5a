#include "formats/cartridge.h"

#include "base/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_ROM = 0x2000, PAGE = 0x4000, ADDRESS_SPACE = 0x10000, NEEDS_MAPPER = -1 };
enum { HEADER_START = 2, HEADER_BASIC = 8, HEADER_BYTES = 16, SIGNATURE_BYTES = 8 };
enum { RECORD_BYTES = 128, MOST_PADDING = 1024, CTRL_Z = 0x1a };
enum { CODE_SAMPLE_BYTES = 64, AFTER_HEADER = 0x20 };
enum { LD_NN_A = 0x32, LD_HL_NN = 0x21 };

typedef struct {
    const uint8_t *bytes;
    size_t size;
} rom_file_t;

static const struct {
    const char *name;
    const char *signature; /* follows the header in newer images */
    size_t most_megabytes;
} KINDS[MAPPERS] = {
    [MAPPER_PLAIN] = {"plain", NULL, 4},
    [MAPPER_ASCII8] = {"ascii8", "ROM_ASC8", 4},
    [MAPPER_ASCII16] = {"ascii16", "ROM_AS16", 4},
    [MAPPER_KONAMI] = {"konami", "ROM_KON4", 4},
    [MAPPER_KONAMI_SCC] = {"konami-scc", "ROM_KON5", 4},
    [MAPPER_NEO8] = {"neo8", "ROM_NEO8", 32},
    [MAPPER_NEO16] = {"neo16", "ROM_NE16", 64},
    [MAPPER_ASCII16X] = {"ascii16-x", "ASCII16X", 64},
};

static bool same_but_for_hyphens(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += *a == '-';
        b += *b == '-';
        if (!*a || tolower((unsigned char)*a) != *b)
            return !*a && !*b;
    }
}

mapper_t mapper_named(const char *name)
{
    for (mapper_t mapper = MAPPER_PLAIN; mapper < MAPPERS; mapper++)
        if (same_but_for_hyphens(name, KINDS[mapper].name))
            return mapper;
    return MAPPER_GUESS;
}

const char *mapper_name(mapper_t mapper)
{
    return KINDS[mapper].name;
}

/* --- The header and the padding --- */

static uint16_t word_at(rom_file_t image, size_t offset)
{
    return offset + 2 <= image.size ? (uint16_t)(image.bytes[offset] | image.bytes[offset + 1] << 8) : 0;
}

static bool has_header_at(rom_file_t image, size_t offset)
{
    return image.size >= offset + 4 && image.bytes[offset] == 'A' && image.bytes[offset + 1] == 'B';
}

static size_t header_offset(rom_file_t image)
{
    return has_header_at(image, 0) ? 0 : has_header_at(image, PAGE) ? PAGE : 2 * PAGE;
}

static bool is_filler(rom_file_t image, size_t offset, size_t count)
{
    for (size_t i = offset; i < offset + count && i < image.size; i++)
        if (image.bytes[i] != 0x00 && image.bytes[i] != 0xff && image.bytes[i] != CTRL_Z)
            return false;
    return true;
}

/* Tools pad with other bytes too, and no program begins with one byte over and over. */
static bool may_be_code(rom_file_t image, size_t offset)
{
    if (is_filler(image, offset, CODE_SAMPLE_BYTES))
        return false;
    const size_t left = image.size - offset, count = left < CODE_SAMPLE_BYTES ? left : CODE_SAMPLE_BYTES;
    return memcmp(image.bytes + offset, image.bytes + offset + 1, count - 1) != 0;
}

/* MSX-DOS and XMODEM copy in records, and often add one or two, or a Ctrl-Z. */
static bool may_be_padding_from(rom_file_t image, size_t offset)
{
    return image.size - offset <= MOST_PADDING &&
           (image.size % RECORD_BYTES == 0 || image.bytes[image.size - 1] == CTRL_Z);
}

static size_t size_without_padding(rom_file_t image)
{
    const size_t whole = image.size - image.size % SMALLEST_ROM;
    return whole && may_be_padding_from(image, whole) && is_filler(image, whole, MOST_PADDING) ? whole
                                                                                               : image.size;
}

/* --- The mapper --- */

static mapper_t signed_mapper(rom_file_t image, const char *path)
{
    if (image.size < HEADER_BYTES + SIGNATURE_BYTES)
        return MAPPER_GUESS;
    const char *signature = (const char *)image.bytes + HEADER_BYTES;
    for (mapper_t mapper = MAPPER_ASCII8; mapper < MAPPERS; mapper++)
        if (memcmp(signature, KINDS[mapper].signature, SIGNATURE_BYTES) == 0)
            return mapper;
    if (memcmp(signature, "ROM_", 4) == 0)
        note("%s: the signature %.8s names a mapper that vdpsim does not know, so it has to guess", path,
             signature);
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
static mapper_t mapper_by_stores(rom_file_t image)
{
    unsigned votes[MAPPERS] = {0};
    for (size_t i = 0; i < image.size; i++)
        if (image.bytes[i] == LD_NN_A)
            votes[only_mapper_switched_at(word_at(image, i + 1))]++;

    mapper_t best = MAPPER_ASCII16;
    for (mapper_t mapper = MAPPER_ASCII8; mapper < MAPPERS; mapper++)
        if (votes[mapper] > votes[best])
            best = mapper;
    return best;
}

static bool may_switch_banks(rom_file_t image)
{
    for (size_t i = 0; i < image.size; i++) {
        const unsigned address = word_at(image, i + 1);
        const bool stores = image.bytes[i] == LD_NN_A, shared = address == 0x6000 || address == 0x7000;
        if (shared ? stores || image.bytes[i] == LD_HL_NN : stores && only_mapper_switched_at(address))
            return true;
    }
    return false;
}

/* --- Without a mapper --- */

/* A start address in page 2 lies in the first 16 KB of an image for 8000h, or in the second 16 KB of one for
 * 4000h. Where both places hold code, the start that directly follows a header is the likelier. */
static bool starts_in_second_half(rom_file_t image, unsigned start)
{
    const size_t offset = start % PAGE;
    if (!may_be_code(image, PAGE + offset))
        return false;
    if (offset < HEADER_BYTES || !may_be_code(image, offset))
        return true;
    return !may_be_padding_from(image, PAGE) && (offset > AFTER_HEADER || has_header_at(image, PAGE));
}

static int plain_address(rom_file_t image)
{
    const size_t pages = (image.size + PAGE - 1) / PAGE;
    const unsigned start = word_at(image, header_offset(image) + HEADER_START), start_page = start / PAGE;
    if (header_offset(image))
        return pages == 2 && start_page == 2 ? PAGE : pages <= 4 ? 0 : NEEDS_MAPPER;
    if (pages == 3 && has_header_at(image, PAGE))
        return 0;
    const bool starts_at_8000 = start_page == 2 && !starts_in_second_half(image, start);
    if (pages > 2)
        return pages == 3 && !starts_at_8000 && !may_switch_banks(image) ? PAGE : NEEDS_MAPPER;
    if (start && start_page == 0)
        return 0;
    return starts_at_8000 ? 2 * PAGE : PAGE;
}

static mapper_t guess_mapper(rom_file_t image, const char *path)
{
    const mapper_t signed_as = signed_mapper(image, path);
    if (signed_as != MAPPER_GUESS)
        return signed_as;
    return plain_address(image) != NEEDS_MAPPER ? MAPPER_PLAIN : mapper_by_stores(image);
}

/* The Z80 would run astray without a sign, since FF is an instruction too. */
static void note_hopeless_start(const cartridge_t *cartridge, const char *path)
{
    const size_t offset = (uint16_t)(cartridge->start_address - cartridge->address) % cartridge->size;
    if (cartridge->start_address >= 3 * PAGE)
        note("%s: the cartridge cannot start: its start address %04Xh lies where the BIOS needs its RAM",
             path, cartridge->start_address);
    else if (cartridge->mapper == MAPPER_PLAIN && cartridge->start_address && cartridge->rom[offset] == 0xff)
        note("%s: the cartridge cannot start: it has no code at its start address %04Xh; is the file cut "
             "short?",
             path, cartridge->start_address);
}

bool cartridge_load(cartridge_t *cartridge, const char *path, const uint8_t *bytes, size_t size,
                    mapper_t mapper)
{
    *cartridge = (cartridge_t){0};
    const rom_file_t image = {bytes, size_without_padding((rom_file_t){bytes, size})};
    if (size == 0)
        return refuse("%s: the file is empty", path);
    if (!has_header_at(image, header_offset(image)))
        return refuse("%s: not an MSX cartridge: no \"AB\" header at offset 0, 4000h or 8000h", path);
    if (mapper == MAPPER_GUESS)
        mapper = guess_mapper(image, path);
    if (mapper == MAPPER_PLAIN && image.size > ADDRESS_SPACE)
        return refuse("%s: %zu bytes are too many for a cartridge without a mapper", path, size);
    if (image.size > KINDS[mapper].most_megabytes << 20)
        return refuse("%s: too large: the limit with the mapper %s is %zu MB; --mapper names another", path,
                      KINDS[mapper].name, KINDS[mapper].most_megabytes);

    size_t padded = mapper == MAPPER_PLAIN ? SMALLEST_ROM : PAGE;
    while (padded < image.size)
        padded *= 2;
    const int address = plain_address(image);
    *cartridge = (cartridge_t){.mapper = mapper,
                               .rom = memset(allocate(padded), 0xff, padded),
                               .size = padded,
                               .address = address == NEEDS_MAPPER ? PAGE : address,
                               .start_address = word_at(image, header_offset(image) + HEADER_START),
                               .basic_program = word_at(image, header_offset(image) + HEADER_BASIC)};
    memcpy(cartridge->rom, bytes, image.size);
    note_hopeless_start(cartridge, path);
    return true;
}

void cartridge_free(cartridge_t *cartridge)
{
    free(cartridge->rom);
    *cartridge = (cartridge_t){0};
}
