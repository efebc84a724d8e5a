/* Which part of which fields the picture and the raster show, with every engine. */
#include "rig/support.h"

#include <stdlib.h>

enum { WHITE = 0xffffff, GREEN = 0x00ff00, FIELD = 262 * V9938_LINE_CLOCKS };

/* GRAPHIC 4, with colour 0 solid white inside a green border. */
#define WHITE_ON_GREEN "+100 w 1 06 80 40 81 2a 88 01 87 00 90\n+100 w 2 77 07 00 07\n"

static uint32_t pixel(const image_t *image, int x, int y)
{
    return image->pixels[y * image->width + x] & WHITE;
}

static int count(const image_t *image, uint32_t colour)
{
    int found = 0;
    for (int i = 0; i < image->width * image->height; i++)
        found += (image->pixels[i] & WHITE) == colour;
    return found;
}

static const struct {
    uint8_t r9, r18;
    int lines, height;
} screens[] = {
    {0x00, 0x00, 262, 192}, {0x80, 0x77, 262, 212}, {0x02, 0x88, 313, 192},
    {0x82, 0x87, 313, 212}, {0x90, 0x1f, 262, 212},
};

START_TEST(the_picture_is_just_the_area_inside_the_border)
{
    char *trace = format_string(WHITE_ON_GREEN "+100 w 1 %02x 89 %02x 92", screens[_i].r9, screens[_i].r18);
    for (engine_t engine = ENGINE_C; engine <= ENGINE_RTL; engine++) {
        session_t *session = run_trace(trace, (session_config_t){.engine = engine, .pictures = true});
        image_t picture = session_picture(session), raster = session_raster(session);
        ck_assert_int_eq(picture.height, 2 * screens[_i].height);
        ck_assert_int_eq(count(&picture, WHITE), 512 * picture.height);
        ck_assert_int_eq(raster.height, screens[_i].lines);
        ck_assert_int_eq(count(&raster, WHITE), 512 * screens[_i].height);
        image_free(&picture);
        image_free(&raster);
        session_close(session);
    }
    free(trace);
}

/* The first byte of page 1 is green, and the pages alternate by field. */
START_TEST(interlaced_fields_are_woven_with_the_first_on_top)
{
    char *trace = format_string(WHITE_ON_GREEN "+100 w 1 0c 89 3f 82 02 8e 00 40\n+100 w 0 11\n%d end",
                                (2 + _i) * FIELD + 4 * V9938_LINE_CLOCKS);
    for (engine_t engine = ENGINE_C; engine <= ENGINE_RTL; engine++) {
        session_t *session = run_trace(trace, (session_config_t){.engine = engine, .pictures = true});
        image_t picture = session_picture(session);
        ck_assert_uint_eq(pixel(&picture, 0, 0), WHITE);
        ck_assert_uint_eq(pixel(&picture, 0, 1), GREEN);
        ck_assert_int_eq(count(&picture, GREEN), 4);
        image_free(&picture);
        session_close(session);
    }
    free(trace);
}

/* The border turns white in the second field, which is whole only once its last clock has run. */
START_TEST(a_field_counts_from_its_last_clock)
{
    char *trace = format_string(WHITE_ON_GREEN "%d w 1 00\n+100 w 1 87\n%d end", FIELD, 2 * FIELD - 1 + _i);
    for (engine_t engine = ENGINE_C; engine <= ENGINE_RTL; engine++) {
        session_t *session = run_trace(trace, (session_config_t){.engine = engine, .pictures = true});
        image_t raster = session_raster(session);
        ck_assert_uint_eq(pixel(&raster, 110, 20), _i ? WHITE : GREEN);
        image_free(&raster);
        session_close(session);
    }
    free(trace);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("pictures", &tests);
    tcase_add_loop_test(tests, the_picture_is_just_the_area_inside_the_border, 0, COUNT(screens));
    tcase_add_loop_test(tests, interlaced_fields_are_woven_with_the_first_on_top, 0, 2);
    tcase_add_loop_test(tests, a_field_counts_from_its_last_clock, 0, 2);
    return suite;
}
