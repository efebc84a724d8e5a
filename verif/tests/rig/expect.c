#include "rig/expect.h"

#include <stdlib.h>
#include <string.h>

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
        unsigned x = (unsigned)(position + adjust - picture_left()) / 2;
        unsigned expected = x < PIXELS ? pixels[x].levels : backdrop_pixel(x).levels;
        if (position < BORDER_LEFT || position >= BORDER_RIGHT)
            expected = 0;
        if (levels_at(clock) != expected)
            rig_fail(format_string("position %d of line %d has the levels %06x, not %06x", position, line,
                                   levels_at(clock), expected));
    }
}

void expect_picture(int line, int picture_line, phase_t phase)
{
    pixel_t pixels[PIXELS];
    render_line(picture_line, phase, pixels);
    expect_pixels(line, pixels);
}

void expect_split(int line, const pixel_t before[PIXELS], int split, phase_t phase)
{
    pixel_t pixels[PIXELS];
    render_line(line, phase, pixels);
    memcpy(pixels, before, (size_t)split * sizeof *before);
    in_case("line %d, split at pixel %d", line, split);
    for (int x = 0; x < PIXELS; x++)
        if (levels_at(at(TOP + line, picture_left() + 2 * x)) != pixels[x].levels)
            rig_fail(format_string("pixel %d should have the levels %06x", x, pixels[x].levels));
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

static void power_on_v9938(void)
{
    choose_chip(V9938_CHIP_V9938);
    power_on();
}

static void power_on_v9958(void)
{
    choose_chip(V9938_CHIP_V9958);
    power_on();
}

static void add_cases(Suite *suite, v9938_chip_t chip, const chip_test_t *tests, size_t count, bool all)
{
    TCase *cases = tcase_create(chip == V9938_CHIP_V9958 ? "v9958" : "v9938");
    tcase_add_checked_fixture(cases, chip == V9938_CHIP_V9958 ? power_on_v9958 : power_on_v9938, NULL);
    for (size_t i = 0; i < count; i++) {
        int middle = tests[i].cases / 2;
        tcase_add_loop_test(cases, tests[i].test, all ? 0 : middle, all ? tests[i].cases : middle + 1);
    }
    suite_add_tcase(suite, cases);
}

Suite *add_tests(Suite *suite, v9938_chip_t chip, const chip_test_t *tests, size_t count)
{
    add_cases(suite, chip, tests, count, true);
    return suite;
}

Suite *chip_suite(const char *name, const chip_test_t *tests, size_t count)
{
    Suite *suite = add_tests(suite_create(name), V9938_CHIP_V9938, tests, count);
    add_cases(suite, V9938_CHIP_V9958, tests, count, getenv("EVERY_V9958_CASE"));
    return suite;
}
