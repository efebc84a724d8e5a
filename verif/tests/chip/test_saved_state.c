/* The loader of saved states, given wrong and damaged ones. */
#include "rig/chip.h"
#include "rig/support.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* A state is a magic word, a version, the chip, VRAM, and a CRC-32. */
enum { VERSION_AT = 8, HEADER_BYTES = 12, CRC_BYTES = 4 };

static chip_t chip, untouched;

static void power_on_with_something_to_lose(chip_t *victim, v9938_chip_t kind)
{
    chip_init(victim, V9938_RAM_64K, kind);
    v9938_write(&victim->vdp, 0, 0x5a);
    v9938_run(&victim->vdp, 1000);
}

/* Loads from a block of just that size, so that the sanitizer sees a read past the end. */
static v9938_load_result_t load_exactly(const uint8_t *state, size_t size)
{
    uint8_t *block = memcpy(allocate(size), state, size);
    v9938_load_result_t result = v9938_load(&chip.vdp, block, size);
    free(block);
    return result;
}

START_TEST(a_wrong_state_is_named_and_changes_nothing)
{
    const v9938_chip_t kind = (v9938_chip_t)_i;
    size_t size = v9938_state_size_of(kind);
    const struct {
        size_t size, flipped;
        v9938_load_result_t result;
    } cases[] = {
        {0, size, V9938_NOT_A_STATE},
        {HEADER_BYTES - 1, size, V9938_NOT_A_STATE},
        {size, 0, V9938_NOT_A_STATE},
        {size, VERSION_AT + 1, V9938_STATE_TOO_NEW},
        {HEADER_BYTES, size, V9938_STATE_DAMAGED},
        {size - 1, size, V9938_STATE_DAMAGED},
        {size + 1, size, V9938_STATE_DAMAGED},
        {size, HEADER_BYTES + 20, V9938_STATE_DAMAGED},
        {size, size - V9938_BANK_BYTES, V9938_STATE_DAMAGED},
        {size, size - 1, V9938_STATE_DAMAGED},
    };
    chip_init(&chip, V9938_RAM_128K, kind);
    uint8_t *state = allocate(size + 1);
    v9938_save(&chip.vdp, state);
    power_on_with_something_to_lose(&chip, kind);
    power_on_with_something_to_lose(&untouched, kind);
    for (size_t i = 0; i < COUNT(cases); i++) {
        state[cases[i].flipped] ^= 1;
        ck_assert_msg(load_exactly(state, cases[i].size) == cases[i].result, "case %zu", i);
        state[cases[i].flipped] ^= 1;
        assert_same_state(&chip.vdp, &untouched.vdp);
    }
    free(state);
}

START_TEST(the_other_chips_state_is_named_and_changes_nothing)
{
    const v9938_chip_t other = (v9938_chip_t)_i, own = (v9938_chip_t)!_i;
    chip_init(&chip, V9938_RAM_128K, other);
    uint8_t *state = state_of(&chip.vdp);
    ck_assert_uint_eq(state[VERSION_AT], other == V9938_CHIP_V9958 ? 2 : 1);
    power_on_with_something_to_lose(&chip, own);
    power_on_with_something_to_lose(&untouched, own);
    ck_assert_int_eq(load_exactly(state, v9938_state_size_of(other)), V9938_STATE_OTHER_CHIP);
    ck_assert_int_eq(v9938_chip(&chip.vdp), own);
    assert_same_state(&chip.vdp, &untouched.vdp);
    free(state);
}

static void damage_and_sign(random_t *random, uint8_t *state, size_t size)
{
    unsigned chip_bytes = (unsigned)size - HEADER_BYTES - V9938_VRAM_BYTES - CRC_BYTES;
    for (unsigned changes = random_magnitude(random, 3); changes; changes--) {
        /* The middle is mostly arrays of pixels, so favour the two ends. */
        unsigned place = random_magnitude(random, 12) % chip_bytes;
        place = one_in(random, 2)   ? random_in(random, 0, 400)
                : one_in(random, 2) ? chip_bytes - 1 - place
                                    : place;
        uint8_t *byte = &state[HEADER_BYTES + place];
        *byte = one_in(random, 2) ? random_byte(random) : (uint8_t)(*byte ^ 1U << random_in(random, 0, 3));
    }
    uLong crc = crc32(0, state, (uInt)(size - CRC_BYTES));
    for (int i = 0; i < CRC_BYTES; i++)
        state[size - CRC_BYTES + (size_t)i] = (uint8_t)(crc >> 8 * i);
}

static void use_every_call(random_t *random)
{
    v9938_t *vdp = &chip.vdp;
    for (int i = 0; i < 100; i++)
        v9938_tick(vdp, (v9938_in_t){0});
    ck_assert(v9938_clocks_to_interrupt(vdp) && v9938_clocks_to_field_end(vdp));
    for (unsigned port = 0; port < 4; port++) {
        v9938_read(vdp, port);
        v9938_write(vdp, port, random_byte(random));
        v9938_run(vdp, random_magnitude(random, 12));
    }
    for (unsigned number = 0; number < 16; number++)
        v9938_peek_status(vdp, number);
}

static int accepted, refused;

static void load_damaged_copies(session_t *session, random_t *random)
{
    size_t size = state_size(session_model(session));
    chip_init(&chip, V9938_RAM_128K, v9938_chip(session_model(session)));
    uint8_t *original = state_of(session_model(session)), *state = allocate(size);
    for (int trial = 0; trial < 20; trial++) {
        damage_and_sign(random, memcpy(state, original, size), size);
        if (v9938_load(&chip.vdp, state, size) == V9938_LOADED) {
            accepted++;
            use_every_call(random);
        } else {
            refused++;
        }
    }
    free(original);
    free(state);
}

START_TEST(a_damaged_state_with_a_right_checksum_is_refused_or_runs_safely)
{
    accepted = refused = 0;
    visit_random_clocks(800 + (uint64_t)_i, 400000, ENGINE_C, 20, load_damaged_copies);
    ck_assert_int_gt(accepted, 20);
    ck_assert_int_gt(refused, 20);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("saved state", &tests);
    tcase_add_loop_test(tests, a_wrong_state_is_named_and_changes_nothing, 0, 2);
    tcase_add_loop_test(tests, the_other_chips_state_is_named_and_changes_nothing, 0, 2);
    tcase_add_loop_test(tests, a_damaged_state_with_a_right_checksum_is_refused_or_runs_safely, 0, 16);
    return suite;
}
