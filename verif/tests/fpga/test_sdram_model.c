/* The boards' SDRAM model refuses what a real one would. */
#include "../../../fpga/sim/sdram_model.h"
#include "../../../fpga/sim/verdict.h"
#include "rig/support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

enum { WORD = 0x12345678, LOCATION = 0x0505 };

picoseconds_t now;
static jmp_buf on_failure;
static char failure[200];

void board_fails(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure, sizeof failure, format, arguments);
    va_end(arguments);
    longjmp(on_failure, 1);
}

/* One letter a clock: Mode, reFresh, Precharge, Activate, Write, Read. '-' does nothing. */
static void play(const char *commands, picoseconds_t period)
{
    static const char letters[] = "MFPAWR?-";
    for (; *commands; commands++) {
        uint32_t command = (uint32_t)(strchr(letters, *commands) - letters);
        uint32_t address = *commands == 'M' ? 0x020 : *commands == 'A' ? 5 : SDRAM_A10 | 5;
        for (int clock = 0; clock < 2; clock++) {
            now += period / 2;
            sdram_watch(clock, SDRAM_CKE | command << SDRAM_COMMAND_AT | address, WORD);
        }
    }
}

static const struct {
    int pause_us, period_ns;
    const char *start_up, *commands, *complaint;
} cases[] = {
    {200, 37, "PF-F-M-", "AR--A-W---F-AR--", ""},
    {190, 37, "PF-F-M-", "", "power-up"},
    {200, 37, "F-F-M-", "", "precharging all banks"},
    {200, 37, "PF-M-", "", "two refreshes"},
    {200, 37, "PF-F-", "A", "mode is not set"},
    {200, 37, "PF-F-M", "A", "tMRD"},
    {200, 37, "PF-F-M-", "FA", "tRFC"},
    {200, 37, "PF-F-M-", "R", "without an open row"},
    {200, 37, "PF-F-M-", "A--F", "precharged bank"},
    {200, 37, "PF-F-M-", "AW-A", "tRP"},
    {200, 17, "PF-F-M-", "AR", "tRCD"},
    {200, 20, "PF-F-M-", "AR-", "tRAS"},
    {200, 15, "PF-F-M-", "A", "hold time"},
    {200, 60000, "PF-F-M-", "A--", "left open"},
    {200, 33000000, "PF-F-M-", "--", "without a refresh"},
};

START_TEST(each_broken_limit_is_named)
{
    if (!setjmp(on_failure)) {
        play("-", 37 * NS);
        now += cases[_i].pause_us * US;
        play(cases[_i].start_up, 37 * NS);
        play(cases[_i].commands, cases[_i].period_ns * NS);
    }
    const char *complaint = cases[_i].complaint;
    ck_assert_msg(*complaint ? strstr(failure, complaint) != NULL : !*failure, "it said \"%s\"", failure);
}

START_TEST(data_is_valid_only_from_the_access_time_to_the_hold_time)
{
    if (setjmp(on_failure))
        ck_abort_msg("%s", failure);
    uint32_t data;
    sdram_preload(LOCATION, 0);
    play("--", 200 * US);
    play("PF-F-M-AW---AR", 37 * NS);
    ck_assert(!sdram_output(&data));
    play("-", 37 * NS);
    now += 13 * NS;
    ck_assert(sdram_output(&data) && data != WORD);
    now += 1 * NS;
    ck_assert(sdram_output(&data) && data == WORD);
    play("-", 23 * NS);
    ck_assert(sdram_output(&data) && data == WORD);
    now += 2 * NS;
    ck_assert(!sdram_output(&data));
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("sdram_model", &tests);
    tcase_add_loop_test(tests, each_broken_limit_is_named, 0, COUNT(cases));
    tcase_add_test(tests, data_is_valid_only_from_the_access_time_to_the_hold_time);
    return suite;
}
