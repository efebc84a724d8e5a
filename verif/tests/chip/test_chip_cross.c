/* Functional coverage: every mode x sprites x command x CPU access, in lock-step and on both chips. A bin
 * counts when the chip is seen to be in it on a line of the picture, not when the test asks for it. */
#include "rig/expect.h"

enum { COMMAND_CODES = 16, FIRST_COMMAND = CMD_POINT >> 4, CPU_AREA = 0x8100, ATTEMPTS = 100 };
typedef enum { NO_ACCESS, CPU_READS, CPU_WRITES, ACCESSES } access_t;

static bool seen[MODES][2][COMMAND_CODES][ACCESSES];

static bool is_possible(v9938_mode_t mode, bool sprites, unsigned command)
{
    return (!sprites || sprite_mode(mode)) && (!command || command >= FIRST_COMMAND);
}

/* Four sprites of 32 lines, on every line. */
static void show_with_sprites(v9938_mode_t mode)
{
    show(mode);
    set_distinct_palette();
    set_bits(1, R1_SI | R1_MAG);
    clear_sprites();
    for (unsigned n = 0; n < 32; n++)
        put_sprite(n, 20 + 7 * n, 32 * (n / 4) - 2, 1 + n % 15);
}

/* Records what has been going on since `start`. */
static void sample(clock_number_t start)
{
    const v9938_probe_t probe = v9938_probe(model());
    const clock_number_t end = now();
    if (probe.picture_line < 1 || probe.picture_line >= 191)
        return;
    access_t access = NO_ACCESS;
    if (count_cycles_of(V9938_OWNER_CPU, start, end))
        access = next_cycle_of(V9938_OWNER_CPU, start).columns[0].write ? CPU_WRITES : CPU_READS;
    const bool sprites = count_cycles_of(V9938_OWNER_SPRITES, end - LINE, end) > 0;
    /* With CMD the command must really reach VRAM. */
    if (is_v9958() && probe.command && !count_cycles_of(V9938_OWNER_COMMAND, start, end))
        return;
    seen[probe.mode][sprites][probe.command][access] = true;
}

/* Whatever else goes on, the CPU's byte must get through. */
static void attempt(unsigned command, access_t access, random_t *random)
{
    const unsigned address = CPU_AREA + random_byte(random), byte = random_byte(random);
    if (access == CPU_WRITES)
        set_write_address(address);
    else
        set_read_address(address - 1);
    start_command((command_t){.sx = random_in(random, 0, 99),
                              .dx = random_in(random, 0, 99),
                              .dy = 16,
                              .nx = 12,
                              .ny = 2,
                              .colour = random_byte(random),
                              .code = command << 4 | OP_EOR});
    const clock_number_t start = now();
    if (access == CPU_WRITES)
        write_port(0, byte);
    else if (access == CPU_READS)
        read_port(0);
    run_to(start + SAFE_SPACING);
    sample(start);

    run_for(LINE);
    if (access == CPU_WRITES)
        EXPECT_EQ(peek(address), byte);
    else if (access == CPU_READS)
        EXPECT_EQ(read_data(), peek(address));
    write_register(46, CMD_STOP);
}

static int close_bins(v9938_mode_t mode, bool sprites, random_t *random)
{
    int bins = 0;
    write_register(8, sprites ? R8_VR : R8_VR | R8_SPD);
    for (unsigned command = 0; command < COMMAND_CODES; command++) {
        for (access_t access = NO_ACCESS; access < ACCESSES && is_possible(mode, sprites, command);
             access++) {
            in_case("mode %d, sprites %d, command %x, access %d", mode, sprites, command, access);
            for (int n = 0; n < ATTEMPTS && !seen[mode][sprites][command][access]; n++)
                attempt(command, access, random);
            EXPECT(seen[mode][sprites][command][access]);
            bins++;
        }
    }
    return bins;
}

START_TEST(every_bin_is_reached)
{
    random_t random = {1};
    int bins = 0;
    fill_with_noise(1);
    write_register(25, R25_CMD);
    for (v9938_mode_t mode = 0; mode < (int)MODES; mode++) {
        show_with_sprites(mode);
        bins += close_bins(mode, false, &random) + close_bins(mode, true, &random);
    }
    printf("Functional coverage of the %s: all %d bins of mode x sprites x command x CPU access\n",
           is_v9958() ? "V9958" : "V9938", bins);
    fflush(stdout);
}

Suite *test_suite(void)
{
    const chip_test_t tests[] = {{every_bin_is_reached, 1}};
    return chip_suite("functional coverage", tests, COUNT(tests));
}
