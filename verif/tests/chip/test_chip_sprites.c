/* Both sprite modes: random crowds against the rig's renderer, then the corners one by one. */
#include "rig/expect.h"

static const v9938_mode_t both_modes[] = {V9938_GRAPHIC2, V9938_GRAPHIC4};

static void show_sprites(v9938_mode_t mode)
{
    show(mode);
    set_distinct_palette();
    clear_sprites();
}

/* Gathers sprites round a line and a place, so that they overlap, overflow and cross the edges. */
static void make_crowd(random_t *random, int line)
{
    unsigned rarity = random_in(random, 1, 6), spread = random_magnitude(random, 8);
    unsigned centre = one_in(random, 3) ? 0 : random_byte(random), keep = one_in(random, 2) ? 0xff : 0x8f;
    unsigned height = (settings.reg[1] & R1_SI ? 16U : 8U) << (settings.reg[1] & R1_MAG);
    for (unsigned n = 0; n < 32; n++) {
        unsigned y = (unsigned)(line + settings.reg[23] + 3) - random_in(random, 0, height + 4);
        poke(sprite_attribute_address(n, 0), one_in(random, rarity) ? y : random_byte(random));
        poke(sprite_attribute_address(n, 1), centre + random_in(random, 0, spread) - spread / 2);
        poke(sprite_attribute_address(n, 2), random_byte(random));
        for (unsigned row = 0; row < 16; row++) {
            unsigned bits = random_byte(random) & keep;
            poke(sprite_colour_address(n, row), one_in(random, 5) ? bits & 0xf0 : bits);
        }
    }
}

/* Port 3 is quick enough to reach five status registers between two lines. */
static unsigned quick_status(unsigned number)
{
    write_port(3, number);
    return read_port(1);
}

/* By the end of a line its collisions are known, and the search for the next is over. */
static void expect_status_of_line(int line, bool checked)
{
    unsigned s0 = quick_status(0), x = quick_status(3);
    x |= quick_status(4) << 8;
    unsigned y = quick_status(6) << 8;
    y |= quick_status(5);
    if (!checked)
        return;
    int collision = sprites_of_line(line).collision_x;
    EXPECT_EQ(s0 & ~S0_F, sprites_of_line(line + 1).status | (collision == NO_COLLISION ? 0 : S0_C));
    EXPECT_EQ(x, 0xfe00 + (collision == NO_COLLISION ? 0 : collision + 12));
    EXPECT_EQ(y, 0xfc00 + (collision == NO_COLLISION ? 0 : line + 7));
}

START_TEST(random_crowds)
{
    random_t random = {300 + (uint64_t)_i};
    fill_with_noise(random.state);
    write_register(9, R9_LN);
    show_sprites(_i);
    write_register(17, 0x80 | 15);
    for (int scene = 0; scene < 3 * 35; scene++) {
        int top = scene / 35 * NTSC + TOP_212, first = scene % 35 * 6;
        in_case("scene %d", scene);
        run_to(at(top + first, 400));
        write_register(1, settings.reg[1] ^ (random_byte(&random) & (R1_SI | R1_MAG)));
        write_register(8, settings.reg[8] ^ (random_byte(&random) & R8_TP));
        write_register(23, random_byte(&random));
        write_register(5, random_byte(&random) | (one_in(&random, 4) ? 4 : 7));
        write_register(6, random_byte(&random));
        write_register(11, random_byte(&random));
        run_to(at(top + first + 1, BUS_IDLE));
        make_crowd(&random, first + 2);
        for (int line = first + 1; line < first + 6; line++) {
            run_to(at(top + line, PICTURE_RIGHT + 8));
            expect_status_of_line(line, line > first + 1);
            if (line > first + 1)
                expect_picture(top + line, line, (phase_t){0});
        }
    }
}
END_TEST

static bool sprite_shows(int line, int x, unsigned colour)
{
    return colour_at(at(TOP + line, PICTURE_LEFT + 4 * x)) == settings.palette[colour];
}

START_TEST(sprite_starts_on_the_line_after_its_y)
{
    show_sprites(both_modes[_i]);
    put_sprite(0, 10, 255, 5);
    put_sprite(1, 30, 250, 6);
    put_sprite(2, 50, 187, 7);
    for (int line = -8; line < 200; line++) {
        in_case("line %d", line);
        EXPECT_EQ(sprite_shows(line, 10, 5), line >= 0 && line < 8);
        EXPECT_EQ(sprite_shows(line, 30, 6), line >= 0 && line < 3);
        EXPECT_EQ(sprite_shows(line, 50, 7), line >= 188 && line < 192);
    }
}
END_TEST

