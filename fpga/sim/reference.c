#include "reference.h"

#include "board.h"
#include "options.h"
#include "vram_port.h"

static field_t fields[2];
static uint8_t vram[V9938_VRAM_BYTES];
static v9938_in_t announced;
static bool awaited;

reference_t reference = {.trusted = true, .field = &fields[0], .last_field = &fields[1]};

int reference_initial_word(int location)
{
    return (int)(scramble((uint32_t)location) & 0xFFFF);
}

void reference_adopt_memory(void)
{
    for (int address = 0; address < 2 * V9938_BANK_BYTES; address++)
        vram[address] = vram_port_byte(address);
}

void reference_power_on(void)
{
    reference_adopt_memory();
    v9938_init_chip(&reference.vdp, vram, V9938_RAM_128K, board.v9958 ? V9938_CHIP_V9958 : V9938_CHIP_V9938);
    reference.pins.high = V9938_OUT_VSYNC_N;
}

void reference_expect_access(bool write, unsigned port, uint8_t value)
{
    REQUIRE(!awaited, "the CPU's last strobe never reached the core");
    announced = (v9938_in_t){.low = write ? V9938_IN_CSW : V9938_IN_CSR, .mode = (uint8_t)port, .cd = value};
    awaited = true;
}

static void record(v9938_out_t pins)
{
    if (reference.pins.high & ~pins.high & V9938_OUT_VSYNC_N) {
        field_t *spare = reference.last_field;
        reference.last_field = reference.field;
        reference.field = spare;
        spare->clocks = spare->sprite_clocks = spare->command_clocks = 0;
        reference.fields++;
    }
    reference.pins = pins;

    field_t *field = reference.field;
    REQUIRE(field->clocks < MOST_FIELD_CLOCKS, "the C model's field does not end");
    int clock = field->clocks++;
    field->video[clock].rgb = (pins.red << 10 | pins.green << 5 | pins.blue) & 0x7FFF;
    field->video[clock].csync_n = !!(pins.high & V9938_OUT_CSYNC_N);
    field->video[clock].vsync_n = !!(pins.high & V9938_OUT_VSYNC_N);
    field->video[clock].hsync_n = !!(pins.high & V9938_OUT_HSYNC_N);
    field->video[clock].pixel_en = !!(pins.high & V9938_OUT_PIXEL_EN);

    v9938_owner_t owner = v9938_probe(&reference.vdp).owner;
    field->sprite_clocks += owner == V9938_OWNER_SPRITES;
    field->command_clocks += owner == V9938_OWNER_COMMAND;
}

void reference_clock(bool reset_n, bool csr_n, bool csw_n, int mode, int cd, bool switched)
{
    static unsigned last_strobes;
    static bool demo_began;

    if (switched || now < 10 * US)
        v9938_set_options(&reference.vdp, (v9938_options_t){.chip_id = board.v9958 ? 2 : 0,
                                                            .eight_sprites = board_switch(SWITCH_SPRITES),
                                                            .fast_commands = board_switch(SWITCH_FAST),
                                                            .ignore_wte = board.lossless});

    unsigned strobes = (csr_n ? 0 : V9938_IN_CSR) | (csw_n ? 0 : V9938_IN_CSW);
    if (strobes & ~last_strobes && !board.demo) {
        REQUIRE(awaited && strobes == announced.low, "the core got a strobe that the CPU did not make");
        awaited = false;
    }
    last_strobes = strobes;

    if (board.demo && strobes && !demo_began && now > 10 * US) {
        reference_adopt_memory(); /* as its test left it */
        demo_began = true;
    }

    v9938_in_t in = board.demo ? (v9938_in_t){.mode = (uint8_t)mode, .cd = (uint8_t)cd} : announced;
    in.low = (uint8_t)(strobes | (reset_n ? 0 : V9938_IN_RESET));
    record(v9938_tick(&reference.vdp, in));
}
