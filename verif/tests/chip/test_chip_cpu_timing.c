/* When a CPU request reaches VRAM, and what happens to those that come too fast. */
#include "rig/expect.h"

/* A byte that is loaded on the very clock of /RAS is too late for that cycle. Real chips waver there. */
enum { LOOK_AHEAD = 16, DATA_LOAD = 7 };

static grid_t slot_for(const char *schedule, clock_number_t arrival)
{
    return cpu_slot(schedule, grid_of(arrival) + LOOK_AHEAD);
}

/* 181 and 1368 have no common factor, so the requests arrive on every clock of the line. */
START_TEST(request_gets_the_first_slot_after_the_look_ahead)
{
    show_setting(schedule_settings[_i]);
    set_write_address(0x4000);
    for (int i = 0; i < LINE; i++) {
        clock_number_t arrival = at(TOP, 200) + 181 * i;
        in_case("arrival at clock %d", (int)(arrival % LINE));
        bool write = i % 3;
        run_to(arrival - ARRIVAL);
        if (write)
            write_port(0, (unsigned)i & 0xff);
        else
            read_port(0);
        cycle_t cycle = next_cycle_of(V9938_OWNER_CPU, arrival);
        EXPECT_EQ(cycle.ras, clock_of(slot_for(schedule_settings[_i].slots, arrival)));
        EXPECT_EQ(cycle.columns[0].cell, cell_of(0x4000 + (unsigned)i));
        EXPECT_EQ(cycle.columns[0].write, write);
    }
}
END_TEST

/* As two writes close in, first both addresses get the second byte, and then only the first does. */
START_TEST(second_write_replaces_or_joins_the_first)
{
    const char *schedule = schedule_settings[_i].slots;
    random_t random = {500 + (uint64_t)_i};
    show_setting(schedule_settings[_i]);
    set_write_address(0x4000);
    unsigned address = 0x4000, outcomes[3] = {0};
    for (run_to(at(TOP, 0)); line_now() < BOTTOM - 1;) {
        clock_number_t first = now() + ARRIVAL + random_in(&random, 0, 40);
        grid_t slot = slot_for(schedule, first);
        clock_number_t second = clock_of(slot) + random_in(&random, 0, 32) - 8;
        if (second <= first + ARRIVAL)
            continue;
        in_case("writes at clock %d and %d later", (int)(first % LINE), (int)(second - first));
        write_port_at(first, 0, 0x11);
        write_port_at(second, 0, 0x22);
        bool replaced = second - ARRIVAL + DATA_LOAD < clock_of(slot);
        bool accepted = grid_of(second) > dot_start(slot);
        EXPECT_EQ(count_cycles_of(V9938_OWNER_CPU, first, second + 120), 1 + accepted);
        EXPECT_EQ(next_cycle_of(V9938_OWNER_CPU, first).ras, clock_of(slot));
        EXPECT_EQ(peek(address++), replaced ? 0x22 : 0x11);
        if (accepted) {
            EXPECT_EQ(next_cycle_of(V9938_OWNER_CPU, clock_of(slot) + 1).ras,
                      clock_of(slot_for(schedule, second)));
            EXPECT_EQ(peek(address++), 0x22);
        }
        outcomes[accepted + !replaced]++;
    }
    EXPECT(outcomes[0] && outcomes[1] && outcomes[2]);
}
END_TEST

/* In TEXT 2 a request that arrives at 300 waits for the slot at 404. */
enum { LONG_WAIT = 300, ITS_SLOT = 404 };

static void prepare_long_wait(void)
{
    show(V9938_TEXT2);
    poke(0x100, 0x11);
    poke(0x101, 0x22);
    poke(0x102, 0x33);
    set_read_address(0x100);
    run_to(at(TOP, LONG_WAIT - ARRIVAL));
}

START_TEST(read_sees_the_new_byte_once_cas_has_risen)
{
    prepare_long_wait();
    EXPECT_EQ(read_port(0), 0x11);
    run_to(at(TOP, ITS_SLOT + 2 + _i));
    EXPECT_EQ(read_port(0), _i ? 0x22 : 0x11);
}
END_TEST