START_TEST(each_mode_has_its_own_end_marker)
{
    unsigned y = _i / 2 ? 216 : 208;
    bool ends = _i / 2 == _i % 2;
    show_sprites(both_modes[_i % 2]);
    write_register(23, y);
    put_sprite(0, 10, y + 1, 5);
    put_sprite(1, 30, y, 6);
    put_sprite(2, 50, y + 1, 7);
    EXPECT(sprite_shows(3, 10, 5));
    EXPECT_EQ(sprite_shows(3, 30, 6), !ends);
    EXPECT_EQ(sprite_shows(3, 50, 7), !ends);
    EXPECT_EQ(status_at(at(TOP + 3, 1300), 0), ends ? 1 : 3);
}
END_TEST

static unsigned put_one_too_many(unsigned first, unsigned y)
{
    unsigned limit = sprite_mode(current_mode()) == 1 ? 4 : 8;
    for (unsigned n = first; n <= first + limit; n++)
        put_sprite(n, 12 * n, y, 5);
    return first + limit;
}

START_TEST(first_overflow_is_kept_until_read)
{
    show_sprites(both_modes[_i]);
    unsigned first = put_one_too_many(0, 20), second = put_one_too_many(first + 1, 40);
    EXPECT_EQ(status_at(at(TOP + 19, 1300), 0), second + 1);
    EXPECT_EQ(status_at(at(TOP + 41, 1260), 0), S0_5S | first);
    EXPECT_EQ(status(0), first);
    EXPECT_EQ(status_at(at(TOP + 60, 1300), 0), S0_5S | second);
    EXPECT_EQ(status_at(at(TOP + 61, 1300), 0), second + 1);
}
END_TEST

START_TEST(flags_rise_with_the_read_and_the_dot_that_cause_them)
{
    show_sprites(both_modes[_i]);
    unsigned last = put_one_too_many(0, 10);
    put_sprite(1, 200, 10, 5);
    put_sprite(2, 204, 10, 5);
    const struct {
        unsigned flag;
        int clock;
    } events[] = {{S0_5S, (_i ? 182 : 190) + 32 * (int)last}, {S0_C, PICTURE_LEFT + 4 * 204}};
    for (int i = 0; i < 4; i++) {
        status_at(at(TOP + 11 + i, 0), 0);
        unsigned s0 = status_at(at(TOP + 11 + i, events[i / 2].clock + (i % 2 ? 8 : -4)), 0);
        EXPECT_EQ(s0 & events[i / 2].flag, i % 2 ? events[i / 2].flag : 0);
    }
}
END_TEST

/* Five sprites share only their line 11, on which two of them have one dot in common. */
START_TEST(flags_raised_during_a_read_are_lost)
{
    bool collision = _i / 2, lost = _i % 2;
    show_sprites(V9938_GRAPHIC2);
    put_one_too_many(0, 10);
    put_sprite(0, 200, 3, 5);
    put_sprite(1, 207, 10, 5);
    clock_number_t rise = collision ? at(TOP + 11, PICTURE_LEFT + 4 * 207) : at(TOP + 10, 190 + 32 * 4);
    unsigned flag = collision ? S0_C : S0_5S;
    EXPECT_EQ(status_at(rise - (lost ? 10 : ARRIVAL + 10), 0) & flag, 0);
    EXPECT_EQ(status_at(at(TOP + 30, 0), 0) & flag, lost ? 0 : flag);
}
END_TEST

START_TEST(text_modes_leave_the_sprite_flags_alone)
{
    show_sprites(V9938_GRAPHIC1);
    put_one_too_many(0, 5);
    put_sprite(1, 0, 5, 5);
    write_register_at(at(TOP + 10, 700), 1, R1_BL | R1_M1);
    EXPECT_EQ(status_at(at(TOP + 20, 0), 0), S0_5S | S0_C | 4);
    EXPECT_EQ(status_at(at(TOP + 30, 0), 0), 4);
}
END_TEST

START_TEST(no_search_without_sprites)
{
    show_sprites(V9938_GRAPHIC1);
    put_one_too_many(0, 5);
    put_sprite(1, 0, 5, 5);
    const unsigned r1[] = {0, R1_BL, R1_BL | R1_M1, R1_BL | R1_M1 | R1_M2};
    write_register(1, r1[_i]);
    set_bits(8, _i == 1 ? R8_SPD : 0);
    EXPECT_EQ(status_at(at(TOP + 20, 0), 0), 0);
}
END_TEST

