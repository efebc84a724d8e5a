/* The DRAM model, driven by hand-drawn waveforms. */
#include "engine/dram.h"
#include "rig/support.h"

#include <stdlib.h>
#include <string.h>

/* One character a clock: '_' is low. A missing line, or its end, is the idle level. */
typedef struct {
    const char *ras, *cas0, *cas1, *casx, *rw;
    const char *driven; /* 'd' where the chip drives RD */
} waveform_t;

enum { ROW = 0x12, COLUMN = 0x81, DATA = 0xf4, LONGEST = 24 };

static dram_t dram;
static uint64_t now;
static uint8_t sampled[LONGEST];
static char faults[LONGEST * sizeof dram.fault]; /* all that the last waveform gave */

static uint32_t level(const char *line, size_t clock, uint32_t pin)
{
    return line && clock < strlen(line) && line[clock] != '-' ? 0 : pin;
}

static void play(waveform_t wave, uint8_t row)
{
    char *end = faults;
    for (size_t i = 0; i < LONGEST; i++, now++) {
        v9938_out_t pins = {
            .high = level(wave.ras, i, V9938_OUT_RAS_N) | level(wave.cas0, i, V9938_OUT_CAS0_N) |
                    level(wave.cas1, i, V9938_OUT_CAS1_N) | level(wave.casx, i, V9938_OUT_CASX_N) |
                    level(wave.rw, i, V9938_OUT_RW) |
                    (level(wave.driven, i, V9938_OUT_RD_OE) ^ V9938_OUT_RD_OE),
            .ad = i ? COLUMN : row,
            .rd = DATA,
        };
        sampled[i] =
            (pins.high & DRAM_CONTROL_PINS) != dram.controls ? dram_edge(&dram, now, &pins) : dram.bus;
        end = stpcpy(end, dram.fault);
        *dram.fault = 0;
    }
}

static const waveform_t single_read = {.ras = "____", .cas0 = "-__"};
static const waveform_t single_write = {.ras = "____", .cas0 = "-__", .rw = "____", .driven = "dddd"};

static const waveform_t legal[] = {
    {.ras = "____--____", .cas0 = "-__----__"},
    {.ras = "___________--____", .cas0 = "-__------__---__", .cas1 = "-----__"},
    {.ras = "__________________", .cas0 = "-__--__--__--__", .cas1 = "---__--__--__--__"},
    {.ras = "__________________", .cas1 = "-________________"},
    {.ras = "________", .cas0 = "-__--__", .rw = "________", .driven = "dddddddd"},
    {.ras = "___--___"},
};

static const struct {
    const char *words;
    waveform_t wave;
} broken[] = {
    {"tRC,", {.ras = "___-___"}},
    {"tRAS,", {.ras = "__"}},
    {"tRP,", {.ras = "____-____"}},
    {"tRCD,", {.ras = "____", .cas0 = "___"}},
    {"tCAS,", {.ras = "____", .cas1 = "--_"}},
    {"tCP,", {.ras = "________", .cas0 = "-__-__"}},
    {"tPC,", {.ras = "________", .cas0 = "--_-__"}},
    {"tCSH,", {.ras = "____", .cas0 = "-_"}},
    {"tRSH,", {.ras = "____", .casx = "---__"}},
    {"/CAS fell while /RAS was high", {.ras = "___", .cas0 = "----__"}},
    {"/RAS fell while a /CAS", {.ras = "___--___", .cas0 = "-______"}},
    {"no data", {.ras = "____", .cas0 = "-__", .rw = "____"}},
    {"R/W fell", {.ras = "____", .cas0 = "-___", .rw = "--__"}},
    {"drives RD during a read", {.ras = "____", .cas0 = "-__", .driven = "--dd"}},
    {"two banks", {.ras = "_____", .cas0 = "-__", .cas1 = "--__"}},
};

START_TEST(the_chips_waveforms_pass)
{
    dram_init(&dram, V9938_RAM_128K, NULL);
    play(legal[_i], ROW);
    ck_assert_str_eq(faults, "");
}

START_TEST(each_broken_limit_is_named)
{
    dram_init(&dram, V9938_RAM_128K, NULL);
    play(broken[_i].wave, ROW);
    ck_assert_msg(strstr(faults, broken[_i].words), "expected '%s', got '%s'", broken[_i].words, faults);
}

