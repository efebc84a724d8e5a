/* The colour bus in both directions, and digitizing. */
#include "rig/expect.h"

enum { INPUT_DELAY = 17 }; /* dots from the bus to the picture */

static void show_large_sprites(v9938_mode_t mode)
{
    show_noise(mode);
    set_bits(1, R1_SI | R1_MAG);
    write_register(7, 0xb6);
}

START_TEST(cbdr_follows_ms_dg_and_cb_at_once)
{
    for (unsigned bits = 8; bits--;) {
        write_register(0, bits & 1 ? R0_DG : 0);
        write_register(8, (bits & 2 ? R8_CB : 0) | (bits & 4 ? R8_MS : 0));
        EXPECT_EQ(level_at(OUT_CBDR, now()), (bits & (is_v9958() ? 3 : 7)) != 0);
    }
}
END_TEST

static unsigned bus_code(const pixel_t pixels[PIXELS], int position)
{
    if (position < BORDER_LEFT || position >= BORDER_RIGHT)
        return 0;
    unsigned x = (unsigned)(position - picture_left()) / 2, pair[2];
    for (unsigned i = 0; i < 2; i++)
        pair[i] = (x < PIXELS ? pixels[x / 2 * 2 + i] : backdrop_pixel(i)).code;
    if (current_mode() == V9938_GRAPHIC5 || (current_mode() == V9938_GRAPHIC6 && !has_yjk_colours()))
        return pair[0] << bits_per_pixel(current_mode()) | pair[1];
    return pair[x % 2];
}

static void expect_codes(int line)
{
    pixel_t pixels[PIXELS];
    render_line(line, (phase_t){0}, pixels);
    in_case("line %d", line);
    for (int position = 0; position < GRID; position++)
        EXPECT_EQ(level_at(OUT_C, clock_of(grid(TOP + line, position))), bus_code(pixels, position));
}

START_TEST(displayed_code_goes_out)
{
    show_large_sprites(_i);
    EXPECT_EQ(count_level(OUT_C, 0, at(10, 0), at(16, 0)), 6 * LINE);
    for (int line = 0; line < 60; line += 3)
        expect_codes(line);
}
END_TEST

/* An A/D converter: a new random byte for each dot of a line. */
static void drive_line(int line, uint8_t source[256])
{
    random_t random = {(uint64_t)line};
    for (int dot = 0; dot < 256; dot++) {
        run_to(at(line, picture_left() + 4 * (dot - INPUT_DELAY)));
        source[dot] = random_byte(&random);
        set_pin(IN_C, source[dot]);
    }
    run_for(4);
    set_pin(IN_C, 0xff);
}

START_TEST(input_replaces_the_layer_beneath_the_sprites)
{
    show_large_sprites(_i);
    set_bits(8, R8_CB);
    expect_border(TOP - 1);
    for (int line = 1; line < 24; line += 2) {
        uint8_t source[256];
        drive_line(TOP + line, source);
        expect_picture(TOP + line, line, (phase_t){.colour_bus = source});
        write_register(8, settings.reg[8] ^ R8_TP);
    }
    clear_bits(1, R1_BL);
    expect_border(TOP + 26);
}
END_TEST

START_TEST(mouse_overrides_cb_and_dg)
{
    show_large_sprites(V9938_GRAPHIC4);
    set_bits(0, R0_DG);
    set_bits(8, R8_CB | R8_MS);
    set_pin(IN_C, 0x0f);
    pixel_t pixels[PIXELS];
    render_line(3, (phase_t){0}, pixels);
    expect_pixels(NTSC + TOP + 3, pixels);
}
END_TEST

static unsigned input_mask(void)
{
    return current_mode() == V9938_GRAPHIC7 ? settings.reg[7] : (settings.reg[7] & 15U) * 0x11;
}

/* The line shows the masked input, and VRAM then holds just what would show the same. */
static void expect_capture(int raster_line, int line, bool second_field)
{
    uint8_t source[256];
    drive_line(raster_line, source);
    for (int dot = 0; dot < 256; dot++)
        source[dot] &= (uint8_t)input_mask();
    expect_picture(raster_line, line, (phase_t){.colour_bus = source});
    bool even_page = settings.reg[9] & R9_EO && !second_field, packed = bytes_per_row(current_mode()) == 128;
    for (unsigned i = 0; i < bytes_per_row(current_mode()); i++)
        EXPECT_EQ(peek(bitmap_address(line, i, even_page)),
                  packed ? (source[2 * i] & 15) << 4 | (source[2 * i + 1] & 15) : source[i]);
}

