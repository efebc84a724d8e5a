/* Each host's VDP shell, on the model of that host's memory. GHDL has turned the VHDL ones into Verilog. */
#include "hosts/monitor.h"
#include "hosts/scenes.h"

enum { MSX_MISTER, OCM, MSX1_MISTER, TN_VDP, MSXNANO, HOSTS };

/* The speed of the last two's memories is not known, so one has each model. */
static const host_kind_t hosts[HOSTS] = {
    [MSX_MISTER] = {&design_msx_mister, SLOT_MEMORY, HAS_DE},
    [OCM] = {&design_ocm, SLOT_MEMORY, HAS_BLANK},
    [MSX1_MISTER] = {&design_msx1_mister, BLOCK_RAM, HAS_DE | HAS_BLANK},
    [TN_VDP] = {&design_tn_vdp, SLOW_SLOT_MEMORY, HAS_BLANK},
    [MSXNANO] = {&design_msxnano, SLOT_MEMORY, HAS_BLANK},
};

START_TEST(a_slow_cpu_sees_the_chip_on_every_clock)
{
    host_t *host = host_open(hosts[_i], 30 + _i);
    host->checks = AS_THE_CHIP;
    if (_i == OCM) {
        host->in.menu.id = 0;
        host->in.menu.offset_y = 22;
        host->in.menu.eight_sprites = true;
    }
    for (int round = 0; round < 2; round++) {
        host->in.menu.fast_commands = round;
        show_screen(host, round ? V9938_GRAPHIC7 : V9938_GRAPHIC2);
        play_slow_traffic(host, NTSC * LINE);
    }
    host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(a_fast_cpu_loses_nothing)
{
    host_t *host = host_open(hosts[_i], 40 + _i);
    host->checks = TWIN_PINS | PATIENT_BYTES;
    show_screen(host, V9938_GRAPHIC6);
    assert_lossless(host, 0, CMD_HMMM);
}

START_TEST(the_picture_is_doubled)
{
    host_t *host = host_open(hosts[_i], 50 + _i);
    host->in.menu.doubled = true;
    show_screen(host, V9938_GRAPHIC6);
    field_t field = watch_field(host);
    assert_doubled_picture(host, &field, 106, 33, 2);
    field_free(&field);
    host_close(host);
}

static void assert_raster(const field_t *field, size_t row_clocks, size_t rows)
{
    ck_assert_uint_eq(field->row_clocks, row_clocks);
    ck_assert_uint_eq(field->rows, rows);
    for (size_t row = 0; row < rows; row++) {
        ck_assert_uint_eq(field->row[row]->cx, row % 2 * row_clocks + 1);
        ck_assert_uint_eq(field->row[row]->cy, field->row[0]->cy + row);
    }
}

START_TEST(at_27_mhz_the_lines_are_those_of_480p_and_576p)
{
    host_t *host = host_open(hosts[_i], 60 + _i);
    host->in.menu.doubled = true;
    host->spacing = 200;
    show_screen(host, V9938_GRAPHIC7);
    field_t field = watch_field(host);
    assert_raster(&field, 858, 2 * NTSC);
    ck_assert_uint_eq(field.row[0]->cy, 2 * NTSC);
    assert_doubled_picture(host, &field, 202, 34, 2);
    assert_window(&field, 202, 34, 486);
    field_free(&field);

    /* The encoder is restarted once, with the first frame at the new rate. */
    host_set_register(host, 9, R9_NT);
    while (!host->out.video.hdmi_reset && host->clock < V9938_CLOCK_HZ)
        host_run(host, 1);
    ck_assert(host->out.video.pal && host->out.video.cx == 0 && host->out.video.cy == 0);
    field = watch_field(host);
    assert_raster(&field, 864, 2 * PAL);
    assert_doubled_picture(host, &field, 202, 34, 2);
    assert_window(&field, 202, 34, 588);
    for (size_t i = 0; i < field.clocks; i++)
        if (field.samples[i].hdmi_reset)
            ck_abort_msg("HDMI_RESET comes again");
    field_free(&field);
    host_close(host);
}

/* Here the core rests on some clocks, so a status may take a clock longer. The bytes of VRAM do not. */
START_TEST(at_27_mhz_a_fast_cpu_loses_nothing)
{
    host_t *host = host_open(hosts[TN_VDP + _i % 2], 70 + _i);
    host->checks = PATIENT_BYTES;
    host->answer_clocks = 3;
    show_screen(host, _i);
    start_command(host, CMD_HMMV, 64);
    host_run(host, TOP * 1716);
    play_fast_traffic(host, 3000, 63, 120);
    host_compare_vram(host, &host->patient, CPU_AREA, HOST_VRAM_BYTES);
    host_close(host);
}

START_TEST(at_27_mhz_a_cpu_that_obeys_wait_loses_nothing)
{
    host_t *host = host_open(hosts[TN_VDP], 80 + _i);
    host->checks = PATIENT_BYTES;
    host->answer_clocks = 3;
    host->obeys_wait = true;
    host->spacing = 200;
    show_screen(host, _i);
    start_command(host, CMD_HMMV, 64);
    host_run(host, TOP * 1716);
    play_fast_traffic(host, 2000, 2, 60);
    host_compare_vram(host, &host->patient, CPU_AREA, HOST_VRAM_BYTES);
    host_close(host);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("the hosts' shells", &tests);
    tcase_add_loop_test(tests, a_slow_cpu_sees_the_chip_on_every_clock, MSX_MISTER, TN_VDP);
    tcase_add_loop_test(tests, a_fast_cpu_loses_nothing, MSX_MISTER, TN_VDP);
    tcase_add_loop_test(tests, the_picture_is_doubled, MSX_MISTER, TN_VDP);
    tcase_add_loop_test(tests, at_27_mhz_the_lines_are_those_of_480p_and_576p, TN_VDP, HOSTS);
    tcase_add_loop_test(tests, at_27_mhz_a_fast_cpu_loses_nothing, 0, MODES);
    tcase_add_loop_test(tests, at_27_mhz_a_cpu_that_obeys_wait_loses_nothing, 0, MODES);
    return suite;
}