START_TEST(merged_requests_write_if_either_does)
{
    prepare_long_wait();
    for (int i = 0; i < 2; i++) {
        if (i == _i)
            write_port(0, 0x99);
        else
            EXPECT_EQ(read_port(0), i > _i ? 0x99 : 0x11);
    }
    EXPECT_EQ(count_cycles_of(V9938_OWNER_CPU, at(TOP, 0), at(TOP + 1, 0)), 1);
    EXPECT_EQ(peek(0x101), _i < 2 ? 0x99 : 0x22);
    read_data();
    EXPECT_EQ(read_data(), 0x33);
}
END_TEST

START_TEST(address_is_fixed_two_clocks_before_ras)
{
    bool in_time = _i % 2, expansion = _i / 2;
    prepare_long_wait();
    write_port(0, 0x99);
    write_register_at(at(TOP, ITS_SLOT - (in_time ? 3 : 1)), expansion ? 45 : 14, expansion ? ARG_MXC : 3);
    unsigned moved = expansion ? expansion_cell_of(0x101) : cell_of(0xc101);
    EXPECT_EQ(next_cycle_of(V9938_OWNER_CPU, at(TOP, 0)).columns[0].cell, in_time ? moved : cell_of(0x101));
}
END_TEST

/* A long strobe would be too late from either start. */
START_TEST(short_strobe_loads_its_byte_sooner)
{
    prepare_long_wait();
    write_port(0, 0x55);
    run_to(at(TOP, ITS_SLOT - (_i ? 4 : DATA_LOAD)));
    begin_write(0, 0x66, 4);
    run_for(SAFE_SPACING);
    EXPECT_EQ(peek(0x101), _i ? 0x55 : 0x66);
}
END_TEST

/* The command loses the CPU's slots, and any command-only slot that a request has looked at. */
START_TEST(cpu_comes_before_a_command)
{
    enum { REQUESTS = 500, HMMV_START = 21, HMMV_NEXT = 12, HMMV_ROW = 26 };
    const char *schedule = schedule_settings[_i].slots;
    static bool taken[(BOTTOM + 1) * GRID];
    random_t random = {600 + (uint64_t)_i};
    show_setting(schedule_settings[_i]);
    prepare_command((command_t){.dy = 256, .nx = 10, .ny = 1000});
    write_register_at(at(TOP, 302), 46, CMD_HMMV);

    for (int i = 0; i < REQUESTS; i++) {
        clock_number_t arrival = now() + ARRIVAL + random_in(&random, 0, 150);
        write_port_at(arrival, 0, 0);
        grid_t slot = slot_for(schedule, arrival),
               first = command_slot(schedule, grid_of(arrival) + LOOK_AHEAD);
        EXPECT_EQ(next_cycle_of(V9938_OWNER_CPU, arrival).ras, clock_of(slot));
        if (first != slot)
            EXPECT_EQ(next_cycle(clock_of(first)).columns[0].cell, 0x1ffff);
        taken[slot] = taken[first] = true;
    }

    clock_number_t end = now();
    grid_t position = grid(TOP, 302);
    for (int i = 0; clock_of(position) < end; i++) {
        clock_number_t previous = clock_of(position);
        position = command_slot(schedule, next_dot_start(position) + 4 * (!i      ? HMMV_START
                                                                          : i % 5 ? HMMV_NEXT
                                                                                  : HMMV_ROW));
        while (taken[position])
            position = command_slot(schedule, position + 1);
        EXPECT_EQ(next_cycle_of(V9938_OWNER_COMMAND, previous + 1).ras, clock_of(position));
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {request_gets_the_first_slot_after_the_look_ahead, SETTINGS},
        {second_write_replaces_or_joins_the_first, SETTINGS},
        {read_sees_the_new_byte_once_cas_has_risen, 2},
        {merged_requests_write_if_either_does, 3},
        {address_is_fixed_two_clocks_before_ras, 4},
        {short_strobe_loads_its_byte_sooner, 2},
        {cpu_comes_before_a_command, 3},
    };
    return chip_suite("chip_cpu_timing", tests, COUNT(tests));
}
