/* Every bit that switches something on also switches it off, while the cause is still there. */
#include "rig/expect.h"

static void flash(void)
{
    pulse_low(IN_LPD_N, 8);
    run_for(8);
}

/* The flag outlives the bit, so the interrupt comes back with it. */
START_TEST(interrupt_follows_its_enable_at_once)
{
    const struct {
        unsigned r0, r1, r8, number, flip;
    } cases[] = {{R0_IE2, 0, R8_LP, 0, R0_IE2},
                 {R0_IE2, 0, R8_LP, 8, R8_LP},
                 {R0_IE2, 0, R8_LP, 8, R8_MS},
                 {0, R1_IE0, 0, 1, R1_IE0},
                 {R0_IE1, 0, 0, 0, R0_IE1}};
    const unsigned number = cases[_i].number;
    write_register(19, 5);
    write_register(0, cases[_i].r0);
    write_register(1, cases[_i].r1);
    write_register(8, cases[_i].r8);
    flash();
    int line = (int)(first_level(OUT_INT_N, 0, 0) / LINE) + 1;
    write_register_at(at(line, 300), number, settings.reg[number] ^ cases[_i].flip);
    write_register_at(at(line, 500), number, settings.reg[number] ^ cases[_i].flip);
    EXPECT_EQ(next_edge(OUT_INT_N, 1, at(line, 200)), at(line, 300));
    EXPECT_EQ(next_edge(OUT_INT_N, 0, at(line, 300)), at(line, 500));
}
END_TEST

/* --- The scene: colour 1 on the left, colour 0 on the right, and two sprites that overlap --- */

enum { INK = 1, BACKDROP = 4, SPRITE = 9, INPUT = 7, LEFT = 10, SPRITE_X = 100, RIGHT = 200 };

static void show_scene(void)
{
    show(V9938_GRAPHIC4);
    set_distinct_palette();
    write_register(2, 0x3f);
    write_register(7, BACKDROP);
    for (unsigned y = 256; y < 512; y++)
        fill(128 * y, 64, INK * 0x11);
    clear_sprites();
    for (unsigned n = 0; n < 32; n++)
        put_sprite(n, SPRITE_X, n / 2 * 8 - 1, SPRITE);
    run_to(at(TOP, 0));
}

/* Two lines on, when the line latch and the search for sprites have caught up. */
static bool shows(int dot, unsigned code)
{
    return colour_at(at(line_now() + 2, PICTURE_LEFT + 4 * dot)) == settings.palette[code];
}

static bool picture_shows(void)
{
    return shows(LEFT, INK);
}

static bool sprite_shows(void)
{
    return shows(SPRITE_X, SPRITE);
}

static bool sprite_is_wider(void)
{
    return shows(SPRITE_X + 12, SPRITE);
}

static bool backdrop_shows_through(void)
{
    return shows(RIGHT, BACKDROP);
}

static bool page_blinks_within_20_lines(void)
{
    write_register(13, 0x11);
    run_for(12 * LINE);
    return picture_shows();
}

static bool input_shows(void)
{
    set_pin(IN_C, INPUT);
    return !picture_shows();
}

static bool input_shows_unmasked(void)
{
    set_bits(8, R8_CB);
    set_pin(IN_C, INPUT);
    return shows(LEFT, INPUT);
}

static bool switch_is_read(void)
{
    set_pin(IN_LPS_N, 0);
    run_for(8);
    return status(1) & S1_LPS;
}

/* The last flash is left unread, and the light on, for the next call. */
static bool light_is_read(void)
{
    bool read = false;
    for (int i = 0; i < 2; i++) {
        read |= status(1) & S1_FL;
        set_pin(IN_LPD_N, 1);
        run_for(8);
        set_pin(IN_LPD_N, 0);
        run_for(8);
    }
    return read;
}

static bool pen_position_is_stored(void)
{
    set_bits(8, R8_SPD);
    run_to(at(line_now() + 2, 0));
    status(5);
    flash();
    return status(5);
}

static bool collision_is_stored(void)
{
    status(5);
    status(0);
    return status_at(at(line_now() + 2, 0), 3) == SPRITE_X + 12;
}

