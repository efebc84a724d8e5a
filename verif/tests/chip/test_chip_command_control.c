/* TR, CE, STOP, and what a running command makes of writes to its registers. */
#include "rig/expect.h"

/* With BL = 0 the slots of a line are 8 positions apart from 162 on, so times can be worked out by hand. */
static void show_blank(v9938_mode_t mode)
{
    show_setting((setting_t){.mode = mode, .blanked = true});
}

static cycle_t access_number(int n, clock_number_t from)
{
    cycle_t cycle = next_cycle_of(V9938_OWNER_COMMAND, from);
    while (n--)
        cycle = next_cycle_of(V9938_OWNER_COMMAND, cycle.end);
    return cycle;
}

START_TEST(stop_holds_ce_for_53_dots)
{
    show_blank(V9938_GRAPHIC4);
    prepare_command((command_t){.nx = 8, .ny = 8});
    const int offsets[] = {1, 212 - 4, 212 + 4};
    for (int i = 0; i < 3; i++) {
        status(2);
        write_register_at(at(10 + i, 302), 46, (unsigned)_i << 4);
        EXPECT_EQ(status_at(at(10 + i, 302 + offsets[i]), 2) & S2_CE, offsets[i] < 212);
    }
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, now()), 0);
}
END_TEST

/* HMMV from 302 first writes at 386. */
START_TEST(r46_cancels_an_access_until_its_address_is_fixed)
{
    show_blank(V9938_GRAPHIC7);
    prepare_command((command_t){.nx = 8, .ny = 8, .colour = 1});
    write_register_at(at(10, 302), 46, CMD_HMMV);
    write_register_at(at(10, _i ? 386 - 1 : 386 - 3), 46, CMD_STOP);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, at(11, 0)), _i);
}
END_TEST

START_TEST(stopped_command_resumes_at_the_start_of_its_row)
{
    show_blank(V9938_GRAPHIC7);
    start_command((command_t){.sy = 20, .dx = 5, .dy = 10, .nx = 20, .ny = 4, .code = CMD_HMMM});
    access_number(2 * 30, 0);
    write_register(46, CMD_STOP);
    finish_command();
    clock_number_t again = now();
    write_register(46, CMD_HMMM);
    finish_command();
    EXPECT_EQ(access_number(0, again).columns[0].cell, cell_of(21 * 256));
    EXPECT_EQ(access_number(1, again).columns[0].cell, cell_of(11 * 256 + 5));
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, again, now()), 2 * 3 * 20);
}
END_TEST

START_TEST(r46_starts_a_command_at_once)
{
    show_blank(V9938_GRAPHIC7);
    prepare_command((command_t){.sx = 7, .nx = 100, .ny = 1});
    write_register_at(at(10, 302), 46, _i ? CMD_STOP : CMD_HMMV);
    write_register_at(at(10, 422), 46, CMD_POINT);
    cycle_t read = access_number(0, at(10, 422));
    EXPECT_EQ(read.ras, at(10, 422 + 4 * 9));
    EXPECT_EQ(read.columns[0].cell, cell_of(7));
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, read.end, at(11, 0)), 0);
}
END_TEST

/* Starts two rows of 20 pixels, and writes a register half way along the first. */
static void interfere(unsigned code, unsigned number, unsigned value)
{
    show_blank(V9938_GRAPHIC7);
    start_command((command_t){.dx = 100, .dy = 10, .nx = 20, .ny = 2, .colour = 1, .code = code});
    access_number(code == CMD_HMMV ? 9 : 19, 0);
    write_register(number, value);
    finish_command();
}

static unsigned pixel(unsigned x, unsigned y)
{
    return peek(256 * y + x);
}

