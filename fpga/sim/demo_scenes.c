/* The demo, with a good memory and with a faulty one. */
#include "board.h"
#include "reference.h"
#include "scenes.h"
#include "screen_watch.h"
#include "vram_port.h"

#include <stdlib.h>

enum { DRAWING_FIELDS = 8, BLINK_FIELDS = 6 };

/* The test's first pass writes a 0 there, so only its second can find the fault. */
enum { STUCK_LOCATION = 0xBEEE, STUCK_BIT = 8 };

/* Until the LED first lights. */
static void await_the_test(void)
{
    REQUIRE(!board.out.led, "the LED is lit before the memory has been tested");
    for (; !board.out.led; board_run_until(now + 100 * US))
        REQUIRE(now < 200 * MS, "the LED stays dark");
    REQUIRE(vram_port.words_read == V9938_BANK_BYTES, "the test read only %u words", vram_port.words_read);
}

/* Returns how many times the LED was found dark. */
static int watch_led(int fields)
{
    int dark = 0;
    for (int field = 0; field < fields; field++) {
        finish_field();
        dark += !board.out.led;
    }
    return dark;
}

void watch_demo(void)
{
    await_the_test();
    skip_field();
    REQUIRE(watch_led(DRAWING_FIELDS - 1) == 0, "the LED reports a fault");
    REQUIRE(picture_changes(), "the demo stands still");
    save_picture("demo");
    capture_hdmi("480p");

    const field_t *field = reference.last_field;
    v9938_probe_t probe = v9938_probe(&reference.vdp);
    REQUIRE(field->clocks == 262 * V9938_LINE_CLOCKS, "the demo is not at 60 Hz");
    REQUIRE(field->sprite_clocks > 0 && field->command_clocks > 0, "the demo lacks sprites or commands");
    REQUIRE(probe.lost_accesses + probe.spoilt_writes + probe.overrun_commands == 0, "the demo is too fast");
    REQUIRE(board.out.data == 0xFF && board.out.int_n && board.out.wait_n, "the demo drives the CPU's pins");
}

/* Which of red, green and blue are over half at a dot of the chip's picture, as bits 2 to 0. */
static unsigned colour_at(int dot, int line)
{
    uint32_t pixel = monitor_pixel(129 + 2 * dot, 42 + line);
    return (pixel >> 21 & 4) | (pixel >> 14 & 2) | (pixel >> 7 & 1);
}

void watch_faulty_demo(void)
{
    enum { BLACK = 0, RED = 4, WHITE = 7, BOX_LINE = 136 };

    board_break_memory(STUCK_LOCATION, 1 << STUCK_BIT);
    reference.trusted = false;
    await_the_test();
    skip_field();
    REQUIRE(watch_led(BLINK_FIELDS) > 0, "the LED does not report the fault");

    REQUIRE(colour_at(128, 20) == RED, "the screen does not report the fault");
    for (int bit = 0; bit < 16; bit++)
        REQUIRE(colour_at(16 * (15 - bit) + 8, BOX_LINE) == (bit == STUCK_BIT ? WHITE : BLACK),
                "the box of bit %d has the wrong colour", bit);
    save_picture("fault");
}