START_TEST(data_is_valid_only_from_the_access_time_until_cas_rises)
{
    dram_init(&dram, V9938_RAM_128K, NULL);
    play(single_write, ROW);
    ck_assert_uint_eq(dram.cells[ROW << 8 | COLUMN], DATA);
    play(single_read, ROW);
    ck_assert_uint_ne(sampled[1], DATA);
    ck_assert_uint_eq(sampled[2], DATA);
    ck_assert_uint_ne(sampled[3], DATA);
}

START_TEST(an_absent_bank_loses_writes_and_reads_ff)
{
    static const struct {
        unsigned ram;
        uint8_t bank1, expansion;
    } fitted[] = {
        {16, 0xff, 0xff}, {32, DATA, 0xff}, {64, 0xff, 0xff}, {128 | V9938_RAM_EXPANSION, DATA, DATA}};
    dram_init(&dram, fitted[_i].ram, NULL);
    play(
        (waveform_t){
            .ras = "________", .cas1 = "-__", .casx = "-----__", .rw = "________", .driven = "dddddddd"},
        ROW);
    play((waveform_t){.ras = "________", .cas1 = "-__", .casx = "-----__"}, ROW);
    ck_assert_uint_eq(sampled[2], fitted[_i].bank1);
    ck_assert_uint_eq(sampled[6], fitted[_i].expansion);
}

START_TEST(small_chips_ignore_the_outer_column_bits)
{
    dram_init(&dram, V9938_RAM_16K, NULL);
    play(single_write, ROW);
    ck_assert_uint_eq(dram_peek(dram.cells, dram.ram, ROW << 8 | 0x00), DATA);
    ck_assert_uint_eq(dram_peek(dram.cells, dram.ram, ROW << 8 | 0x02), 0);
}

START_TEST(a_row_may_wait_4_ms_and_no_longer)
{
    dram_init(&dram, V9938_RAM_128K, NULL);
    now = 1000;
    play(single_read, ROW);
    for (int row = 0; row < DRAM_ROWS; row++)
        if (row != ROW)
            play((waveform_t){.ras = "____"}, (uint8_t)row);
    ck_assert_uint_eq(dram_check_refresh(&dram, 1000 + 85909), 1000 + 85910);
    ck_assert_str_eq(dram.fault, "");
    dram_check_refresh(&dram, 1000 + 85910);
    ck_assert_str_eq(dram.fault, "row 12 has had no refresh for 4 ms, since clock 1000");
}

START_TEST(a_restart_gives_every_row_its_time_again)
{
    dram_init(&dram, V9938_RAM_128K, NULL);
    dram_restart_refresh(&dram, 80000);
    ck_assert_uint_eq(dram_check_refresh(&dram, 100000), 80000 + 85910);
    ck_assert_str_eq(dram.fault, "");
}

START_TEST(the_log_has_a_row_for_each_cas_and_each_lone_ras)
{
    char *text;
    size_t size;
    FILE *log = open_memstream(&text, &size);
    dram_init(&dram, V9938_RAM_128K, log);
    now = 1530;
    play(single_write, ROW);
    play((waveform_t){.ras = "____"}, 0xff);
    play((waveform_t){.ras = "________", .cas0 = "-__", .casx = "-----__"}, ROW);
    fclose(log);
    ck_assert_str_eq(text, "ras,cas,bank,op,row,column,data\n"
                           "1530,1531,0,w,12,81,f4\n"
                           "1554,,,,ff,,\n"
                           "1578,1579,0,r,12,81,f4\n"
                           "1578,1583,x,r,12,81,ff\n");
    free(text);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("dram", &tests);
    tcase_add_loop_test(tests, the_chips_waveforms_pass, 0, COUNT(legal));
    tcase_add_loop_test(tests, each_broken_limit_is_named, 0, COUNT(broken));
    tcase_add_test(tests, data_is_valid_only_from_the_access_time_until_cas_rises);
    tcase_add_loop_test(tests, an_absent_bank_loses_writes_and_reads_ff, 0, 4);
    tcase_add_test(tests, small_chips_ignore_the_outer_column_bits);
    tcase_add_test(tests, a_row_may_wait_4_ms_and_no_longer);
    tcase_add_test(tests, a_restart_gives_every_row_its_time_again);
    tcase_add_test(tests, the_log_has_a_row_for_each_cas_and_each_lone_ras);
    return suite;
}
