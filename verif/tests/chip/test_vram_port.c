/* The core, on the meanest memory that docs/integration.md allows, does what the chip does on DRAM.
 * The lock-step cannot show this: v9938_pins has one data bus, and gives its byte to both lanes. */
#include "chip/core.h"
#include "fuzz/fuzz.h"
#include "rig/support.h"
#include "rig/tap.h"

#include <inttypes.h>
#include <string.h>

enum { SEEDS = 32, V9958_SEEDS = 16, CLOCKS = 150000, BANKS = 3, VALID_POSITIONS = 3, LONGEST_WRITE = 8 };
enum { POSITIONS_AFTER_STROBE = 2 };

static session_t *session;
static const core_build_t *build;
static core_outputs_t core;
static uint8_t memory[BANKS][V9938_BANK_BYTES];
static random_t rubbish;
static int clocks_since_write;

static struct {
    unsigned word, lanes;
    int positions;
} answer;

static void serve_request(void)
{
    const bool used = core.owner != V9938_OWNER_NONE && core.owner != V9938_OWNER_REFRESH &&
                      core.owner != V9938_OWNER_DUMMY;
    answer.word = answer.lanes = 0;
    answer.positions = VALID_POSITIONS;
    for (unsigned bank = 0; bank < BANKS; bank++) {
        const unsigned shift = bank == 1 ? 8 : 0;
        if (!(core.banks >> bank & 1))
            continue;
        if (core.write) {
            memory[bank][core.location] = (uint8_t)(core.wdata >> shift);
        } else if (used) {
            answer.word |= (unsigned)memory[bank][core.location] << shift;
            answer.lanes |= 0xffU << shift;
        }
    }
}

/* Every other lane and position reads as rubbish. */
static uint16_t read_data(void)
{
    const unsigned lanes = answer.positions > 0 ? answer.lanes : 0;
    answer.positions -= core.step;
    return (uint16_t)((answer.word & lanes) | (random_bits(&rubbish) & ~lanes));
}

/* A write stays on the port until P + 5, unless it is the digitizer's. */
static void check_write_is_held(void)
{
    static core_outputs_t write;
    static int positions;
    if (positions > 0 && (!core.write || core.banks != write.banks || core.owner != write.owner ||
                          core.location != write.location || core.wdata != write.wdata))
        ck_abort_msg("a write leaves the port before P + 5 is over");
    positions -= positions > 0 && core.step;
    if (core.step && core.strobe && core.write && core.owner != V9938_OWNER_DISPLAY) {
        write = core;
        positions = POSITIONS_AFTER_STROBE;
    }
}

static bool is_pin(const rtl_pins_t *pins, output_pin_t pin, uint8_t level)
{
    return (uint8_t)(pins->bytes >> 8 * (pin - OUT_CD)) == level;
}

static void run_core(const tapped_clock_t *clock, rtl_pins_t *chip)
{
    if (clock->number == 0)
        memcpy(memory, session_memory(session), sizeof memory);
    const uint16_t rdata = read_data();
    if (core.step && core.strobe)
        serve_request();
    check_write_is_held();
    clocks_since_write = core.write ? 0 : clocks_since_write + 1;
    core = build->clock(clock->in, rdata);
    if (!is_pin(chip, OUT_CD, core.cd_out) || !is_pin(chip, OUT_RED, core.red) ||
        !is_pin(chip, OUT_GREEN, core.green) || !is_pin(chip, OUT_BLUE, core.blue))
        ck_abort_msg("the colour or cd_out differs at clock %" PRIu64, clock->number + 1);
}

static rtl_t *open_tap(v9938_chip_t chip, uint32_t seed)
{
    build = chip == V9938_CHIP_V9958 ? &core_build_v9958 : &core_build_v9938;
    core = build->power_on(seed);
    return tap_open(chip, seed, run_core);
}

/* A stimulus that is cut short may leave the chip stopped by /DLCLK, or digitizing. */
static void let_writes_end(void)
{
    session_set_pin(session, IN_RESET_N, 0);
    for (clocks_since_write = 0; clocks_since_write < LONGEST_WRITE;)
        ck_assert(session_run_until(session, session_clock(session) + 1));
}

START_TEST(core_on_a_synchronous_memory_equals_the_chip_on_dram)
{
    const uint32_t seed = 900 + (uint32_t)_i;
    stimulus_t stimulus = fuzz_generate(seed, CLOCKS, FUZZ_ALL | (_i < SEEDS ? 0 : FUZZ_V9958));
    session = session_open(&(session_config_t){.engine = ENGINE_RTL,
                                               .chip = stimulus.chip,
                                               .ram = V9938_RAM_128K | V9938_RAM_EXPANSION,
                                               .seed = seed,
                                               .open_rtl = open_tap});
    stimulus_play(&stimulus, session);
    assert_no_failure(session);
    let_writes_end();
    ck_assert_msg(!memcmp(memory, session_memory(session), sizeof memory), "the two memories differ");
    session_close(session);
    stimulus_free(&stimulus);
}

/* Each seed starts the registers with other bits. */
START_TEST(power_on_sets_the_whole_port)
{
    build = _i ? &core_build_v9958 : &core_build_v9938;
    const core_outputs_t first = build->power_on(0);
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        core = build->power_on(seed);
        ck_assert(!core.strobe && !core.write && !core.banks && core.owner == V9938_OWNER_NONE);
        ck_assert(core.location == first.location && core.wdata == first.wdata);
    }
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("the core's VRAM port", &tests);
    tcase_add_loop_test(tests, core_on_a_synchronous_memory_equals_the_chip_on_dram, 0, SEEDS + V9958_SEEDS);
    tcase_add_loop_test(tests, power_on_sets_the_whole_port, 0, 2);
    return suite;
}
