/* Random commands against the rig's plan: every access's address, data and slot, and what is left after. */
#include "rig/expect.h"
#include "rig/plan.h"

static bool takes_data(unsigned code)
{
    return (code & 0xf0) == CMD_HMMC || (code & 0xf0) == CMD_LMMC;
}

static bool waits_for_cpu(unsigned code)
{
    return takes_data(code) || (code & 0xf0) == CMD_LMCM;
}

/* Often close to an edge of the screen or of memory. */
static unsigned pick_coordinate(random_t *random, unsigned range)
{
    unsigned edge = 256 * random_in(random, 0, 3);
    return (one_in(random, 2) ? edge + random_in(random, 0, 12) - 6 : random_in(random, 0, 1023)) % range;
}

static unsigned pick_size(random_t *random, unsigned usual)
{
    return one_in(random, 6) ? random_magnitude(random, 10) % 1024 : random_in(random, 0, usual);
}

static command_t pick_command(random_t *random, unsigned kind)
{
    bool narrow = current_mode() != V9938_GRAPHIC5 && current_mode() != V9938_GRAPHIC6;
    command_t c = {.code = kind | random_in(random, 0, 15)};
    c.sx = pick_coordinate(random, narrow && !one_in(random, 6) ? 256 : 512);
    c.dx = pick_coordinate(random, narrow && !one_in(random, 6) ? 256 : 512);
    c.sy = pick_coordinate(random, 1024);
    c.dy = pick_coordinate(random, 1024);
    c.nx = pick_size(random, kind == CMD_LINE ? 24 : 9);
    c.ny = kind == CMD_LINE && !one_in(random, 5) ? random_in(random, 0, c.nx) : pick_size(random, 4);
    c.colour = one_in(random, 5) ? random_byte(random) & 0xf0 : random_byte(random);
    c.argument = random_byte(random) & (one_in(random, 3) ? 0xff : 0x0f);
    if (one_in(random, 5)) { /* a copy that feeds on its own output */
        c.dx = (c.sx + random_in(random, 0, 8) - 4) % 512;
        c.dy = (c.sy + random_in(random, 0, 2) - 1) % 1024;
    }
    return c;
}

/* The CPU's half of HMMC, LMMC and LMCM, for as long as the plan goes. */
static void serve(const plan_t *plan, unsigned code, const uint8_t *feed)
{
    int units = (code & 0xf0) == CMD_LMMC ? plan->count / 2 : plan->count;
    for (int i = takes_data(code); i < units; i++) {
        for (int polls = 0; !(status(2) & S2_TR); polls++)
            EXPECT_WITHIN(polls, 0, 20);
        if (takes_data(code))
            write_register(44, feed[i]);
        else
            EXPECT_EQ(status(7), plan->steps[i].data);
    }
}

/* Returns the position of the last access. Without a schedule, times are not checked. */
static grid_t expect_steps(const plan_t *plan, clock_number_t arrival, const char *schedule)
{
    grid_t position = grid_of(arrival);
    for (int i = 0; i < plan->count; i++) {
        const step_t *step = &plan->steps[i];
        cycle_t cycle = next_cycle_of(V9938_OWNER_COMMAND, clock_of(position) + 1);
        EXPECT_EQ(cycle.count, 1);
        EXPECT_EQ(cycle.columns[0].cell, step->cell);
        EXPECT_EQ(cycle.columns[0].write, step->write);
        if (step->write)
            EXPECT_EQ(cycle.columns[0].data, step->data);
        if (schedule)
            EXPECT_EQ(cycle.ras, clock_of(command_slot(schedule, next_dot_start(position) + 4 * step->gap)));
        position = grid_of(cycle.ras);
    }
    return position;
}

