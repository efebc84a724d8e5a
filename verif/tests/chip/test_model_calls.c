/* The calls for debuggers and for other languages: create, the scalar forms, pokes, pictures and skipping. */
#include "rig/chip.h"
#include "rig/support.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { SEEDS = 16, FIELD = 262 * V9938_LINE_CLOCKS, SLOW = 200, WIDTH = V9938_PICTURE_WIDTH };

static chip_t twin;
static uint8_t rgb[V9938_PICTURE_BYTES];

static v9938_t *create(void)
{
    return v9938_create(V9938_CHIP_V9938, V9938_RAM_128K);
}

static void end_field(v9938_t *vdp)
{
    v9938_run(vdp, v9938_clocks_to_field_end(vdp));
}

static uint32_t picture_pixel(size_t x, size_t y)
{
    const uint8_t *pixel = &rgb[3 * (y * WIDTH + x)];
    return (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
}

START_TEST(only_a_chip_that_exists_is_created)
{
    ck_assert_ptr_null(v9938_create((v9938_chip_t)2, V9938_RAM_128K));
    ck_assert_ptr_null(v9938_create(V9938_CHIP_V9938, 48));
    ck_assert_ptr_null(v9938_create(V9938_CHIP_V9938, V9938_RAM_EXPANSION));
    v9938_destroy(NULL);
    v9938_t *vdp = v9938_create(V9938_CHIP_V9958, V9938_RAM_64K | V9938_RAM_EXPANSION);
    chip_init(&twin, V9938_RAM_64K | V9938_RAM_EXPANSION, V9938_CHIP_V9958);
    assert_same_state(vdp, &twin.vdp);
    v9938_destroy(vdp);
}

static void compare_scalars(session_t *session, random_t *random)
{
    static chip_t scalar;
    chip_clone(&twin, session_model(session));
    chip_clone(&scalar, session_model(session));
    const v9938_in_t in = {one_in(random, 2) ? 0 : random_byte(random), random_byte(random) & 3,
                           random_byte(random), random_byte(random)};
    const v9938_out_t out = v9938_tick(&twin.vdp, in);
    ck_assert_uint_eq(v9938_tick_scalar(&scalar.vdp, in.low, in.mode, in.cd, in.c), out.high);
    assert_same_state(&scalar.vdp, &twin.vdp);
    const v9938_probe_t p = v9938_probe(&twin.vdp);
    const v9938_rect_t a = v9938_picture_rect(&twin.vdp), b = v9938_visible_rect(&twin.vdp);
    /* clang-format off */
    const int64_t items[] = {
        out.high, out.cd, out.ad, out.rd, out.c, out.red, out.green, out.blue, out.video,
        (int64_t)p.clocks, p.fields, p.lost_accesses, p.spoilt_writes, p.overrun_commands, p.line, p.clock,
        p.picture_line, p.mode, p.interleaved, p.owner, p.command,
        a.x, a.y, a.width, a.height, b.x, b.y, b.width, b.height, -1};
    /* clang-format on */
    for (size_t item = 0; item < COUNT(items); item++)
        ck_assert_int_eq(v9938_query(&scalar.vdp, (v9938_item_t)item), items[item]);
}

START_TEST(the_scalar_calls_give_the_members_of_the_structs)
{
    visit_random_clocks((uint64_t)_i, 600000, ENGINE_C, 30, compare_scalars);
}

START_TEST(the_cpu_reads_what_was_poked)
{
    static const uint8_t r0_and_r8[][2] = {{0x06, 0x08}, {0x0e, 0x08}, {0x00, 0x00}};
    v9938_t *vdp = create();
    v9938_poke_register(vdp, 0, r0_and_r8[_i][0]);
    v9938_poke_register(vdp, 8, r0_and_r8[_i][1]);
    v9938_poke_register(vdp, 14, 0xf9);
    v9938_run(vdp, V9938_LINE_CLOCKS);
    v9938_write(vdp, 1, 0x35);
    v9938_poke_vram(vdp, 0x5235, 0xa7); /* between the two bytes of an address */
    v9938_poke_register(vdp, 7, 0x04);
    v9938_write(vdp, 1, 0x12);
    v9938_run(vdp, SLOW);
    ck_assert_uint_eq(v9938_peek_vram_pointer(vdp), 0x5236);
    ck_assert_uint_eq(v9938_read(vdp, 0), 0xa7);
    ck_assert_ptr_nonnull(memchr(v9938_vram(vdp), 0xa7, V9938_VRAM_BYTES));
    v9938_destroy(vdp);
}

START_TEST(the_first_colours_do_not_undo_a_poke)
{
    v9938_t *vdp = create();
    v9938_poke_register(vdp, 16, 9);
    v9938_poke_palette(vdp, 16 + 5, 0xf870);
    v9938_poke_register(vdp, 7, 5);
    end_field(vdp);
    ck_assert_uint_eq(v9938_peek_register(vdp, 16), 9);
    ck_assert_uint_eq(v9938_peek_palette(vdp, 5), 0x070);
    ck_assert_uint_eq(v9938_peek_palette(vdp, 15), 0x777);
    ck_assert_int_eq(v9938_picture(vdp, rgb), 384);
    ck_assert_uint_eq(picture_pixel(WIDTH - 1, 383), 0xff0000);
    v9938_destroy(vdp);
}

/* The box round the frame's pixels that have at least these bits of colour. */
static void assert_box(const uint32_t *frame, uint32_t bits, v9938_rect_t rect)
{
    int left = V9938_FRAME_WIDTH, right = 0, top = V9938_FRAME_HEIGHT, bottom = 0;
    for (int i = 0; i < V9938_FRAME_HEIGHT * V9938_FRAME_WIDTH; i++) {
        const int x = i % V9938_FRAME_WIDTH, y = i / V9938_FRAME_WIDTH;
        if ((frame[i] & bits) == bits) {
            left = x < left ? x : left;
            right = x > right ? x : right;
            top = y < top ? y : top;
            bottom = y;
        }
    }
    const v9938_rect_t box = {left, top, right - left + 1, bottom - top + 1};
    ck_assert_mem_eq(&box, &rect, sizeof rect);
}

/* A white picture in a blue border. */
START_TEST(the_rectangles_are_where_the_pixels_are)
{
    random_t random = {(uint64_t)_i};
    v9938_t *vdp = v9938_create(V9938_CHIP_V9958, V9938_RAM_128K);
    memset(v9938_vram(vdp), 0xff, V9938_VRAM_BYTES);
    v9938_poke_palette(vdp, 4, 0x007);
    const uint8_t settings[][2] = {{0, 0x06},
                                   {1, 0x40},
                                   {7, 0x04},
                                   {8, 0x0a},
                                   {9, (_i & 1) << 7 | (_i & 2)},
                                   {25, _i / 4 % 2 * 8},
                                   {18, random_byte(&random)}};
    for (size_t i = 0; i < COUNT(settings); i++)
        v9938_poke_register(vdp, settings[i][0], settings[i][1]);
    end_field(vdp);
    end_field(vdp);
    v9938_poke_register(vdp, 18, random_byte(&random)); /* for the next field */
    v9938_run(vdp, FIELD / 2);
    assert_box(v9938_frame(vdp), 0xffffff, v9938_picture_rect(vdp));
    assert_box(v9938_frame(vdp), 0x0000ff, v9938_visible_rect(vdp));
    v9938_destroy(vdp);
}

START_TEST(the_picture_is_that_of_vdpsim)
{
    stimulus_t stimulus = stimulus_for_either_chip((uint64_t)_i, 4ULL * FIELD,
                                                   FUZZ_ALL & ~(FUZZ_UNRULY | FUZZ_SYNC | FUZZ_DLCLK));
    session_config_t config = {.engine = ENGINE_C, .chip = stimulus.chip, .ram = stimulus.ram};
    session_t *sessions[2] = {session_open(&config)};
    config.pictures = true;
    sessions[1] = session_open(&config);

    /* The first session's model takes over a created chip's frames. */
    v9938_t *created = v9938_create(stimulus.chip, stimulus.ram), *model = session_model(sessions[0]);
    uint8_t *vram = v9938_vram(model);
    *model = *created;
    model->vram = vram;
    for (int i = 0; i < 2; i++)
        stimulus_play(&stimulus, sessions[i]);

    image_t expected = session_picture(sessions[1]);
    ck_assert_int_eq(v9938_picture(model, rgb), expected.height);
    for (size_t i = 0; i < (size_t)expected.height * WIDTH; i++)
        if (picture_pixel(i, 0) != (expected.pixels[i] & 0xffffff))
            ck_abort_msg("the pictures differ in row %zu", i / WIDTH);
    image_free(&expected);
    for (int i = 0; i < 2; i++)
        session_close(sessions[i]);
    v9938_destroy(created);
    stimulus_free(&stimulus);
}

START_TEST(interlaced_fields_are_woven)
{
    v9938_t *vdp = create();
    v9938_poke_register(vdp, 9, 0x08);
    for (int field = 0; field < 4; field++) {
        v9938_poke_register(vdp, 7, field % 2 ? 15 : 1);
        end_field(vdp);
        v9938_picture(vdp, rgb);
        ck_assert_uint_eq(picture_pixel(0, 10), 0);
        ck_assert_uint_eq(picture_pixel(0, 11), field ? 0xffffff : 0);
    }
    v9938_destroy(vdp);
}

/* Nine solid sprites lie on top of each other. */
START_TEST(a_skipped_field_sets_the_flags_and_leaves_the_picture)
{
    static const uint8_t registers[] = {0x06, 0x40, 0x1f, 0x00, 0x00, 0xef, 0x0f, 0x0f, 0x08};
    v9938_t *vdp = create();
    memset(&v9938_vram(vdp)[0x7400], 0x02, 0x200);
    memset(&v9938_vram(vdp)[0x7800], 0xff, 8);
    for (size_t number = 0; number < COUNT(registers); number++)
        v9938_poke_register(vdp, (unsigned)number, registers[number]);
    end_field(vdp);
    v9938_read(vdp, 1);
    v9938_poke_register(vdp, 7, 1);
    chip_clone(&twin, vdp);

    v9938_set_skipping(vdp, true);
    end_field(vdp);
    end_field(&twin.vdp);
    ck_assert_uint_eq(v9938_peek_status(vdp, 0), 0xe8);
    assert_same_state(vdp, &twin.vdp);
    v9938_run(vdp, FIELD / 2);
    v9938_set_skipping(vdp, false);
    for (int field = 0; field < 2; field++) {
        end_field(vdp);
        v9938_picture(vdp, rgb);
        ck_assert_uint_eq(picture_pixel(100, 100), field ? 0 : 0xffffff);
        ck_assert_uint_eq(picture_pixel(100, 300), field ? 0 : 0xffffff);
    }
    v9938_destroy(vdp);
}

START_TEST(a_frame_of_the_callers_gives_a_picture_too)
{
    chip_init(&twin, V9938_RAM_128K, V9938_CHIP_V9938);
    v9938_poke_register(&twin.vdp, 7, 15);
    v9938_poke_register(&twin.vdp, 9, 0x88);
    end_field(&twin.vdp);
    ck_assert_ptr_eq(v9938_frame(&twin.vdp), twin.frame);
    ck_assert_int_eq(v9938_picture(&twin.vdp, rgb), 424);
    ck_assert_uint_eq(picture_pixel(WIDTH - 1, 423), 0xffffff);
    v9938_set_frame(&twin.vdp, NULL, 0);
    ck_assert_int_eq(v9938_picture(&twin.vdp, rgb), 0);
}

/* The heap may have room for a few, without asking the system. */
START_TEST(no_chip_is_created_without_memory)
{
    enum { MOST = 64 };
    v9938_t *chips[MOST];
    struct rlimit usual;
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &usual), 0);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){0, usual.rlim_max}), 0);
    size_t count = 0;
    for (; count < MOST; count++) {
        chips[count] = create();
        if (!chips[count])
            break;
    }
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &usual), 0);
    ck_assert_uint_lt(count, MOST);
    while (count > 0)
        v9938_destroy(chips[--count]);
}

