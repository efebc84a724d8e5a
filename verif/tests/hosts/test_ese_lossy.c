/* v9958_ese with LOSSLESS = 0, which is the bare adapter; and that the comparison notices a faulty one. */
#include "hosts/scenes.h"

#include <string.h>

static host_t *open_lossy(v9938_mode_t mode, unsigned checks)
{
    host_t *host =
        host_open((host_kind_t){&design_lossy, mode % 2 ? SLOT_MEMORY : BLOCK_RAM, HAS_ALL}, 20 + mode);
    host->checks = checks;
    show_screen(host, mode);
    run_to_line(host, TOP);
    return host;
}

START_TEST(a_fast_cpu_loses_the_very_bytes_that_the_chip_does)
{
    host_t *host = open_lossy(_i, TWIN_PINS | TWIN_BYTES);
    start_command(host, CMD_LMMM, 64);
    play_fast_traffic(host, 1500, 28, 90);
    host_set_register(host, 46, CMD_STOP);
    host_settle(host);
    host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);
    ck_assert_uint_gt(v9938_probe(&host->twin.vdp).lost_accesses, 0);
    host_close(host);
}

START_TEST(a_cpu_that_obeys_wait_still_loses_nothing)
{
    host_t *host = open_lossy(_i, PATIENT_BYTES);
    host->obeys_wait = true;
    play_fast_traffic(host, 1000, 2, 2);
    play_fast_traffic(host, 1000, 2, 40);
    host_compare_vram(host, &host->patient, 0, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(a_faulty_adapter_is_noticed)
{
    /* The core's own dot clocks pause in the stall, which would upset the host's whole SDRAM. */
    static const char *const symptoms[] = {
        [NO_READ_REGISTER] = "the colour", [ADDRESS_REGISTER] = "the colour", [PLAIN_WIRES] = "DH"};
    host_t *host = host_open((host_kind_t){&design_lossy, SLOT_MEMORY, HAS_ALL}, 19);
    host->in.fault = _i;
    host->checks = TWIN_PINS;
    show_screen(host, V9938_GRAPHIC7);
    host_run(host, NTSC * LINE);
    ck_assert_msg(strstr(host->mismatch, symptoms[_i]), "the mismatch is '%s'", host->mismatch);
    host->mismatch[0] = '\0';
    host_close(host);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("v9958_ese without lossless access", &tests);
    tcase_add_loop_test(tests, a_fast_cpu_loses_the_very_bytes_that_the_chip_does, 0, MODES);
    tcase_add_loop_test(tests, a_cpu_that_obeys_wait_still_loses_nothing, 0, MODES);
    tcase_add_loop_test(tests, a_faulty_adapter_is_noticed, NO_READ_REGISTER, PLAIN_WIRES + 1);
    return suite;
}