/* Runs a command whose registers are in place. Returns its plan. */
static plan_t check_command(random_t *random, command_t c, const char *schedule)
{
    uint8_t feed[PLAN_STEPS + 1] = {(uint8_t)c.colour};
    for (size_t i = 1; i < COUNT(feed); i++)
        feed[i] = one_in(random, 4) ? 0 : random_byte(random);
    in_case("R#46 = %02x, S = (%u, %u), D = (%u, %u), N = (%u, %u), R#45 = %02x", c.code, c.sx, c.sy, c.dx,
            c.dy, c.nx, c.ny, c.argument);
    plan_t plan = plan_command(c, feed);
    unsigned old_x = status(8);
    old_x |= (status(9) & 1) << 8;
    status(2);

    clock_number_t arrival = now() + 2 * ARRIVAL + random_in(random, 1, 64);
    write_register_at(arrival, 46, c.code);
    if (waits_for_cpu(c.code))
        serve(&plan, c.code, feed);
    grid_t last = expect_steps(&plan, arrival, waits_for_cpu(c.code) ? NULL : schedule);
    if (plan.goes_on) {
        EXPECT_EQ(status(2) & S2_CE, S2_CE);
        write_register(46, CMD_STOP);
        finish_command();
        return plan;
    }

    if (!waits_for_cpu(c.code)) {
        bool still = one_in(random, 2);
        EXPECT_EQ(status_at(clock_of(last + 4 * plan.ce_hold + (still ? -4 : 4)), 2) & S2_CE, still);
    }
    finish_command();
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, clock_of(last) + 1, now()), 0);
    EXPECT_EQ(status(2) & S2_BD, plan.found ? S2_BD : 0);
    EXPECT_EQ(status(7), plan.after.colour);
    unsigned x = status(8);
    x |= status(9) << 8;
    if ((c.code & 0xf0) != CMD_LINE)
        EXPECT_EQ(x, 0xfe00 | (plan.source_x == ANY_X ? old_x : (unsigned)plan.source_x));
    return plan;
}

/* Waits, if need be, until the picture has room for the longest plan. */
static void stay_in_the_picture(void)
{
    int line = line_now() % NTSC;
    if (line < TOP || line > BOTTOM - 12)
        run_to(at(line_now() - line + TOP + (line < TOP ? 0 : NTSC), 0));
}

/* A second command then runs on the registers that the first has left. */
static void check_two_commands(random_t *random, unsigned kind, const char *schedule)
{
    command_t c = pick_command(random, kind);
    stay_in_the_picture();
    prepare_command(c);
    plan_t plan = check_command(random, c, schedule);
    if (plan.goes_on)
        return;
    c = plan.after;
    c.code = one_in(random, 3) ? CMD_LMMM : CMD_PSET;
    stay_in_the_picture();
    check_command(random, c, schedule);
}

static void start_with_noise(const random_t *random, setting_t setting)
{
    power_on_with(V9938_RAM_128K | V9938_RAM_EXPANSION, ENGINE_BOTH);
    fill_with_noise(random->state);
    show_setting(setting);
}

/* Twelve commands in four modes. */
START_TEST(random_commands)
{
    random_t random = {400 + (uint64_t)_i};
    setting_t setting = schedule_settings[(_i + _i / 4) % 3];
    setting.mode = V9938_GRAPHIC4 + _i % 4;
    start_with_noise(&random, setting);
    for (int round = 0; round < 40; round++)
        check_two_commands(&random, CMD_POINT + 16 * (unsigned)(_i / 4), setting.slots);
}
END_TEST

/* The other tests trust the plan's table of operations; here the results are spelt out. */
START_TEST(logical_operations)
{
    const unsigned with_5[16] = {5, 4, 13, 9, 10, 12, 12, 12, 5, 4, 13, 9, 10, 12, 12, 12};
    const unsigned with_0[16] = {0, 0, 12, 12, 15, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12};
    show(V9938_GRAPHIC4);
    for (unsigned op = 0; op < 16; op++) {
        poke(op, 0xcc);
        run_command((command_t){.dx = 2 * op, .colour = 0xf5, .code = CMD_PSET | op});
        run_command((command_t){.dx = 2 * op + 1, .colour = 0xf0, .code = CMD_PSET | op});
        EXPECT_EQ(peek(op), with_5[op] << 4 | with_0[op]);
    }
}
END_TEST

START_TEST(line_rounds_to_the_nearest_pixel)
{
    const unsigned sides[][2] = {{10, 3}, {511, 200}, {1023, 341}}, nx = sides[_i][0], ny = sides[_i][1];
    show(V9938_GRAPHIC5);
    run_command((command_t){.nx = nx, .ny = ny, .colour = 3, .argument = ARG_MAJ, .code = CMD_LINE});
    for (unsigned k = 0; k <= nx; k++) {
        unsigned x = (k * ny + nx / 2) / nx;
        EXPECT_EQ(peek(128 * k + x / 4), 0xc0 >> 2 * (x % 4));
    }
}
END_TEST