START_TEST(only_hmmv_keeps_its_colour)
{
    const unsigned codes[] = {CMD_HMMV, CMD_LMMV, CMD_LINE};
    interfere(codes[_i], 44, 2);
    EXPECT_EQ(pixel(100, 10), 1);
    EXPECT_EQ(pixel(113, 11), _i ? 2 : 1);
    if (_i < 2)
        EXPECT_EQ(pixel(113, 10), _i ? 2 : 1);
}
END_TEST

START_TEST(dx_and_nx_act_from_the_next_row)
{
    bool moves = _i / 2;
    interfere(_i % 2 ? CMD_LMMV : CMD_HMMV, moves ? 36 : 40, 5);
    for (unsigned x = 0; x < 256; x++) {
        EXPECT_EQ(pixel(x, 10), x >= 100 && x < 120);
        EXPECT_EQ(pixel(x, 11), moves ? x >= 5 && x < 25 : x >= 100 && x < 105);
    }
}
END_TEST

START_TEST(dy_acts_from_the_next_unit)
{
    interfere(CMD_HMMV, 38, 50);
    for (unsigned x = 100; x < 120; x++) {
        EXPECT_EQ(pixel(x, 10) + pixel(x, 50), 1);
        EXPECT_EQ(pixel(x, 51), 1);
    }
    EXPECT(pixel(109, 10) && pixel(112, 50));
}
END_TEST

START_TEST(sy_acts_from_the_next_unit_and_sx_from_the_next_row)
{
    show_blank(V9938_GRAPHIC7);
    start_command((command_t){.sx = 30, .sy = 5, .dy = 10, .nx = 20, .ny = 2, .code = CMD_HMMM});
    access_number(2 * 10, 0);
    write_register(34, 70);
    write_register(32, 90);
    EXPECT_EQ(access_number(2 * 12, 0).columns[0].cell, cell_of(70 * 256 + 30 + 12));
    EXPECT_EQ(access_number(2 * 20, 0).columns[0].cell, cell_of(71 * 256 + 90));
}
END_TEST

START_TEST(dix_acts_from_the_next_unit)
{
    interfere(CMD_HMMV, 45, ARG_DIX);
    EXPECT(pixel(109, 10) && !pixel(113, 10));
    for (unsigned x = 0; x < 256; x++)
        EXPECT_EQ(pixel(x, 11), x > 80 && x <= 100);
}
END_TEST

START_TEST(ny_is_the_working_counter)
{
    interfere(CMD_HMMV, 42, 5);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, now()), 5 * 20);
}
END_TEST

START_TEST(r45_acts_from_the_next_unit)
{
    interfere(CMD_HMMV, 45, ARG_DIY | ARG_MXD);
    EXPECT_EQ(access_number(12, 0).columns[0].cell, expansion_cell_of(10 * 256 + 112));
    EXPECT_EQ(access_number(20, 0).columns[0].cell, expansion_cell_of(9 * 256 + 100));
}
END_TEST

START_TEST(command_follows_a_change_of_bitmap_mode)
{
    show_blank(V9938_GRAPHIC7);
    start_command((command_t){.dx = 100, .nx = 2, .ny = 100, .colour = 0x35, .code = CMD_LMMV});
    set_mode(V9938_GRAPHIC4);
    finish_command();
    EXPECT_EQ(peek(99 * 128 + 50), 0x55);
}
END_TEST

START_TEST(outside_bitmap_modes_commands_run_without_effect)
{
    const setting_t setting = schedule_settings[CHAR1_SETTING + _i];
    show_setting(setting);
    prepare_command((command_t){.dx = 251, .nx = 9, .ny = 1, .colour = 1});
    status(2);
    write_register_at(at(TOP, 302), 46, CMD_HMMV);
    grid_t slot = grid(TOP, 302);
    for (int i = 0; i < 5; i++) { /* to the edge, at a byte a pixel */
        slot = command_slot(setting.slots, next_dot_start(slot) + 4 * (i ? 12 : 21));
        EXPECT_EQ(next_cycle(clock_of(slot)).count, 0);
    }
    EXPECT_EQ(status_at(clock_of(slot + 80 - 13), 2) & S2_CE, S2_CE);
    EXPECT_EQ(status(2) & S2_CE, 0);
    run_command((command_t){.code = CMD_POINT});
    EXPECT_EQ(status(7), 0xff);
}
END_TEST

