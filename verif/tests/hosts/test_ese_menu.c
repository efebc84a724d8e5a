/* The inputs of the hosts' menus, and the video that v9958_ese gives them. test_ese_speed.c has fast
 * commands. */
#include "hosts/monitor.h"
#include "hosts/scenes.h"

enum { DOUBLED_ROW = LINE / 2, VSYNC_CLOCKS = 3 * LINE, BACKDROP = 4 };
enum { WINDOW_TOP = 33, WINDOW_ROWS_60_HZ = 486, WINDOW_ROWS_50_HZ = 588 };

static host_t *host;

static void power_on(void)
{
    host = host_open((host_kind_t){&design_ese, SLOT_MEMORY, HAS_ALL}, 7);
    host->checks = AS_THE_CHIP;
}

static void power_off(void)
{
    host_close(host);
}

static size_t lines_of_next_field(void)
{
    field_t field = watch_field(host);
    field_free(&field);
    ck_assert_uint_eq(field.row_clocks, LINE);
    return field.rows;
}

START_TEST(the_chip_has_the_number_that_it_is_given)
{
    const uint8_t id = (uint8_t[]){0, 2, 21}[_i];
    host->in.menu.id = id;
    ck_assert_uint_eq(host_read_status(host, 1), id << 1);

    /* As a V9938 it has no R#25, and so no commands in GRAPHIC 1. */
    show_screen(host, V9938_GRAPHIC1);
    const uint32_t target = COMMAND_AREA + 64 * 256;
    const uint8_t before = host->vram[target];
    host_poke(host, COMMAND_AREA, ~before);
    start_command(host, CMD_HMMM, 1);
    finish_command(host);
    ck_assert_uint_eq(host->vram[target], id == 0 ? before : (uint8_t)~before);
}

START_TEST(the_menu_overrides_the_rate_from_the_next_field)
{
    host->checks = 0;
    host_set_register(host, 9, R9_NT);
    host_run(host, 300 * LINE);
    /* Line 300 does not exist at 60 Hz, and the field must end all the same. */
    host->in.menu.software_rate = false;
    ck_assert_uint_eq(lines_of_next_field(), NTSC);
    ck_assert_uint_eq(host->clock, (PAL + NTSC) * LINE + 2);
    ck_assert(!host->out.video.pal);

    host->in.menu.pal = true;
    host_set_register(host, 9, 0);
    ck_assert_uint_eq(lines_of_next_field(), PAL);
    ck_assert(host->out.video.pal);

    host->in.menu.software_rate = true;
    ck_assert_uint_eq(lines_of_next_field(), NTSC);
}

START_TEST(a_reset_puts_the_menus_rate_in_r9)
{
    host->checks = 0;
    host->in.menu.pal = true;
    host_reset(host);
    host->in.menu.pal = false;
    host_set_register(host, 8, 0);
    ck_assert_uint_eq(lines_of_next_field(), PAL);
    host_set_register(host, 9, 0);
    ck_assert_uint_eq(lines_of_next_field(), NTSC);
}

START_TEST(lines_keep_their_length_whatever_r9_says)
{
    host_set_register(host, 9, R9_S1 | R9_S0);
    ck_assert_uint_eq(lines_of_next_field(), NTSC);
}

/* A GRAPHIC 1 screen of one colour, with this many solid sprites side by side on its first line. */
static void show_sprites(unsigned count)
{
    enum { ATTRIBUTES = 0x1000, PATTERNS = 0x0800, WHITE = 15 };
    for (unsigned address = 0; address < 0x2000; address++)
        host_poke(host, address, address == PATTERNS ? 0xff : 0);
    for (unsigned n = 0; n <= count; n++) {
        const uint8_t attributes[] = {n < count ? 255 : 208, 16 * n, 0, WHITE};
        for (unsigned i = 0; i < sizeof attributes; i++)
            host_poke(host, ATTRIBUTES + 4 * n + i, attributes[i]);
    }
    host_set_register(host, 8, R8_VR);
    host_set_register(host, 5, ATTRIBUTES >> 7);
    host_set_register(host, 6, PATTERNS >> 11);
    host_set_register(host, 7, BACKDROP);
    host_set_register(host, 1, R1_BL);
}

static size_t sprites_in_row(const field_t *field, size_t row)
{
    size_t white_clocks = 0;
    for (size_t x = 0; x < LINE; x++)
        white_clocks += colour_of(&field->row[row][x]) == 0xffffff;
    return white_clocks / 32;
}

START_TEST(sprite_mode_1_can_show_eight_sprites_on_a_line)
{
    const unsigned limit = _i ? 8 : 4;
    host->in.menu.eight_sprites = _i;
    show_sprites(10);
    field_t field = watch_field(host);
    ck_assert_uint_eq(sprites_in_row(&field, TOP), limit);
    ck_assert_uint_eq(host_read_status(host, 0), S0_F | S0_5S | limit);
    field_free(&field);
}

START_TEST(the_offset_moves_the_picture_down)
{
    static const struct {
        uint8_t offset_y;
        int shift;
    } cases[] = {{16, -3}, {19, 0}, {24, 5}, {0, 0}, {25, 0}};
    host->in.menu.offset_y = cases[_i].offset_y;
    host->checks = cases[_i].shift ? AS_THE_CHIP : 0;
    show_sprites(1);
    field_t field = watch_field(host);
    ck_assert_uint_eq(sprites_in_row(&field, TOP + cases[_i].shift), 1);
    field_free(&field);
}

