#include "rig/expect.h"

#include <stdlib.h>

static char *current_case;

void in_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    free(current_case);
    current_case = format_string_list(format, arguments);
    va_end(arguments);
}

static _Noreturn void give_up(const char *file, int line, const char *report)
{
    _ck_assert_failed(file, line, "", "%s%s%.2000s (at line %d, clock %d)", current_case ? current_case : "",
                      current_case ? ": " : "", report, line_now(), (int)(now() % LINE));
    abort();
}

void rig_fail(const char *report)
{
    give_up(__FILE__, __LINE__, report);
}

void expect_within(const char *file, int line, const char *what, int64_t actual, int64_t low, int64_t high)
{
    if (actual < low || actual > high)
        give_up(file, line,
                format_string("%s is %lld, not %lld to %lld", what, (long long)actual, (long long)low,
                              (long long)high));
}

void expect_equal(const char *file, int line, const char *what, int64_t actual, int64_t expected)
{
    if (actual != expected)
        give_up(file, line,
                format_string("%s is %lld (0x%llx), not %lld (0x%llx)", what, (long long)actual,
                              (unsigned long long)actual, (long long)expected, (unsigned long long)expected));
}

void expect_pixels(int line, const pixel_t pixels[PIXELS])
{
    int adjust = 4 * (((settings.reg[18] & 15) ^ 8) - 8);
    level_at(OUT_BLANK, at(line, LINE - 1));
    for (clock_number_t clock = at(line, 0); clock < at(line + 1, 0); clock++) {
        int position = (int)(grid_of(clock + 1) - 1 - grid(line, 0));
        unsigned x = (unsigned)(position + adjust - PICTURE_LEFT) / 2;
        unsigned expected = x < PIXELS ? pixels[x].grb : backdrop_pixel(x).grb;
        if (position < BORDER_LEFT || position >= BORDER_RIGHT)
            expected = 0;
        if (colour_at(clock) != expected)
            rig_fail(format_string("position %d of line %d has colour %03x, not %03x", position, line,
                                   colour_at(clock), expected));
    }
}

void expect_picture(int line, int picture_line, phase_t phase)
{
    pixel_t pixels[PIXELS];
    render_line(picture_line, phase, pixels);
    expect_pixels(line, pixels);
}

void expect_border(int line)
{
    pixel_t pixels[PIXELS];
    for (unsigned x = 0; x < PIXELS; x++)
        pixels[x] = backdrop_pixel(x);
    expect_pixels(line, pixels);
}

void show_noise(v9938_mode_t mode)
{
    fill_with_noise(11);
    show(mode);
    set_distinct_palette();
    write_register(7, 0xe6);
}

void show_noise_without_sprites(v9938_mode_t mode)
{
    show_noise(mode);
    set_bits(8, R8_SPD);
}

Suite *chip_suite(const char *name, const chip_test_t *tests, size_t count)
{
    TCase *all;
    Suite *suite = new_suite(name, &all);
    tcase_add_checked_fixture(all, power_on, NULL);
    for (size_t i = 0; i < count; i++)
        tcase_add_loop_test(all, tests[i].test, 0, tests[i].cases);
    return suite;
}
