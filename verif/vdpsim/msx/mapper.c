#include "msx/mapper.h"

/* Where a write finds the number of its bank. */
typedef enum {
    IN_THE_BYTE,
    IN_TWO_WRITES,      /* bits 7-0 at an even address, and bits 11-8 at an odd one */
    ALSO_IN_THE_ADDRESS /* whose bits 11-8 are those of the number */
} numbering_t;

/* A mapper shows `count` banks side by side. Bank i is switched by a write to one of the `span` addresses
 * from `first_switch + i * step` on. */
typedef struct {
    unsigned first_address, count, bank_bytes;
    unsigned first_switch, step, span;
    unsigned decoded_bits; /* of the address of such a write */
    numbering_t numbering;
    bool starts_in_order; /* with banks 0, 1, 2 and 3, and not all with 0 */
    bool first_is_fixed;
    bool repeats; /* 32 KB further on */
} layout_t;

/* clang-format off */
static const layout_t LAYOUTS[MAPPERS] = {
    [MAPPER_ASCII8]     = {0x4000, 4, 0x2000,  0x6000, 0x0800, 0x0800,  0xffff, .numbering = IN_THE_BYTE},
    [MAPPER_ASCII16]    = {0x4000, 2, 0x4000,  0x6000, 0x1000, 0x0800,  0xffff, .numbering = IN_THE_BYTE},
    [MAPPER_KONAMI]     = {0x4000, 4, 0x2000,  0x4000, 0x2000, 0x2000,  0xffff, .numbering = IN_THE_BYTE,
                           .starts_in_order = true, .first_is_fixed = true},
    [MAPPER_KONAMI_SCC] = {0x4000, 4, 0x2000,  0x5000, 0x2000, 0x0800,  0xffff, .numbering = IN_THE_BYTE,
                           .starts_in_order = true},
    [MAPPER_NEO8]       = {0x0000, 6, 0x2000,  0x5000, 0x0800, 0x0800,  0x3fff, .numbering = IN_TWO_WRITES},
    [MAPPER_NEO16]      = {0x0000, 3, 0x4000,  0x5000, 0x1000, 0x0800,  0x3fff, .numbering = IN_TWO_WRITES},
    [MAPPER_ASCII16X]   = {0x4000, 2, 0x4000,  0x6000, 0x1000, 0x1000,  0x3fff, .numbering = ALSO_IN_THE_ADDRESS,
                           .repeats = true},
};
/* clang-format on */

/* A ROM has no pins for the address bits beyond its size, so it repeats. */
static void show(mapper_state_t *state, unsigned address, size_t offset, unsigned bytes)
{
    const cartridge_t *cartridge = state->cartridge;
    for (unsigned i = 0; i < bytes; i += WINDOW_BYTES)
        state->windows[(address + i) / WINDOW_BYTES % WINDOWS] =
            cartridge->rom + (offset + i) % cartridge->size;
}

static void select_bank(mapper_state_t *state, const layout_t *layout, unsigned place, unsigned bank)
{
    const unsigned address = layout->first_address + place * layout->bank_bytes;
    state->banks[place] = (uint16_t)bank;
    show(state, address, (size_t)bank * layout->bank_bytes, layout->bank_bytes);
    if (layout->repeats)
        show(state, address + ADDRESSES / 2, (size_t)bank * layout->bank_bytes, layout->bank_bytes);
}

static unsigned bank_number(numbering_t numbering, unsigned old, uint16_t address, uint8_t value)
{
    if (numbering == IN_TWO_WRITES)
        return address % 2 ? (value & 0x0fU) << 8 | (old & 0xff) : (old & 0xf00) | value;
    return numbering == ALSO_IN_THE_ADDRESS ? (address & 0xf00U) | value : value;
}

static void store(void *context, uint16_t address, uint8_t value)
{
    mapper_state_t *state = context;
    const layout_t *layout = &LAYOUTS[state->cartridge->mapper];
    for (unsigned place = layout->first_is_fixed; place < layout->count; place++)
        if (((address - layout->first_switch - place * layout->step) & layout->decoded_bits) < layout->span)
            select_bank(state, layout, place,
                        bank_number(layout->numbering, state->banks[place], address, value));
}

device_t mapper_device(mapper_state_t *state, const cartridge_t *cartridge)
{
    *state = (mapper_state_t){.cartridge = cartridge};
    const layout_t *layout = &LAYOUTS[cartridge->mapper];
    if (cartridge->mapper == MAPPER_PLAIN)
        show(state, cartridge->address, 0, ADDRESSES);
    for (unsigned place = 0; place < layout->count; place++)
        select_bank(state, layout, place, layout->starts_in_order ? place : 0);
    return (device_t){.context = state, .windows = state->windows, .store = store};
}