START_TEST(at_31_khz_each_line_is_shown_twice)
{
    static const struct {
        uint8_t r9;
        bool legacy_vga;
        size_t rows, left, window_rows;
    } cases[] = {{0, true, 2 * NTSC, 106, WINDOW_ROWS_60_HZ},
                 {R9_LN, false, 2 * NTSC, 72, WINDOW_ROWS_60_HZ},
                 {R9_NT, false, 2 * PAL, 106, WINDOW_ROWS_50_HZ}};
    host->in.menu.legacy_vga = cases[_i].legacy_vga;
    host->in.menu.both_copies = false; /* which means nothing without interlace */
    show_screen(host, _i == 0 ? V9938_GRAPHIC6 : V9938_GRAPHIC7);
    host_set_register(host, 25, _i == 1 ? R25_YJK : 0);
    host_set_register(host, 9, cases[_i].r9);
    host->in.menu.doubled = true;

    field_t field = watch_field(host);
    ck_assert_uint_eq(field.rows, cases[_i].rows);
    ck_assert_uint_eq(field.row_clocks, DOUBLED_ROW);
    ck_assert_uint_eq(field.hsync_clocks, 40);
    ck_assert_uint_eq(field.vsync_clocks, VSYNC_CLOCKS);
    assert_doubled_picture(host, &field, cases[_i].left, WINDOW_TOP, 2);
    assert_window(&field, cases[_i].left, WINDOW_TOP, cases[_i].window_rows);
    field_free(&field);
}

START_TEST(interlaced_fields_lie_one_doubled_row_apart_in_the_same_window)
{
    const unsigned copies = _i + 1;
    const bool pal = _i == 1;
    host->in.menu.doubled = true;
    host->in.menu.both_copies = copies == 2;
    show_screen(host, V9938_GRAPHIC4);
    host_set_register(host, 9, R9_IL | (pal ? R9_NT : 0));
    ck_assert(host->out.video.interlaced);

    /* The frame's second field, which lies lower, comes first. */
    for (size_t n = 0; n < 2; n++) {
        field_t field = watch_field(host);
        ck_assert_uint_eq(field.rows, pal ? 2 * PAL - 1 : 2 * NTSC + 1);
        assert_doubled_picture(host, &field, 106, WINDOW_TOP + 1 - n, copies);
        assert_window(&field, 106, WINDOW_TOP, pal ? WINDOW_ROWS_50_HZ : WINDOW_ROWS_60_HZ);
        field_free(&field);
    }
}

START_TEST(the_blanks_frame_the_border_or_the_picture)
{
    static const struct {
        bool border;
        uint8_t r9, r18, r25;
        size_t left, right, top, bottom;
    } cases[] = {
        {true, 0, 0, 0, BORDER_LEFT, BORDER_RIGHT + 4, 16, NTSC - 3},
        {false, 0, 0, 0, PICTURE_LEFT, PICTURE_RIGHT, TOP, BOTTOM},
        {false, R9_LN, 0x21, R25_YJK, PICTURE_LEFT + 12, PICTURE_RIGHT + 12, TOP_212 - 2, TOP_212 + 210}};
    host->in.menu.border = cases[_i].border;
    show_screen(host, V9938_GRAPHIC7);
    host_set_register(host, 9, cases[_i].r9);
    host_set_register(host, 18, cases[_i].r18);
    host_set_register(host, 25, cases[_i].r25);

    field_t field = watch_field(host);
    for (size_t row = 0; row < field.rows; row++) {
        ck_assert_uint_eq(field.row[row][LINE / 2].vblank, row < cases[_i].top || row >= cases[_i].bottom);
        for (size_t x = 0; x < LINE; x++) {
            const video_t *sample = &field.row[row][x];
            if (sample->hblank != (x < cases[_i].left || x >= cases[_i].right) || sample->cx != x)
                ck_abort_msg("row %zu, clock %zu: HBLANK is %d, and CX %d", row, x, sample->hblank,
                             sample->cx);
        }
    }
    field_free(&field);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("v9958_ese's menu and video", &tests);
    tcase_add_checked_fixture(tests, power_on, power_off);
    tcase_add_loop_test(tests, the_chip_has_the_number_that_it_is_given, 0, 3);
    tcase_add_test(tests, the_menu_overrides_the_rate_from_the_next_field);
    tcase_add_test(tests, a_reset_puts_the_menus_rate_in_r9);
    tcase_add_test(tests, lines_keep_their_length_whatever_r9_says);
    tcase_add_loop_test(tests, sprite_mode_1_can_show_eight_sprites_on_a_line, 0, 2);
    tcase_add_loop_test(tests, the_offset_moves_the_picture_down, 0, 5);
    tcase_add_loop_test(tests, at_31_khz_each_line_is_shown_twice, 0, 3);
    tcase_add_loop_test(tests, interlaced_fields_lie_one_doubled_row_apart_in_the_same_window, 0, 2);
    tcase_add_loop_test(tests, the_blanks_frame_the_border_or_the_picture, 0, 3);
    return suite;
}