START_TEST(s7_is_r44)
{
    write_register(44, 0xa5);
    EXPECT_EQ(status(7), 0xa5);
}
END_TEST

/* From 302, POINT reads at 338 and LMCM at 354. */
START_TEST(pixel_reaches_s7_24_clocks_after_its_read)
{
    bool late = _i % 2, point = _i < 2, flag = _i >= 4;
    show_blank(V9938_GRAPHIC7);
    poke(0, 0x77);
    prepare_command((command_t){.nx = 1, .ny = 1, .colour = 0x11});
    status(flag ? 2 : 7);
    write_register_at(at(10, 302), 46, point ? CMD_POINT : CMD_LMCM);
    unsigned value = status_at(at(10, (point ? 338 : 354) + 23 + late), flag ? 2 : 7);
    if (flag)
        EXPECT_EQ(value & S2_TR, late ? S2_TR : 0);
    else
        EXPECT_EQ(value, late ? 0x77 : 0x11);
}
END_TEST

static const struct {
    unsigned code;
    int start, accesses, next, row, ce_hold;
} transfers[] = {{CMD_HMMC, 21, 1, 12, 26, 20}, {CMD_LMMC, 15, 2, 18, 33, 20}, {CMD_LMCM, 12, 1, 15, 32, 32}};

START_TEST(first_unit_is_taken_4_dots_before_its_access)
{
    bool late = _i % 2;
    show_blank(V9938_GRAPHIC7);
    prepare_command((command_t){.nx = 1, .ny = 1, .colour = 0x11});
    status(2);
    write_register_at(at(10, 302), 46, transfers[_i / 2].code);
    EXPECT_EQ(status_at(at(10, 302 + 4 * (transfers[_i / 2].start - 4) + (late ? 1 : -1)), 2) & S2_TR,
              late ? S2_TR : 0);
    finish_command();
    EXPECT_EQ(peek(0), 0x11);
}
END_TEST

/* An access waits for its gap, and for 4 dots after the CPU has cleared TR. */
START_TEST(transfers_wait_for_the_gap_and_the_cpu)
{
    enum { UNITS = 120, ROW = 3 };
    random_t random = {700};
    show_blank(V9938_GRAPHIC7);
    prepare_command((command_t){.nx = ROW, .ny = UNITS / ROW});
    write_register(17, 0x80 | 44);
    write_register(15, 7);
    write_register_at(at(10, 302), 46, transfers[_i].code);
    grid_t slot = command_slot("blank", grid(10, 302 + 4 * transfers[_i].start));
    for (int unit = 1;; unit++) {
        EXPECT_EQ(access_number(0, clock_of(slot) - 8).ras, clock_of(slot));
        if (transfers[_i].accesses == 2)
            slot = command_slot("blank", next_dot_start(slot) + 4 * 6);
        if (unit == UNITS)
            break;
        run_to((now() > clock_of(slot) ? now() : clock_of(slot)) + random_in(&random, 4, 120));
        grid_t by_cpu = next_dot_start(grid_of(now() + ARRIVAL)) + 4 * 4;
        grid_t by_gap = next_dot_start(slot) + 4 * (unit % ROW ? transfers[_i].next : transfers[_i].row);
        if (transfers[_i].code == CMD_LMCM)
            read_port(1);
        else
            write_port(3, 0);
        slot = command_slot("blank", by_cpu > by_gap ? by_cpu : by_gap);
    }
    EXPECT_EQ(status_at(clock_of(slot + 4 * transfers[_i].ce_hold - 13), 2) & (S2_TR | S2_CE), S2_TR | S2_CE);
    EXPECT_EQ(status(2) & (S2_TR | S2_CE), S2_TR);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, now()), UNITS * transfers[_i].accesses);
}
END_TEST

