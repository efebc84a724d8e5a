/* A CPU that is too fast for the chip's slots. */
#include "board.h"
#include "cpu_access.h"
#include "reference.h"
#include "scenes.h"
#include "screen_watch.h"
#include "vram_port.h"

#include <stdio.h>

/* T-states at 7.16 MHz from one access to the next: the closest that an MSX makes, and the closest reads that
 * need no /WAIT. */
enum { BACK_TO_BACK = 12, READ_PACE = 24, TEXT2_READ_PACE = 36 };
enum { BURST_START = 0x13F00, ROW_BYTES = 128 };

static uint8_t byte_for(uint32_t address, unsigned round)
{
    return (uint8_t)scramble(address + (round << 17));
}

static void write_burst(unsigned bytes, unsigned round, bool obeys_wait)
{
    set_address(BURST_START, true);
    z80_set_pace(BACK_TO_BACK, obeys_wait);
    for (uint32_t address = BURST_START; address < BURST_START + bytes; address++)
        z80_out(0, byte_for(address, round));
    z80_set_pace(0, true);
}

static void read_burst(unsigned bytes, unsigned round, int pace, bool obeys_wait)
{
    board_run_until(now + 100 * US); /* the queue empties */
    set_address(BURST_START, false);
    z80_set_pace(pace, obeys_wait);
    for (uint32_t address = BURST_START; address < BURST_START + bytes; address++)
        REQUIRE(z80_in(0) == byte_for(address, round),
                "round %u: reads %d T-states apart lost the byte at %05X", round, pace, address);
    z80_set_pace(0, true);
}

/* Where the display's and the sprites' fetches leave the fewest slots. */
static void run_into_picture(void)
{
    board_run_until(now + 3 * MS);
}

void wait_scene(void)
{
    set_register(25, R25_WTE);
    set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, R9_212);
    run_into_picture();
    unsigned waits = z80_waits;
    write_burst(600, 0, true);
    read_burst(600, 0, BACK_TO_BACK, true);
    REQUIRE(z80_waits > waits + 600, "/WAIT hardly held the CPU");
    set_register(25, 0);
    finish_field();
}

/* Each byte must be written once, and nothing else, while a command fills another part of the memory. */
static void lossless_round(unsigned round, unsigned r0, unsigned r1, bool with_command)
{
    enum { BYTES = 900, FILLED_ROW = 300, FILLED_ROWS = 12 };

    set_mode(r0, r1, r1 == R1_TEXT ? 0x03 : 0x1F, R9_212);
    set_register(18, round * 5 % 16);
    run_into_picture();
    if (with_command) {
        set_operands((operands_t){.dy = FILLED_ROW, .nx = 256, .ny = FILLED_ROWS, .colour = round});
        z80_out(3, HMMV);
    }
    unsigned writes = vram_port.cpu_writes;
    write_burst(BYTES, round, false);
    read_burst(BYTES, round, r0 == R0_TEXT2 ? TEXT2_READ_PACE : READ_PACE, false);
    if (board.wait_pin)
        read_burst(BYTES, round, BACK_TO_BACK, true);
    REQUIRE(vram_port.cpu_writes == writes + BYTES, "%u bytes were written, not %d",
            vram_port.cpu_writes - writes, BYTES);
    finish_command();
    for (int i = 0; with_command && i < FILLED_ROWS * ROW_BYTES; i++)
        REQUIRE(vram_port_byte(FILLED_ROW * ROW_BYTES + i) == round, "a paused command missed a byte");
    finish_field();
}

/* The command is started by the very next access, and reads the bytes that were written last. */
static void copy_what_is_queued(void)
{
    enum { BYTES = 30, COPY_ROW = 400, TRIES = 24 };

    set_mode(R0_GRAPHIC4, R1_SHOWN, 0x1F, R9_212);
    run_into_picture();
    for (unsigned round = 10; round < 10 + TRIES; round++) {
        set_operands((operands_t){
            .sx = 2 * (BYTES - 1), .sy = BURST_START / ROW_BYTES, .dy = COPY_ROW, .nx = 2, .ny = 1});
        write_burst(BYTES, round, false);
        z80_out(3, HMMM);
        finish_command();
        REQUIRE(vram_port_byte(COPY_ROW * ROW_BYTES) == byte_for(BURST_START + BYTES - 1, round),
                "a command passed the CPU's write");
    }
}

/* The C model loses bytes here, as the chip does, so it cannot say what the picture or a read should be. */
void lossless_scene(void)
{
    unsigned lost = v9938_probe(&reference.vdp).lost_accesses;
    reference.trusted = false;
    lossless_round(1, R0_GRAPHIC4, R1_SHOWN, true);
    lossless_round(2, R0_GRAPHIC7, R1_SHOWN, false);
    lossless_round(3, R0_GRAPHIC2, R1_SHOWN, false);
    lossless_round(4, R0_TEXT2, R1_TEXT, false);
    set_register(18, 0);
    copy_what_is_queued();
    REQUIRE(v9938_probe(&reference.vdp).lost_accesses > lost, "the chip would have kept up anyway");
    REQUIRE(vram_port.most_refreshes_owed > 50, "no refreshes were lent");

    reference_adopt_memory();
    finish_field();
    reference.trusted = true;
    REQUIRE(vram_port.refreshes_owed == 0, "%d refreshes were never made", vram_port.refreshes_owed);
    printf("lossless: up to %d refreshes were late, and none was lost\n", vram_port.most_refreshes_owed);
}
