#include "scenes.h"

#include "base/report.h"
#include "board.h"
#include "cpu_access.h"
#include "reference.h"
#include "screen_watch.h"

/* Near the MSX's clock and twice that, but no simple fraction of any board's. */
#define NORMAL_MHZ 3.5831
#define TURBO_MHZ  7.1513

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
    set_operands((operands_t){.sx = 3, .sy = 276, .dx = 40, .dy = 30, .nx = 90, .ny = 20});
    z80_out(3, LMMM_XOR);
    REQUIRE(read_status(2) & S2_CE, "the command did not start");
}

/* Lossless access pauses a command for each read, which the C model does not. */
static void copy_and_access(void)
{
    if (!board.lossless)
        start_copy();
    write_and_read_back();
    if (board.lossless)
        start_copy();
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

static picoseconds_t time_a_fill(void)
{
    set_operands((operands_t){.dy = 500, .nx = 256, .ny = 2, .colour = 0x5A});
    z80_out(3, HMMV);
    return finish_command();
}

static void require_switch_changes_picture(unsigned which, const char *scene)
{
    if (!(board.switch_mask & which))
        return;
    board.in.switches ^= which;
    REQUIRE(picture_changes(), "the switch for %s does nothing", scene);
    save_picture(scene);
}

/* The monitor and the C model follow the switches, so the pictures show whether each does the right thing. */
static void try_the_switches(void)
{
    unsigned usual = board.in.switches;
    if (board.switch_mask & SWITCH_FAST) {
        picoseconds_t slow = time_a_fill();
        board.in.switches |= SWITCH_FAST;
        REQUIRE(time_a_fill() < slow / 2, "the switch for fast commands does nothing");
    }
    if (board.switch_mask & SWITCH_SPRITES) {
        set_mode(R0_GRAPHIC2, R1_SHOWN | R1_MAGNIFIED, 0x06, 0);
        finish_field();
    }
    require_switch_changes_picture(SWITCH_SPRITES, "more-sprites");
    if (!board.scanlines)
        require_switch_changes_picture(SWITCH_SCANLINES, "scan-lines");
    board.in.switches ^= SWITCH_CPUCLK;
    board_run_until(now + 10 * US);
    board.in.switches = usual;
}

/* It has all 32 levels of each colour. */
static void show_yjk(void)
{
    set_mode(R0_GRAPHIC7, R1_SHOWN, 0x3F, R9_212);
    set_register(25, R25_YJK);
    set_register(27, 3);
    show("yjk", 262, 1368);
    set_register(25, 0);
    set_register(27, 0);
}

/* The memory starts full of noise, which makes a picture and sprites in every mode. */
void play_cpu_scenes(void)
{
    z80_set_clock(NORMAL_MHZ);
    reset_chip();
    REQUIRE(board.out.led && board.out.wait_n, "the board does not say that it is ready");
    set_up();
    set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, R9_212);
    skip_field();

    copy_and_access();
    show("60hz", 262, 1368);
    capture_hdmi("480p");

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
    try_the_switches();
    if (board.v9958)
        show_yjk();
    if (board.lossless)
        lossless_scene();
    else if (board.v9958 && board.wait_pin)
        wait_scene();

    z80_set_clock(NORMAL_MHZ);
    set_mode(R0_GRAPHIC2, R1_SHOWN, 0x06, R9_PAL);
    skip_field();
    write_and_read_back();
    show("50hz", 313, 1368);
    capture_hdmi("576p");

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
