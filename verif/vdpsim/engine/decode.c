#include "engine/decode.h"

enum { R0_M4_M5 = 0x0c, R17_NO_STEP = 0x80, ADDRESS_MASK = 0x3fff };

void decode_reset(decoder_t *decoder)
{
    *decoder = (decoder_t){.chip = decoder->chip};
}

static uint32_t whole_address(const decoder_t *decoder)
{
    return (decoder->reg[14] & 7U) << 14 | decoder->address;
}

static void step_address(decoder_t *decoder)
{
    decoder->address = (decoder->address + 1) & ADDRESS_MASK;
    if (!decoder->address && decoder->reg[0] & R0_M4_M5)
        decoder->reg[14] = (decoder->reg[14] + 1) & 7;
}

/* A read gives the byte that was fetched ahead. */
static uint32_t address_before(const decoder_t *decoder)
{
    const uint32_t address = whole_address(decoder),
                   wrap = decoder->reg[0] & R0_M4_M5 ? 0x1ffff : ADDRESS_MASK;
    return (address & ~wrap) | ((address - 1) & wrap);
}

static void write_register(decoder_t *decoder, meaning_t *meaning, unsigned number)
{
    meaning->kind = MEANS_REGISTER;
    meaning->number = (uint8_t)number;
    meaning->value = decoder->reg[number] = decoder->latch;
    if (number == 16)
        decoder->second_colour = false;
}

static void write_control(decoder_t *decoder, meaning_t *meaning, uint8_t value)
{
    if (value < 0x80) {
        decoder->address = (value << 8 | decoder->latch) & ADDRESS_MASK;
        meaning->kind = value < 0x40 ? MEANS_READ_ADDRESS : MEANS_WRITE_ADDRESS;
        meaning->address = whole_address(decoder);
        if (value < 0x40)
            step_address(decoder);
    } else if (value < 0xc0) {
        write_register(decoder, meaning, value % REGISTERS);
    }
}

static void write_palette(decoder_t *decoder, meaning_t *meaning, uint8_t green)
{
    meaning->kind = MEANS_PALETTE;
    meaning->number = decoder->reg[16] & 15;
    meaning->value = (green << 8 | decoder->latch) & 0x777;
    decoder->reg[16] = (meaning->number + 1) & 15;
}

static void write_indirectly(decoder_t *decoder, meaning_t *meaning, uint8_t value)
{
    const uint8_t r17 = decoder->reg[17];
    decoder->latch = value;
    if (r17 % REGISTERS != 17)
        write_register(decoder, meaning, r17 % REGISTERS);
    if (!(r17 & R17_NO_STEP))
        decoder->reg[17] = (r17 + 1) % REGISTERS;
}

/* Ports 1 and 2 share the latch, but each counts its own bytes. */
static bool completes_pair(decoder_t *decoder, meaning_t *meaning, bool *second)
{
    *second = !*second;
    if (*second) {
        meaning->kind = MEANS_FIRST_BYTE;
        decoder->latch = (uint8_t)meaning->value;
    }
    return !*second;
}

meaning_t decode_access(decoder_t *decoder, bool writes, unsigned port, uint8_t value)
{
    meaning_t meaning = {.kind = MEANS_NOTHING, .port = (uint8_t)port, .value = value};
    if (port == 0 || (port == 1 && !writes)) {
        meaning.breaks_pair = decoder->second_byte;
        decoder->second_byte = false;
    }
    if (port == 0) {
        meaning.kind = writes ? MEANS_VRAM_WRITE : MEANS_VRAM_READ;
        meaning.address = writes ? whole_address(decoder) : address_before(decoder);
        step_address(decoder);
    } else if (!writes) {
        meaning.kind = port == 1 ? MEANS_STATUS : MEANS_NOTHING;
        meaning.number = port == 1 ? decoder->reg[15] & 15 : 0;
    } else if (port == 3) {
        write_indirectly(decoder, &meaning, value);
    } else if (port == 2) {
        if (completes_pair(decoder, &meaning, &decoder->second_colour))
            write_palette(decoder, &meaning, value);
    } else if (completes_pair(decoder, &meaning, &decoder->second_byte)) {
        write_control(decoder, &meaning, value);
    }
    return meaning;
}
