#include "scenes.h"

#include "base/report.h"
#include "board.h"
#include "monitor.h"
#include "reference.h"
#include "z80_bus.h"

#include <stdlib.h>

/* Near the MSX's clock and twice that, but no simple fraction of any board's. */
#define NORMAL_MHZ 3.5831
#define TURBO_MHZ  7.1513

enum {
    R0_GRAPHIC2 = 0x02,
    R0_TEXT2 = 0x04,
    R0_GRAPHIC4 = 0x06,
    R0_GRAPHIC6 = 0x0A,
    R0_GRAPHIC7 = 0x0E,
    R0_IE1 = 0x10
};
enum { R1_SHOWN = 0x42, R1_TEXT = 0x50 };
enum { R9_PAL = 0x02, R9_INTERLACED = 0x0C, R9_SHORT = 0x10, R9_212 = 0x80 };
enum { S1_FH = 0x01, S2_CE = 0x01, LMMM_XOR = 0x93 };
enum { DEMO_FIELDS = 8 };

static const char *pictures;

static void set_register(unsigned number, unsigned value)
{
    z80_out(1, (uint8_t)value);
    z80_out(1, (uint8_t)(0x80 | number));
}

static uint8_t read_status(unsigned number)
{
    set_register(15, number);
    return z80_in(1);
}

static void set_mode(unsigned r0, unsigned r1, unsigned r2, unsigned r9)
{
    set_register(0, r0);
    set_register(1, r1);
    set_register(2, r2);
    set_register(9, r9);
}

static void set_address(uint32_t address, bool write)
{
    set_register(14, address >> 14);
    z80_out(1, (uint8_t)address);
    z80_out(1, (uint8_t)((address >> 8 & 0x3F) | (write ? 0x40 : 0)));
}

/* Runs a little way into the next field, by when the monitor has seen all of this one. Returns its length. */
static int finish_field(void)
{
    unsigned fields = reference.fields, frames = monitor.frames;
    while (reference.fields == fields)
        board_run_until(now + 10 * US);
    board_run_until(now + 100 * US);
    REQUIRE(!monitor.locked || monitor.frames == frames + 1, "video: a field gave %u frames",
            monitor.frames - frames);
    monitor.locked = true;
    return reference.last_field->clocks;
}

/* For a field in which the rate changes: no monitor keeps its lock through that. */
static void skip_field(void)
{
    monitor.locked = false;
    finish_field();
}

static bool has_detail(const uint32_t *row, int width)
{
    int changes = 0;
    for (int x = 1; x < width; x++)
        changes += ((row[x] ^ row[x - 1]) & 0xFFFFFF) != 0;
    return changes > 8;
}

static void save_picture(const char *scene)
{
    const image_t *picture = &monitor.picture;
    int detailed_rows = 0;
    for (ptrdiff_t y = 0; y < picture->height; y++)
        detailed_rows += has_detail(&picture->pixels[y * picture->width], picture->width);
    REQUIRE(detailed_rows > picture->height / 10, "%s: the picture is too plain to prove anything", scene);

    char *path = format_string("%s/%s.png", pictures, scene);
    output_t *output = output_open(path);
    REQUIRE(output && image_write(picture, output), "%s was not written", path);
    printf("%s: %d x %d, equal to the C model's\n", path, picture->width, picture->height);
    free(path);
}

/* Shows one field, or an interlaced pair, and makes sure that it is of the kind meant. */
static void show(const char *scene, int lines, int line_clocks)
{
    int clocks = finish_field();
    if (lines > V9938_FRAME_HEIGHT)
        clocks += finish_field();
    REQUIRE(clocks == lines * line_clocks, "%s took %d clocks, not %d lines of %d", scene, clocks, lines,
            line_clocks);
    save_picture(scene);
}

static void reset_chip(void)
{
    board.in.reset_n = false;
    board.in.at_98h = !board.in.at_98h;
    board_run_until(now + 500 * US);
    board.in.reset_n = true;
    board_run_until(now + 10 * US);
}

static void write_and_read_back(void)
{
    for (uint32_t address = 0x1234; address < 0x20000; address += 0x3F81) {
        set_address(address, true);
        for (uint32_t i = 0; i < 8; i++)
            z80_out(0, (uint8_t)scramble(address + i));
        set_address(address, false);
        for (uint32_t i = 0; i < 8; i++)
            REQUIRE(z80_in(0) == (uint8_t)scramble(address + i), "VRAM at %05X lost its byte", address + i);
    }
}

