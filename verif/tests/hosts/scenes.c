#include "hosts/scenes.h"

enum { PAGE_BYTES = 0x4000 };

void show_screen(host_t *host, v9938_mode_t mode)
{
    static const struct {
        uint8_t r0, r1, r2;
    } screens[MODES] = {
        [V9938_GRAPHIC1] = {0, 0, 0x06},
        [V9938_GRAPHIC2] = {R0_M3, 0, 0x06},
        [V9938_GRAPHIC3] = {R0_M4, 0, 0x06},
        [V9938_MULTICOLOUR] = {0, R1_M2, 0x06},
        [V9938_GRAPHIC4] = {R0_M4 | R0_M3, 0, 0x1f},
        [V9938_GRAPHIC5] = {R0_M5, 0, 0x1f},
        [V9938_GRAPHIC6] = {R0_M5 | R0_M3, 0, 0x1f},
        [V9938_GRAPHIC7] = {R0_M5 | R0_M4 | R0_M3, 0, 0x1f},
        [V9938_TEXT1] = {0, R1_M1, 0x00},
        [V9938_TEXT2] = {R0_M4, R1_M1, 0x03},
    };
    const uint8_t registers[] = {
        screens[mode].r0,
        screens[mode].r1 | R1_BL | R1_IE0 | R1_SI | R1_MAG,
        screens[mode].r2,
        0xff,
        0x03,
        0xef,
        0x0f,
        0xf4,
        R8_VR,
    };
    for (unsigned number = 0; number < sizeof registers; number++)
        host_set_register(host, number, registers[number]);
    host_set_register(host, 25, R25_CMD | R25_WTE);
    host_set_register(host, 14, CPU_AREA / PAGE_BYTES);
    host_settle(host);
}

void start_command(host_t *host, uint8_t command, unsigned rows)
{
    const v9938_mode_t mode = v9938_probe(&host->patient.vdp).mode;
    const unsigned first_row = COMMAND_AREA / (mode == V9938_GRAPHIC4 || mode == V9938_GRAPHIC5 ? 128 : 256);
    const unsigned words[] = {0, first_row, 0, first_row + 64, 256, rows};
    host_set_register(host, 17, 32);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        host_write(host, 3, (uint8_t)words[i]);
        host_write(host, 3, (uint8_t)(words[i] >> 8));
    }
    host_write(host, 3, random_byte(&host->random));
    host_write(host, 3, 0);
    host_write(host, 3, command);
}

uint64_t finish_command(host_t *host)
{
    const uint64_t start = host->clock;
    host_set_register(host, 15, 2);
    while (host_read(host, 1) & S2_CE)
        ck_assert_msg(host->clock < start + NTSC * LINE, "the command does not end");
    return host->clock - start;
}

void run_to_line(host_t *host, unsigned line)
{
    const uint64_t field = NTSC * LINE;
    host_run(host, (field + line * LINE - host->clock % field) % field);
}

/* The hosts have no colour bus and no second chip, so those stay off. Commands are kept short. */
static uint8_t random_register_value(host_t *host, unsigned number)
{
    const uint8_t value = random_byte(&host->random);
    switch (number) {
    case 0:
        return value & ~R0_DG;
    case 1:
        return (value & ~(R1_M1 | R1_M2)) | R1_BL;
    case 8:
        return value & ~R8_CB;
    case 9:
        return value & ~(R9_DC | R9_NT);
    case 42:
    case 43:
        return value & (number == 42 ? 3 : 0);
    default:
        return value;
    }
}