START_TEST(first_line_with_sprites_on_shows_none)
{
    show_sprites(both_modes[_i % 2]);
    put_sprite(0, 10, 0, 5);
    unsigned number = _i / 2 ? 8 : 1, on = settings.reg[number], off = on ^ (_i / 2 ? R8_SPD : R1_BL);
    write_register_at(at(TOP + 2, 700), number, off);
    write_register_at(at(TOP + 4, 700), number, on);
    for (int line = 1; line <= 8; line++)
        EXPECT_EQ(sprite_shows(line, 10, 5), line < 3 || line > 5);
}
END_TEST

START_TEST(y_is_read_again_for_the_row)
{
    show_sprites(both_modes[_i]);
    put_sprite(0, 10, 9, 5);
    for (unsigned row = 0; row < 8; row++)
        poke(SPRITE_PATTERNS + row, 0x80 >> row);
    run_to(at(TOP + 9, 1000));
    put_sprite(0, 40, 110, 5); /* (10 - 110 - 1) modulo 8 is 3 */
    for (int x = 0; x < 60; x++)
        EXPECT_EQ(sprite_shows(10, x, 5), x == 43);
}
END_TEST

START_TEST(collisions_count_only_inside_the_picture)
{
    show_sprites(both_modes[_i]);
    set_bits(1, R1_SI);
    fill(SPRITE_PATTERNS, 16, 0x00);
    const unsigned places[][3] = {{248, 20, 0}, {16, 40, SPRITE_EC}, {100, 191, 0}, {100, 239, 0}};
    for (unsigned n = 0; n < 2 * COUNT(places); n++)
        put_sprite(n, places[n / 2][0], places[n / 2][1], 5 | places[n / 2][2]);
    EXPECT_EQ(status_at(at(NTSC + TOP + 2, 0), 0) & S0_C, 0);
    put_sprite(0, 247, 20, 5);
    put_sprite(1, 247, 20, 5);
    EXPECT_EQ(status_at(at(NTSC + TOP + 38, 0), 0) & S0_C, S0_C);
    EXPECT_EQ(status(4) << 8 | status(3), 0xfe00 + 255 + 12);
}
END_TEST

START_TEST(first_collision_keeps_its_coordinates)
{
    show_sprites(both_modes[_i]);
    for (unsigned n = 0; n < 4; n++)
        put_sprite(n, n < 2 ? 100 : 50, n < 2 ? 10 : 30, 5);
    EXPECT_EQ(status_at(at(TOP + 33, 0), 3), 100 + 12);
    EXPECT_EQ(status(5), 10 + 8);
    EXPECT_EQ(status_at(at(TOP + 35, 0), 3), 0); /* C is still set, so nothing new is taken */
    EXPECT_EQ(status(5), 0);
    EXPECT_EQ(status(0) & S0_C, S0_C);
    EXPECT_EQ(status_at(at(TOP + 50, 0), 3), 50 + 12);
    EXPECT_EQ(status(5), 35 + 7);
}
END_TEST

START_TEST(pointing_devices_keep_the_coordinates_but_not_c)
{
    show_sprites(V9938_GRAPHIC4);
    set_bits(8, _i ? R8_MS : R8_LP);
    put_sprite(0, 100, 10, 5);
    put_sprite(1, 100, 10, 5);
    EXPECT_EQ(status_at(at(TOP + 30, 0), 0) & S0_C, S0_C);
    EXPECT_EQ(status(3), 0);
    clear_bits(8, R8_MS | R8_LP);
    EXPECT_EQ(status(3), 0);
    EXPECT_EQ(status(5), 0);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {random_crowds, V9938_GRAPHIC7 + 1},
        {sprite_starts_on_the_line_after_its_y, 2},
        {each_mode_has_its_own_end_marker, 4},
        {first_overflow_is_kept_until_read, 2},
        {flags_rise_with_the_read_and_the_dot_that_cause_them, 2},
        {flags_raised_during_a_read_are_lost, 4},
        {text_modes_leave_the_sprite_flags_alone, 1},
        {no_search_without_sprites, 4},
        {first_line_with_sprites_on_shows_none, 4},
        {y_is_read_again_for_the_row, 2},
        {collisions_count_only_inside_the_picture, 2},
        {first_collision_keeps_its_coordinates, 2},
    };
    const chip_test_t v9938_tests[] = {{pointing_devices_keep_the_coordinates_but_not_c, 2}};
    Suite *suite = chip_suite("chip_sprites", tests, COUNT(tests));
    add_tests(suite, V9938_CHIP_V9938, v9938_tests, COUNT(v9938_tests));
    return suite;
}