static void start_copy(void)
{
    static const uint8_t registers[] = {3, 0, 20, 1, 40, 0, 30, 0, 90, 0, 20, 0, 0, 0, LMMM_XOR};
    set_register(17, 32);
    for (size_t i = 0; i < sizeof registers; i++)
        z80_out(3, registers[i]);
    REQUIRE(read_status(2) & S2_CE, "the command did not start");
}

static void set_up(void)
{
    static const uint8_t tables[][2] = {{3, 0xFF}, {4, 0x03}, {5, 0xEF}, {6, 0x0F}, {7, 0xE5}, {8, 0x08}};
    for (size_t i = 0; i < COUNT(tables); i++)
        set_register(tables[i][0], tables[i][1]);
    set_register(16, 0);
    for (int i = 0; i < 32; i++)
        z80_out(2, (uint8_t)noise());
}

/* Going from 212 lines to 192 between the two ends misses both, so the bottom border never comes. */
static void overscan_field(const char *scene)
{
    set_register(19, 200);
    read_status(1);
    set_mode(R0_GRAPHIC6 | R0_IE1, R1_SHOWN, 0x1F, R9_212);
    REQUIRE(board.out.int_n, "/INT is low too soon");
    for (picoseconds_t deadline = now + 16 * MS; board.out.int_n; board_run_until(now + US))
        REQUIRE(now < deadline, "the line interrupt did not come");
    set_register(9, 0);
    REQUIRE(read_status(1) & S1_FH && board.out.int_n, "reading FH did not end the interrupt");

    show(scene, 262, 1368);
    const image_t *picture = &monitor.picture;
    ptrdiff_t row = board.doubled ? picture->height - 1 : 255;
    REQUIRE(has_detail(&picture->pixels[row * picture->width], picture->width), "there was no overscan");
}

/* Each field is paced as an interlaced one, and ends half a line early. Only steering keeps the lock. */
static void unsettle_the_pace(void)
{
    for (int field = 0; field < 4; field++) {
        set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, R9_INTERLACED);
        board_run_until(now + 15 * MS);
        set_register(9, 0);
        finish_field();
    }
}

/* The memory starts full of noise, which makes a picture and sprites in every mode. */
void play_cpu_scenes(const char *directory)
{
    pictures = directory;
    z80_set_clock(NORMAL_MHZ);
    reset_chip();
    set_up();
    set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, R9_212);
    skip_field();

    start_copy();
    write_and_read_back();
    show("60hz", 262, 1368);

    set_mode(R0_TEXT2, R1_TEXT, 0x03, R9_SHORT);
    finish_field();
    show("60hz-1365", 262, 1365);

    z80_set_clock(TURBO_MHZ);
    set_mode(R0_GRAPHIC7, R1_SHOWN, 0x3F, R9_212 | R9_INTERLACED);
    write_and_read_back();
    finish_field();
    start_copy();
    show("60hz-interlaced", 525, 1368);

    set_mode(R0_GRAPHIC2, R1_SHOWN, 0x06, 0);
    finish_field();
    overscan_field("overscan-begins");
    overscan_field("overscan");
    unsettle_the_pace();

    z80_set_clock(NORMAL_MHZ);
    set_mode(R0_GRAPHIC2, R1_SHOWN, 0x06, R9_PAL);
    skip_field();
    write_and_read_back();
    show("50hz", 313, 1368);

    set_mode(R0_GRAPHIC6, R1_SHOWN, 0x3F, R9_212 | R9_PAL | R9_INTERLACED | R9_SHORT);
    set_register(18, 0x79);
    finish_field();
    show("50hz-interlaced-1365", 625, 1365);

    reset_chip();
    set_up();
    set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, 0);
    skip_field();
    show("after-reset", 262, 1368);
}

void watch_demo(const char *directory)
{
    pictures = directory;
    skip_field();
    for (int field = 1; field < DEMO_FIELDS; field++)
        finish_field();

    image_t before = monitor.picture, difference;
    monitor.picture = (image_t){0};
    show("demo", 262, 1368);
    REQUIRE(image_compare(&monitor.picture, &before, &difference) > 0, "the demo stands still");
    image_free(&before);
    image_free(&difference);

    const field_t *field = reference.last_field;
    v9938_probe_t probe = v9938_probe(&reference.vdp);
    REQUIRE(field->sprite_clocks > 0 && field->command_clocks > 0, "the demo lacks sprites or commands");
    REQUIRE(probe.lost_accesses + probe.spoilt_writes + probe.overrun_commands == 0, "the demo is too fast");
    REQUIRE(board.out.data == 0xFF && board.out.int_n, "the demo drives the CPU's pins");
}