static void move_mouse_right(void)
{
    const unsigned a_then_b[] = {0x10, 0x30, 0x20, 0x00};
    write_register(15, 0);
    for (size_t i = 0; i < COUNT(a_then_b); i++) {
        set_pin(IN_C, a_then_b[i]);
        run_for(8);
    }
}

/* The second move must neither be read nor be added to while MS is clear. */
static bool mouse_is_counted(void)
{
    move_mouse_right();
    unsigned count = status(3);
    move_mouse_right();
    return count == 4;
}

static bool has_burst(void)
{
    clock_number_t burst = at(line_now() + 1, 112);
    return count_level(OUT_VIDEO, level_at(OUT_VIDEO, burst), burst, burst + 12) < 12;
}

static clock_number_t period_of(output_pin_t pin)
{
    clock_number_t start = next_edge(pin, 0, now());
    return next_edge(pin, 0, start + 1) - start;
}

static bool lines_are_short(void)
{
    return period_of(OUT_HSYNC_N) < LINE;
}

static bool fields_are_long(void)
{
    return period_of(OUT_VSYNC_N) > NTSC * LINE;
}

static bool drives_dlclk(void)
{
    return level_at(OUT_DLCLK_OE, now());
}

static bool cpu_reaches(unsigned cell)
{
    set_read_address(0x10000 - 1);
    clock_number_t start = now();
    read_data();
    return next_cycle_of(V9938_OWNER_CPU, start).columns[0].cell == cell;
}

static bool cpu_reaches_bank_1(void)
{
    return cpu_reaches(0x10000);
}

static bool cpu_reaches_the_expansion(void)
{
    return cpu_reaches(0x20000);
}

static const struct {
    const char *name;
    unsigned number, bit;
    bool (*observe)(void);
    bool when_set;
} effects[] = {
    {"BL", 1, R1_BL, picture_shows, true},
    {"SPD", 8, R8_SPD, sprite_shows, false},
    {"SI", 1, R1_SI, sprite_is_wider, true},
    {"MAG", 1, R1_MAG, sprite_is_wider, true},
    {"TP", 8, R8_TP, backdrop_shows_through, false},
    {"EO", 9, R9_EO, picture_shows, false},
    {"R#1 bit 2", 1, R1_LINE_BLINK, page_blinks_within_20_lines, true},
    {"CB", 8, R8_CB, input_shows, true},
    {"DG", 0, R0_DG, input_shows, true},
    {"DG's mask", 0, R0_DG, input_shows_unmasked, false},
    {"S0", 9, R9_S0, lines_are_short, true},
    {"S1", 9, R9_S1, lines_are_short, true},
    {"DC", 9, R9_DC, drives_dlclk, false},
    {"NT", 9, R9_NT, fields_are_long, true},
    {"IL", 9, R9_IL, fields_are_long, true},
    {"VR", 8, R8_VR, cpu_reaches_bank_1, true},
    {"MXC", 45, ARG_MXC, cpu_reaches_the_expansion, true},
    {"MS over CB", 8, R8_MS, input_shows_unmasked, false},
    {"MS and the switch", 8, R8_MS, switch_is_read, true},
    {"MS and the light", 8, R8_MS, light_is_read, true},
    {"MS and the counters", 8, R8_MS, mouse_is_counted, true},
    {"MS and collisions", 8, R8_MS, collision_is_stored, false},
    {"LP and the switch", 8, R8_LP, switch_is_read, true},
    {"LP and the light", 8, R8_LP, light_is_read, true},
    {"LP and the position", 8, R8_LP, pen_position_is_stored, true},
    {"LP and collisions", 8, R8_LP, collision_is_stored, false},
    {"BW", 8, R8_BW, has_burst, false},
};

START_TEST(clearing_a_bit_ends_its_effect)
{
    show_scene();
    for (int turn = 0; turn < 3; turn++) {
        bool set = turn % 2 == 0;
        in_case("%s, %s", effects[_i].name, set ? "set" : "cleared");
        (set ? set_bits : clear_bits)(effects[_i].number, effects[_i].bit);
        EXPECT_EQ(effects[_i].observe(), set == effects[_i].when_set);
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {interrupt_follows_its_enable_at_once, 5},
        {clearing_a_bit_ends_its_effect, COUNT(effects)},
    };
    return add_tests(suite_create("chip_enables"), V9938_CHIP_V9938, tests, COUNT(tests));
}
