/* The rig under Check. Its own assertions are too slow for a pixel at a time, and do not say when. */
#ifndef EXPECT_H
#define EXPECT_H

#include "fuzz/random.h"
#include "rig/grid.h"
#include "rig/picture.h"
#include "rig/support.h"

#define EXPECT_WITHIN(actual, low, high) expect_within(__FILE__, __LINE__, #actual, actual, low, high)
#define EXPECT_EQ(actual, expected)      expect_equal(__FILE__, __LINE__, #actual, actual, expected)
#define EXPECT(condition)                expect_equal(__FILE__, __LINE__, #condition, (bool)(condition), true)

void expect_within(const char *file, int line, const char *what, int64_t actual, int64_t low, int64_t high);
void expect_equal(const char *file, int line, const char *what, int64_t actual, int64_t expected);

/* Says which case a loop has reached, for any failure that follows. */
void in_case(const char *format, ...) PRINTF_LIKE(1, 2);

/* Raster line `line` shows picture line `picture_line` as the renderer draws it, or only the backdrop.
 * Both check every clock, with the borders and the blanking. */
void expect_picture(int line, int picture_line, phase_t phase);
void expect_border(int line);

/* The same for any pixels. */
void expect_pixels(int line, const pixel_t pixels[PIXELS]);

/* Picture line `line` is `before` up to a pixel, and from there what the registers now give. */
void expect_split(int line, const pixel_t before[PIXELS], int split, phase_t phase);

/* Shows random VRAM in sixteen different colours. */
void show_noise(v9938_mode_t mode);
void show_noise_without_sprites(v9938_mode_t mode);

/* A test runs `cases` times, with _i counting from 0, and each time on a chip just powered on. */
typedef struct {
    const TTest *test;
    int cases;
} chip_test_t;

/* Tests that hold for both chips. The V9958 runs one case of each, unless $EVERY_V9958_CASE is set. */
Suite *chip_suite(const char *name, const chip_test_t *tests, size_t count);

/* Tests for one chip alone. Returns the suite. */
Suite *add_tests(Suite *suite, v9938_chip_t chip, const chip_test_t *tests, size_t count);

#endif
