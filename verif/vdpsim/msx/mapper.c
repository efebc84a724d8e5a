#include "msx/mapper.h"

enum { FIRST_MAPPED_WINDOW = 2 /* 4000h */, MAPPED_WINDOWS = 4 };

static void select_bank(mapper_state_t *state, unsigned window, size_t bank)
{
    state->windows[window] = state->cartridge->rom + bank * WINDOW_BYTES % state->cartridge->size;
}

static void store(void *context, uint16_t address, uint8_t value)
{
    mapper_state_t *state = context;
    if (address < 0x4000 || address >= 0xc000)
        return;
    const unsigned window = address / WINDOW_BYTES;
    const unsigned quarter = address % WINDOW_BYTES / 0x800;
    const bool at_6000 = window == FIRST_MAPPED_WINDOW + 1;

    switch (state->cartridge->mapper) {
    case MAPPER_ASCII8:
        if (at_6000)
            select_bank(state, FIRST_MAPPED_WINDOW + quarter, value);
        break;
    case MAPPER_ASCII16:
        if (at_6000 && quarter % 2 == 0) {
            select_bank(state, FIRST_MAPPED_WINDOW + quarter, 2 * value);
            select_bank(state, FIRST_MAPPED_WINDOW + quarter + 1, 2 * value + 1);
        }
        break;
    case MAPPER_KONAMI:
        if (window != FIRST_MAPPED_WINDOW)
            select_bank(state, window, value);
        break;
    case MAPPER_KONAMI_SCC:
        if (quarter == 2)
            select_bank(state, window, value);
        break;
    default:
        break;
    }
}

device_t mapper_device(mapper_state_t *state, const cartridge_t *cartridge)
{
    *state = (mapper_state_t){.cartridge = cartridge};
    const mapper_t mapper = cartridge->mapper;
    const unsigned first = cartridge->address / WINDOW_BYTES;
    const unsigned distinct = mapper == MAPPER_ASCII8 ? 1 : mapper == MAPPER_ASCII16 ? 2 : MAPPED_WINDOWS;
    if (mapper == MAPPER_PLAIN)
        for (unsigned bank = 0; bank < cartridge->size / WINDOW_BYTES && first + bank < WINDOWS; bank++)
            select_bank(state, first + bank, bank);
    else if (cartridge->rom)
        for (unsigned i = 0; i < MAPPED_WINDOWS; i++)
            select_bank(state, FIRST_MAPPED_WINDOW + i, i % distinct);
    return (device_t){.context = state, .windows = state->windows, .store = store};
}