START_TEST(digitize_stores_what_it_shows)
{
    const unsigned masks[] = {0xff, 0x5b, 0xa6, 0x00};
    show_large_sprites(V9938_GRAPHIC4 + _i);
    write_register(2, 0x3f);
    write_register(9, R9_EO | R9_LN);
    write_register(23, 19);
    set_bits(0, R0_DG);
    run_to(at(NTSC, 0));
    for (int field = 1; field < 3; field++) {
        for (int i = 0; i < 8; i++) {
            int line = i < 7 ? 9 * i : 211;
            in_case("field %d, line %d", field, line);
            write_register(7, masks[i % 4]);
            expect_capture(field * NTSC + TOP_212 + line, line, field % 2);
        }
    }
}
END_TEST

static unsigned rows_captured(void)
{
    unsigned rows = 0;
    for (unsigned y = 0; y < 1024; y++)
        rows += peek(128 * y + 5) != 0;
    return rows;
}

START_TEST(digitize_takes_whole_fields)
{
    show(V9938_GRAPHIC4);
    write_register(7, 0x0f);
    set_pin(IN_C, 0x09);
    run_to(at(TOP + 50, 0));
    set_bits(0, R0_DG);
    run_to(at(NTSC + TOP - 1, 0));
    EXPECT_EQ(rows_captured(), 0);
    run_to(at(NTSC + TOP + 50, 0));
    clear_bits(0, R0_DG);
    run_to(at(2 * NTSC, 0));
    EXPECT_EQ(rows_captured(), 192);
    EXPECT_EQ(peek(191 * 128 + 127), 0x99);
    fill(0, 0x8000, 0);
    run_to(at(2 * NTSC + TOP + 5, 0));
    EXPECT_EQ(rows_captured(), 0);
}
END_TEST

START_TEST(digitize_needs_a_bitmap_mode_and_bl)
{
    const setting_t cases[] = {
        {.mode = V9938_GRAPHIC3}, {.mode = V9938_TEXT2}, {.mode = V9938_GRAPHIC7, .blanked = true}};
    show_setting(cases[_i]);
    write_register(7, 0xff);
    set_bits(0, R0_DG);
    set_pin(IN_C, 0xff);
    EXPECT_EQ(count_level(OUT_RW, 0, 0, at(NTSC + TOP + 5, 0)), 0);
}
END_TEST

static void pick_v9958_registers(random_t *random)
{
    write_register(8, settings.reg[8] ^ (random_byte(random) & R8_TP));
    write_register(25, random_byte(random) & (R25_YJK | R25_YAE | R25_MSK));
    write_register(27, random_byte(random));
}

START_TEST(code_goes_out_scrolled_but_not_converted)
{
    random_t random = {1300 + (uint64_t)_i};
    show_large_sprites(V9938_GRAPHIC5 + _i);
    for (int line = 0; line < 48; line += 2) {
        pick_v9958_registers(&random);
        expect_codes(line);
    }
}
END_TEST

/* MS, which would end the input on a V9938, is set. */
START_TEST(input_is_neither_scrolled_nor_converted)
{
    random_t random = {1310 + (uint64_t)_i};
    show_large_sprites(V9938_GRAPHIC5 + _i);
    set_bits(8, R8_CB | R8_MS);
    for (int line = 0; line < 48; line += 2) {
        uint8_t source[256];
        pick_v9958_registers(&random);
        drive_line(TOP + line, source);
        expect_picture(TOP + line, line, (phase_t){.colour_bus = source});
    }
}
END_TEST

START_TEST(digitize_stores_a_cell_where_it_would_be_fetched)
{
    show_large_sprites(V9938_GRAPHIC7);
    write_register(2, 0x3f);
    write_register(25, R25_SP2);
    write_register(26, 21);
    set_bits(8, R8_MS);
    set_bits(0, R0_DG);
    expect_capture(NTSC + TOP + 1, 1, true);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {cbdr_follows_ms_dg_and_cb_at_once, 1},
        {displayed_code_goes_out, MODES},
        {input_replaces_the_layer_beneath_the_sprites, MODES},
        {digitize_stores_what_it_shows, 4},
        {digitize_takes_whole_fields, 1},
        {digitize_needs_a_bitmap_mode_and_bl, 3},
    };
    const chip_test_t v9938_tests[] = {{mouse_overrides_cb_and_dg, 1}};
    const chip_test_t v9958_tests[] = {
        {code_goes_out_scrolled_but_not_converted, 4},
        {input_is_neither_scrolled_nor_converted, 4},
        {digitize_stores_a_cell_where_it_would_be_fetched, 1},
    };
    Suite *suite = chip_suite("chip_colour_bus", tests, COUNT(tests));
    add_tests(suite, V9938_CHIP_V9938, v9938_tests, COUNT(v9938_tests));
    add_tests(suite, V9938_CHIP_V9958, v9958_tests, COUNT(v9958_tests));
    return suite;
}