static void play_slow_access(host_t *host)
{
    random_t *random = &host->random;
    const unsigned kind = random_in(random, 0, 15);
    /* The modes change seldom, so that a scene spends its time in the one that it was given. */
    const unsigned number = one_in(random, 3) ? random_in(random, 42, 46) : random_in(random, 2, 46);
    host->spacing = random_in(random, kind < 8 ? SAFE_SPACING + 8 : 64, 200);

    if (kind < 4) {
        host_write(host, 0, random_byte(random));
    } else if (kind < 7) {
        host_read(host, 0);
    } else if (kind == 7) {
        const unsigned offset = one_in(random, 4) ? PAGE_BYTES - 2 : random_in(random, 0, PAGE_BYTES - 1);
        host_set_address(host, offset, one_in(random, 2));
    } else if (kind < 10) {
        host_read(host, random_in(random, 1, 3));
    } else if (kind == 10) {
        host_write(host, 2, random_byte(random));
    } else if (kind == 11) {
        host_set_register(host, 17, number);
        host_write(host, 3, random_register_value(host, number));
    } else {
        const unsigned chosen = one_in(random, 400) ? random_in(random, 0, 1) : number;
        host_set_register(host, chosen, random_register_value(host, chosen));
    }
}

void play_slow_traffic(host_t *host, uint64_t clocks)
{
    for (const uint64_t end = host->clock + clocks; host->clock < end;)
        play_slow_access(host);
    host_set_register(host, 46, CMD_STOP);
    host_settle(host);
}

/* R#14 and R#45 are written through port 3, where one access is enough to change them. */
static void play_fast_access(host_t *host, unsigned *indirect)
{
    random_t *random = &host->random;
    const bool has_wrapped = v9938_peek_register(&host->patient.vdp, 14) < CPU_AREA / PAGE_BYTES;
    const unsigned kind = has_wrapped ? 15 : random_in(random, 0, 15);
    if (kind < 6) {
        host_write(host, 0, random_byte(random));
    } else if (kind < 11) {
        host_read(host, 0);
    } else if (kind < 13) {
        const unsigned near_the_end = PAGE_BYTES - random_in(random, 1, 12);
        host_set_address(host, near_the_end, one_in(random, 2));
    } else if (kind == 13) {
        host_read(host, 1);
    } else if (kind == 14) {
        const bool choice = one_in(random, 3);
        host_write(host, 3, *indirect == 14 ? CPU_AREA / PAGE_BYTES + choice : choice * ARG_MXC);
    } else {
        host_set_register(host, 14, CPU_AREA / PAGE_BYTES);
        *indirect = one_in(random, 4) ? 45 : 14;
        host_set_register(host, 17, 0x80 | *indirect);
    }
}

void play_fast_traffic(host_t *host, unsigned accesses, unsigned least, unsigned most)
{
    unsigned indirect = 14;
    host_set_register(host, 17, 0x80 | indirect);
    for (unsigned i = 0; i < accesses; i++) {
        host->spacing = random_in(&host->random, least, most);
        play_fast_access(host, &indirect);
    }
    host_settle(host);
}

static void walk_alignments(host_t *host)
{
    const unsigned run = LINE / FASTEST_Z80 + 2;
    for (unsigned alignment = 0; alignment < host->spacing; alignment++) {
        host_set_address(host, alignment * run, true);
        for (unsigned i = 0; i < run; i++)
            host_write(host, 0, random_byte(&host->random));
        host_set_address(host, alignment * run, false);
        for (unsigned i = 0; i < run; i++)
            host_read(host, 0);
        host_run(host, 1);
    }
    host_settle(host);
}

void assert_lossless(host_t *host, uint8_t adjust, uint8_t command)
{
    host->spacing = FASTEST_Z80;
    host_set_register(host, 18, adjust);
    run_to_line(host, TOP - 2);
    start_command(host, command, 64);
    walk_alignments(host);
    ck_assert_msg(host_read_status(host, 2) & S2_CE, "the command ended too soon to be in the way");
    host_compare_vram(host, &host->patient, CPU_AREA, HOST_VRAM_BYTES);

    /* The command has come exactly as far as the chip's. */
    host_set_register(host, 46, CMD_STOP);
    host_settle(host);
    host_compare_vram(host, &host->twin, 0, CPU_AREA);
    ck_assert_msg(v9938_probe(&host->twin.vdp).lost_accesses > 0, "the chip itself lost nothing");
    host_close(host);
}