START_TEST(long_sides_are_counted_in_full)
{
    const struct {
        command_t command;
        int accesses;
    } cases[] = {{{.nx = 4, .ny = 0, .code = CMD_HMMV}, 1024},
                 {{.nx = 4, .ny = 513, .code = CMD_HMMV}, 513},
                 {{.nx = 0, .ny = 1, .code = CMD_LMMV}, 2 * 512},
                 {{.nx = 385, .ny = 1, .code = CMD_LMMV}, 2 * 385},
                 {{.nx = 515, .ny = 1, .code = CMD_LMMV}, 2 * 512},
                 {{.sx = 511, .colour = 1, .argument = ARG_DIX, .code = CMD_SRCH}, 512}};
    show(V9938_GRAPHIC5);
    run_command(cases[_i].command);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, now()), cases[_i].accesses);
}
END_TEST

/* CMD and YJK leave the bitmap modes as they are. The last case is an undefined mode that interleaves. */
START_TEST(cmd_allows_commands_in_every_mode)
{
    random_t random = {1400 + (uint64_t)_i};
    const v9938_mode_t mode = _i < MODES ? _i : MODES;
    const char *slots = is_bitmap(mode) ? "bitmap_spr" : is_text(mode) ? "text" : "char";
    start_with_noise(&random, (setting_t){.mode = mode, .blanked = _i % 2 && !is_bitmap(mode)});
    set_bits(0, _i > MODES ? R0_M5 | R0_M3 : 0);
    write_register(25, R25_CMD | R25_YJK);
    for (unsigned round = 0; round < 2 * 12; round++) {
        write_register(8, round % 5 ? R8_VR : 0);
        check_two_commands(&random, CMD_POINT + 16 * (round % 12), slots);
    }
}
END_TEST

/* CMD comes before the mode here, and after it above. */
START_TEST(cmd_fills_consecutive_cells_of_a_name_table)
{
    const char text[] = "ABCDEFGH";
    write_register(25, R25_CMD);
    show(V9938_TEXT2);
    start_command((command_t){.nx = 8, .ny = 1, .colour = 'A', .code = CMD_HMMC});
    for (int i = 1; i < 8; i++)
        write_register_at(now() + 2 * SAFE_SPACING, 44, (unsigned)text[i]);
    finish_command();
    set_read_address(0);
    for (int i = 0; i < 8; i++)
        EXPECT_EQ(read_data(), text[i]);
}
END_TEST

/* CMD is set or cleared under a running fill, just before or just as the sixth byte's address is fixed. */
START_TEST(cmd_is_judged_access_by_access)
{
    const bool sets = _i / 2, in_time = _i % 2;
    const command_t command = {.dy = 128, .nx = 12, .ny = 1, .colour = 0x5a, .code = CMD_HMMV};
    const plan_t plan = plan_command(command, NULL);
    show(V9938_GRAPHIC1);
    write_register(25, sets ? 0 : R25_CMD);
    prepare_command(command);
    grid_t slot = grid(5, 302);
    write_register_at(clock_of(slot), 46, CMD_HMMV);
    for (int i = 0; i < 6; i++)
        slot = command_slot("char", next_dot_start(slot) + 4 * plan.steps[i].gap);
    write_register_at(clock_of(slot - (in_time ? 3 : 2)), 25, sets ? R25_CMD : 0);
    finish_command();
    for (unsigned x = 0; x < 12; x++)
        EXPECT_EQ(peek(128 * 256 + x), (x >= (in_time ? 5 : 6)) == sets ? 0x5a : 0);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {random_commands, 12 * 4},
        {logical_operations, 1},
        {line_rounds_to_the_nearest_pixel, 3},
        {long_sides_are_counted_in_full, 6},
    };
    const chip_test_t v9958_tests[] = {
        {cmd_allows_commands_in_every_mode, MODES + 2},
        {cmd_fills_consecutive_cells_of_a_name_table, 1},
        {cmd_is_judged_access_by_access, 4},
    };
    Suite *suite = chip_suite("chip_commands", tests, COUNT(tests));
    add_tests(suite, V9938_CHIP_V9958, v9958_tests, COUNT(v9958_tests));
    return suite;
}