START_TEST(lmcm_started_with_tr_set_waits_for_a_read)
{
    show_blank(V9938_GRAPHIC4);
    poke(0, 0x30);
    poke(128, 0x90);
    run_command((command_t){.nx = 1, .ny = 1, .code = CMD_LMCM});
    write_register(42, 1);
    write_register(46, CMD_LMCM);
    EXPECT_EQ(status_at(now() + LINE, 2) & (S2_TR | S2_CE), S2_TR | S2_CE);
    EXPECT_EQ(status(7), 3);
    finish_command();
    EXPECT_EQ(status(7), 9);
    EXPECT_EQ(status(2) & S2_TR, 0);
}
END_TEST

/* It has no destination, so a DY of 0 is not the top of anything. */
START_TEST(lmcm_goes_upward_whatever_dy_is)
{
    show_blank(V9938_GRAPHIC4);
    poke(5 * 128, 0x30);
    poke(4 * 128, 0x90);
    start_command((command_t){.sy = 5, .nx = 1, .ny = 2, .argument = ARG_DIY, .code = CMD_LMCM});
    EXPECT_EQ(status_at(now() + LINE, 7), 3);
    EXPECT_EQ(status_at(now() + LINE, 7), 9);
}
END_TEST

START_TEST(cpu_that_ignores_tr_leaves_hmmc_short)
{
    show(V9938_GRAPHIC7);
    run_to(at(TOP, 0));
    start_command((command_t){.nx = 16, .ny = 1, .code = CMD_HMMC});
    write_register(17, 0x80 | 44);
    for (unsigned i = 1; i < 16; i++)
        write_port(3, i);
    EXPECT_EQ(status_at(now() + LINE, 2) & (S2_TR | S2_CE), S2_TR | S2_CE);
    EXPECT_EQ(peek(15), 0);
}
END_TEST

START_TEST(s8_shows_the_working_x)
{
    show_blank(V9938_GRAPHIC7);
    start_command((command_t){.sx = 40, .nx = 100, .ny = 1, .code = CMD_LMMM});
    write_register(15, 8);
    access_number(3 * 20, 0);
    EXPECT_WITHIN(status(8), 60, 61);

    start_command(
        (command_t){.nx = 201, .ny = 0, .code = CMD_LINE}); /* its error term stays at (NX - 1) / 2 */
    access_number(5, now());
    EXPECT_EQ(status(8), 100);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {stop_holds_ce_for_53_dots, 4},
        {r46_cancels_an_access_until_its_address_is_fixed, 2},
        {stopped_command_resumes_at_the_start_of_its_row, 1},
        {r46_starts_a_command_at_once, 2},
        {only_hmmv_keeps_its_colour, 3},
        {dx_and_nx_act_from_the_next_row, 4},
        {dy_acts_from_the_next_unit, 1},
        {sy_acts_from_the_next_unit_and_sx_from_the_next_row, 1},
        {dix_acts_from_the_next_unit, 1},
        {ny_is_the_working_counter, 1},
        {r45_acts_from_the_next_unit, 1},
        {command_follows_a_change_of_bitmap_mode, 1},
        {outside_bitmap_modes_commands_run_without_effect, 3},
        {s7_is_r44, 1},
        {pixel_reaches_s7_24_clocks_after_its_read, 6},
        {first_unit_is_taken_4_dots_before_its_access, 4},
        {transfers_wait_for_the_gap_and_the_cpu, 3},
        {lmcm_started_with_tr_set_waits_for_a_read, 1},
        {lmcm_goes_upward_whatever_dy_is, 1},
        {cpu_that_ignores_tr_leaves_hmmc_short, 1},
        {s8_shows_the_working_x, 1},
    };
    return chip_suite("chip_command_control", tests, COUNT(tests));
}
