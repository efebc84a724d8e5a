/* v9958_ese with its default parameters, in models of the hosts: memory, the CPU and the reset. */
#include "hosts/scenes.h"

static const host_kind_t on_sdram = {&design_ese, SLOT_MEMORY, HAS_ALL};
static const host_kind_t on_block_ram = {&design_ese, BLOCK_RAM, HAS_ALL};

/* The sprite fetches meet the line's stall differently for each horizontal adjust. These leave the
 * fewest slots. `make test-all` tries every one. */
static const uint8_t adjusts[MODES] = {7, 3, 11, 0, 12, 7, 3, 13, 0, 8};

static host_t *open_screen(int mode, uint32_t seed, unsigned checks)
{
    host_t *host = host_open((mode + seed) % 2 ? on_block_ram : on_sdram, 100 * seed + mode);
    host->checks = checks;
    show_screen(host, mode);
    return host;
}

START_TEST(a_slow_cpu_sees_the_chip_on_every_clock)
{
    host_t *host = open_screen(_i, 1, AS_THE_CHIP);
    play_slow_traffic(host, NTSC * LINE);
    host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(nothing_is_lost_at_36_clocks_and_commands_keep_their_timing)
{
    assert_lossless(open_screen(_i, 2, TWIN_PINS | PATIENT_BYTES | NO_WAIT), adjusts[_i], CMD_LMMM | OP_EOR);
}

START_TEST(accesses_may_come_in_any_order_from_36_clocks_apart)
{
    host_t *host = open_screen(_i, 3, PATIENT_BYTES);
    host_set_register(host, 18, adjusts[_i]);
    start_command(host, CMD_HMMV, 64);
    run_to_line(host, TOP);
    play_fast_traffic(host, 1500, 36, 36);
    play_fast_traffic(host, 1500, 36, 90);
    host_compare_vram(host, &host->patient, CPU_AREA, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(a_cpu_that_obeys_wait_loses_nothing_at_any_spacing)
{
    host_t *host = open_screen(_i, 4, PATIENT_BYTES);
    host->obeys_wait = true;
    start_command(host, CMD_HMMV, 64);
    run_to_line(host, TOP);
    play_fast_traffic(host, 2000, 2, 2);
    play_fast_traffic(host, 2000, 2, 40);
    host_compare_vram(host, &host->patient, CPU_AREA, HOST_VRAM_BYTES);
    for (unsigned colour = 0; colour < 256; colour += 17) {
        host_set_register(host, 44, colour);
        ck_assert_uint_eq(host_read_status(host, 7), colour);
    }
    host_close(host);
}

static void feed_transfer(host_t *host, uint8_t command, unsigned bytes, bool polls)
{
    start_command(host, command, bytes / 256);
    host_set_register(host, 17, 0x80 | 44);
    host_set_register(host, 15, 2);
    for (unsigned i = 1; i < bytes; i++) {
        while (polls && !(host_read(host, 1) & S2_TR))
            continue;
        host_write(host, 3, random_byte(&host->random));
    }
    finish_command(host);
}

START_TEST(a_transfer_keeps_up_with_a_fast_cpu_that_ignores_tr)
{
    static const struct {
        uint8_t command, r1, r8;
        unsigned spacing;
    } cases[] = {
        {CMD_HMMC, 0, 0, 36}, {CMD_HMMC, R1_BL, R8_SPD, 42}, {CMD_HMMC, R1_BL, 0, 60}, {CMD_LMMC, 0, 0, 42}};
    for (unsigned alignment = 0; alignment < 4; alignment++) {
        host_t *host = open_screen(V9938_GRAPHIC7, 6, 0);
        host_set_register(host, 1, cases[_i].r1);
        host_set_register(host, 8, R8_VR | cases[_i].r8);
        run_to_line(host, TOP);
        host_run(host, 9 * alignment);
        host->spacing = cases[_i].spacing;
        feed_transfer(host, cases[_i].command, 1024, false);
        host_settle(host);
        host_compare_vram(host, &host->patient, 0, HOST_VRAM_BYTES);
        host_close(host);
    }
}

START_TEST(a_transfer_keeps_the_chips_timing_for_a_cpu_that_is_slow_or_looks_at_tr)
{
    host_t *host = open_screen(V9938_GRAPHIC7, 7, AS_THE_CHIP);
    run_to_line(host, TOP);
    host->spacing = _i ? FASTEST_Z80 : SAFE_SPACING;
    feed_transfer(host, CMD_HMMC, 512, _i);
    host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(one_clock_of_reset_starts_afresh_whatever_was_going_on)
{
    host_t *host = host_open(on_sdram, 5);
    for (unsigned delay = 0; delay < 40; delay++) {
        host->checks = AS_THE_CHIP;
        host->spacing = SAFE_SPACING;
        host_read(host, 0);
        play_slow_traffic(host, 4 * LINE);
        host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);

        host->checks = 0;
        host->spacing = 2;
        host_write(host, 0, 0x55);
        host_write(host, delay % 4, 0xaa);
        host_run(host, delay);
        host_reset(host);
    }
    host_close(host);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("v9958_ese in its hosts", &tests);
    tcase_add_loop_test(tests, a_slow_cpu_sees_the_chip_on_every_clock, 0, MODES);
    tcase_add_loop_test(tests, nothing_is_lost_at_36_clocks_and_commands_keep_their_timing, 0, MODES);
    tcase_add_loop_test(tests, accesses_may_come_in_any_order_from_36_clocks_apart, 0, MODES);
    tcase_add_loop_test(tests, a_cpu_that_obeys_wait_loses_nothing_at_any_spacing, 0, MODES);
    tcase_add_loop_test(tests, a_transfer_keeps_up_with_a_fast_cpu_that_ignores_tr, 0, 4);
    tcase_add_loop_test(tests, a_transfer_keeps_the_chips_timing_for_a_cpu_that_is_slow_or_looks_at_tr, 0, 2);
    tcase_add_test(tests, one_clock_of_reset_starts_afresh_whatever_was_going_on);
    return suite;
}