START_TEST(the_calls_without_a_chip_mean_the_v9938)
{
    v9938_t *vdp = create();
    v9938_init(&twin.vdp, twin.vram, V9938_RAM_128K);
    ck_assert_int_eq(v9938_chip(&twin.vdp), V9938_CHIP_V9938);
    ck_assert_uint_eq(v9938_state_size(), state_size(vdp));
    v9938_destroy(vdp);
}

START_TEST(a_vertical_reset_ends_a_field_unless_that_has_just_begun)
{
    v9938_t *vdp = create();
    v9938_run(vdp, (uint64_t)_i * V9938_LINE_CLOCKS);
    for (int clock = 0; clock < SLOW * 2; clock++)
        v9938_tick(vdp, (v9938_in_t){.low = V9938_IN_VRESET});
    ck_assert_int_eq(v9938_probe(vdp).line, 0);
    ck_assert_uint_eq(v9938_probe(vdp).fields, _i);
    v9938_destroy(vdp);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("model calls", &tests);
    tcase_add_test(tests, only_a_chip_that_exists_is_created);
    tcase_add_loop_test(tests, the_scalar_calls_give_the_members_of_the_structs, 0, 4);
    tcase_add_loop_test(tests, the_cpu_reads_what_was_poked, 0, 3);
    tcase_add_test(tests, the_first_colours_do_not_undo_a_poke);
    tcase_add_loop_test(tests, the_rectangles_are_where_the_pixels_are, 0, SEEDS);
    tcase_add_loop_test(tests, the_picture_is_that_of_vdpsim, 0, SEEDS);
    tcase_add_test(tests, interlaced_fields_are_woven);
    tcase_add_test(tests, a_skipped_field_sets_the_flags_and_leaves_the_picture);
    tcase_add_test(tests, a_frame_of_the_callers_gives_a_picture_too);
    tcase_add_test(tests, no_chip_is_created_without_memory);
    tcase_add_test(tests, the_calls_without_a_chip_mean_the_v9938);
    tcase_add_loop_test(tests, a_vertical_reset_ends_a_field_unless_that_has_just_begun, 0, 2);
    return suite;
}
