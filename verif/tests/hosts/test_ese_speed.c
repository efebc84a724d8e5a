/* What VDPSPEEDMODE gains, as bytes written in one field of GRAPHIC 4. It prints the figures of the manual.
 */
#include "hosts/scenes.h"

enum { SCREEN_OFF, SPRITES_OFF, SPRITES_ON, SCREENS };

static const struct {
    const char *name;
    uint8_t code;
} commands[] = {
    {"HMMV", CMD_HMMV}, {"HMMM", CMD_HMMM}, {"YMMM", CMD_YMMM}, {"LMMV", CMD_LMMV}, {"LMMM", CMD_LMMM}};

typedef struct {
    double picture, field;
} writes_t;

static unsigned count_writes(host_t *host, unsigned lines)
{
    unsigned writes = 0;
    for (unsigned clock = 0; clock < lines * LINE; clock++) {
        host_run(host, 1);
        writes += !host->out.write_n;
    }
    return writes;
}

static writes_t run_field(uint8_t command, int screen, bool fast)
{
    enum { PICTURE_LINES = 212, ROWS = 500 };
    host_t *host = host_open((host_kind_t){&design_ese, SLOT_MEMORY, HAS_ALL}, 90);
    host->in.menu.fast_commands = fast;
    host->checks = AS_THE_CHIP;
    show_screen(host, V9938_GRAPHIC4);
    host_set_register(host, 1, screen == SCREEN_OFF ? 0 : R1_BL);
    host_set_register(host, 8, screen == SPRITES_OFF ? R8_VR | R8_SPD : R8_VR);
    host_set_register(host, 9, R9_LN);
    start_command(host, command, ROWS);
    run_to_line(host, TOP_212);

    writes_t writes = {.picture = count_writes(host, PICTURE_LINES)};
    writes.field = writes.picture + count_writes(host, NTSC - PICTURE_LINES);
    ck_assert_msg(host_read_status(host, 2) & S2_CE, "the command ended within the field");
    host_set_register(host, 46, CMD_STOP);
    host_settle(host);
    host_compare_vram(host, &host->twin, 0, HOST_VRAM_BYTES);
    host_close(host);
    return writes;
}

START_TEST(fast_commands_gain_on_every_screen)
{
    static const char *const screens[SCREENS] = {"screen off", "sprites off", "sprites on"};
    static const double least_gains[SCREENS] = {3.5, 1.5, 1.3};
    for (int screen = 0; screen < SCREENS; screen++) {
        const writes_t slow = run_field(commands[_i].code, screen, false);
        const writes_t fast = run_field(commands[_i].code, screen, true);
        printf("%s, %-12s %.2f times as fast over a field, %.2f within the picture\n", commands[_i].name,
               screens[screen], fast.field / slow.field, fast.picture / slow.picture);
        fflush(stdout);
        ck_assert_double_ge(fast.picture / slow.picture, least_gains[screen]);
    }
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("v9958_ese's fast commands", &tests);
    tcase_add_loop_test(tests, fast_commands_gain_on_every_screen, 0, sizeof commands / sizeof commands[0]);
    return suite;
}
