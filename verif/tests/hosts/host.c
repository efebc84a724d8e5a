#include "hosts/host.h"

#include "options.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { NORMAL_OFFSET_Y = 19, PATIENT_SPACING = 160, LONGEST_WAIT = 400 };

static void expect_equal(host_t *host, const char *what, unsigned actual, unsigned expected)
{
    if (actual != expected && !host->mismatch[0])
        snprintf(host->mismatch, sizeof host->mismatch,
                 "clock %" PRIu64 " (%d of its line): %s is %x, not %x", host->clock,
                 (int)(host->clock % LINE), what, actual, expected);
}

static void serve_memory(host_t *host)
{
    const design_out_t *out = &host->out;
    const unsigned word = out->address % V9938_BANK_BYTES;
    const uint16_t data = host->vram[word] | host->vram[V9938_BANK_BYTES + word] << 8;
    const bool block_ram = host->kind.memory == BLOCK_RAM;
    const bool slot = out->dh && out->dl;
    const uint16_t earlier = host->late_word;

    if (!out->write_n && (block_ram ? out->dl : slot))
        host->vram[out->address] = out->write_data;
    if (block_ram || (slot && out->write_n))
        host->late_word = data;
    host->in.word = host->kind.memory == SLOW_SLOT_MEMORY ? earlier : host->late_word;
}

/* What holds whatever the CPU and the menu do. */
static void check_interface(host_t *host, const design_out_t *last, bool requested)
{
    const design_out_t *out = &host->out;
    const video_t *video = &out->video;
    if (host->clock > 0) {
        expect_equal(host, "DH", out->dh, !last->dh);
        expect_equal(host, "DL", out->dl, last->dl == last->dh);
    }
    expect_equal(host, "PRAMOE_N", out->read_n, !out->write_n);
    expect_equal(host, "ACK", out->ack, requested);
    if (host->dbi >= 0)
        expect_equal(host, "DBI, which should hold,", out->dbi, (unsigned)host->dbi);
    if (host->checks & NO_WAIT && host->kind.outputs & HAS_WAIT)
        expect_equal(host, "WAIT_N", out->wait_n, true);
    if (host->kind.outputs & HAS_DE && host->kind.outputs & HAS_BLANK)
        expect_equal(host, "BLANK_O", video->blank, !video->de);
    if (!video->de)
        expect_equal(host, "a blanked colour", video->red | video->green | video->blue, 0);
}

static unsigned colour(unsigned red, unsigned green, unsigned blue)
{
    return red << 16 | green << 8 | blue;
}

/* The design's video lags the chip's pins by a clock. */
static void compare_with_twin(host_t *host, const v9938_out_t *earlier)
{
    const video_t *video = &host->out.video;
    expect_equal(host, "INT_N", host->out.int_n, (host->twin_out.high & V9938_OUT_INT_N) != 0);
    if (host->clock == 0)
        return;
    expect_equal(host, "PVIDEOCS_N", video->csync_n, (earlier->high & V9938_OUT_CSYNC_N) != 0);
    if (host->in.menu.doubled)
        return;
    expect_equal(host, "the colour", colour(video->red, video->green, video->blue),
                 colour(earlier->red, earlier->green, earlier->blue) << 1);
    expect_equal(host, "PVIDEODE", video->de, !(earlier->high & V9938_OUT_BLANK));
    expect_equal(host, "PVIDEOHS_N", video->hsync_n, (earlier->high & V9938_OUT_HSYNC_N) != 0);
    expect_equal(host, "PVIDEOVS_N", video->vsync_n, (earlier->high & V9938_OUT_VSYNC_N) != 0);
}

static void give_menu(chip_t *chip, const menu_t *menu)
{
    v9938_set_options(&chip->vdp, (v9938_options_t){.chip_id = menu->id,
                                                    .fast_commands = menu->fast_commands,
                                                    .eight_sprites = menu->eight_sprites,
                                                    .vertical_offset = menu->offset_y - NORMAL_OFFSET_Y,
                                                    .fixed_lines = true,
                                                    .ignore_wte = true});
}

static void run_twin(host_t *host)
{
    if (host->clock == 0 || memcmp(&host->twins_menu, &host->in.menu, sizeof(menu_t)) != 0) {
        host->twins_menu = host->in.menu;
        give_menu(&host->twin, &host->in.menu);
    }
    const v9938_out_t earlier = host->twin_out;
    host->twin_out = v9938_tick(&host->twin.vdp, host->strobe_clocks ? host->strobe : (v9938_in_t){0});
    host->strobe_clocks -= host->strobe_clocks > 0;
    if (host->checks & TWIN_PINS)
        compare_with_twin(host, &earlier);
}

/* Outside a request, the CPU's side of the bus carries rubbish. */
static void run_clock(host_t *host, bool follows_request)
{
    if (!host->in.req) {
        const uint64_t rubbish = random_bits(&host->random);
        host->in.adr = (uint16_t)rubbish;
        host->in.dbo = (uint8_t)(rubbish >> 16);
        host->in.wrt = rubbish >> 24 & 1;
        host->in.ignored = (uint8_t)(rubbish >> 32);
    }
    const design_out_t last = host->out;
    host->out = host->kind.design->clock(host->model, &host->in);
    if (!(host->kind.outputs & HAS_DE))
        host->out.video.de = !host->out.video.blank;
    serve_memory(host);
    check_interface(host, &last, follows_request);
    if (host->checks & (TWIN_PINS | TWIN_BYTES))
        run_twin(host);
    host->clock++;
}

void host_run(host_t *host, uint64_t clocks)
{
    for (uint64_t i = 0; i < clocks; i++)
        run_clock(host, false);
}

static void start_model(chip_t *chip, const uint8_t *vram)
{
    memcpy(chip->vram, vram, HOST_VRAM_BYTES);
    v9938_init_chip(&chip->vdp, chip->vram, V9938_RAM_128K, V9938_CHIP_V9958);
}

void host_reset(host_t *host)
{
    host->in.reset = true;
    host->out = host->kind.design->clock(host->model, &host->in);
    expect_equal(host, "PRAMWE_N in reset", host->out.write_n, true);
    host->in.reset = false;
    host->clock = host->strobe_clocks = 0;
    host->dbi = 0;
    host->field_began = UINT64_MAX;
    start_model(&host->twin, host->vram);
    start_model(&host->patient, host->vram);
    v9938_set_frame(&host->patient.vdp, host->patient.frame[0], V9938_FRAME_WIDTH);
}

host_t *host_open(host_kind_t kind, uint32_t seed)
{
    host_t *host = allocate(sizeof *host);
    host->kind = kind;
    host->model = kind.design->open(seed);
    host->random.state = seed;
    host->spacing = PATIENT_SPACING;
    host->answer_clocks = 2;
    host->in.menu = (menu_t){.software_rate = true,
                             .legacy_vga = true,
                             .both_copies = true,
                             .border = true,
                             .id = 2,
                             .offset_y = NORMAL_OFFSET_Y};
    for (size_t i = 0; i < sizeof host->vram; i++)
        host->vram[i] = random_byte(&host->random);
    host_reset(host);
    return host;
}

void host_close(host_t *host)
{
    ck_assert_msg(!host->mismatch[0], "%s", host->mismatch);
    host->kind.design->close(host->model);
    free(host);
}

/* Returns once DBI is due: after the host's answer_clocks, or when the wait is over. */
static void request(host_t *host, bool writes, unsigned port, uint8_t value)
{
    host->in.req = true;
    host->in.wrt = writes;
    host->in.adr = (uint16_t)(random_bits(&host->random) << 2 | port);
    host->in.dbo = value;
    run_clock(host, false);

    host->in.req = false;
    host->strobe = (v9938_in_t){.low = writes ? V9938_IN_CSW : V9938_IN_CSR, .mode = port, .cd = value};
    host->strobe_clocks = V9938_STROBE_CLOCKS;
    if (!writes)
        host->dbi = -1;
    run_clock(host, true);

    unsigned waited = 0;
    for (; host->obeys_wait && !host->out.wait_n; waited++) {
        if (waited == LONGEST_WAIT)
            ck_abort_msg("WAIT_N stays low at clock %" PRIu64, host->clock);
        run_clock(host, false);
    }
    for (unsigned i = 1; !writes && !waited && i < host->answer_clocks; i++)
        run_clock(host, false);
}

static void run_until(host_t *host, uint64_t clock)
{
    while (host->clock < clock)
        run_clock(host, false);
}

void host_write(host_t *host, unsigned port, uint8_t value)
{
    const uint64_t start = host->clock;
    request(host, true, port, value);
    v9938_write(&host->patient.vdp, port, value);
    v9938_run(&host->patient.vdp, PATIENT_SPACING);
    run_until(host, start + host->spacing);
}

uint8_t host_read(host_t *host, unsigned port)
{
    const uint64_t start = host->clock;
    request(host, false, port, random_byte(&host->random));
    const uint8_t value = host->out.dbi;
    const uint8_t patient_value = v9938_read(&host->patient.vdp, port);
    v9938_run(&host->patient.vdp, PATIENT_SPACING);
    if (host->checks & (port == 0 ? TWIN_BYTES : TWIN_PINS))
        expect_equal(host, port == 0 ? "the byte read" : "the status", value, host->twin_out.cd);
    if (host->checks & PATIENT_BYTES && port == 0)
        expect_equal(host, "the byte read", value, patient_value);
    host->dbi = value;
    run_until(host, start + host->spacing);
    return value;
}

void host_set_register(host_t *host, unsigned number, uint8_t value)
{
    host_write(host, 1, value);
    host_write(host, 1, 0x80 | number);
}

uint8_t host_read_status(host_t *host, unsigned number)
{
    host_set_register(host, 15, number);
    return host_read(host, 1);
}

void host_set_address(host_t *host, unsigned offset, bool for_writing)
{
    host_write(host, 1, (uint8_t)offset);
    host_write(host, 1, offset >> 8 | for_writing << 6);
}

void host_poke(host_t *host, uint32_t address, uint8_t value)
{
    host->vram[address] = host->twin.vram[address] = host->patient.vram[address] = value;
}

void host_settle(host_t *host)
{
    host_run(host, 2 * LINE);
    give_menu(&host->patient, &host->in.menu);
    v9938_run(&host->patient.vdp, 2 * LINE);
}

void host_compare_vram(host_t *host, const chip_t *chip, uint32_t first, uint32_t end)
{
    const bool rotated = v9938_probe(&chip->vdp).interleaved;
    for (uint32_t logical = first; logical < end; logical++) {
        const uint32_t address = rotated ? (logical & 1) << 16 | logical >> 1 : logical;
        if (host->vram[address] != chip->vram[address])
            ck_abort_msg("VRAM %05x is %02x, not %02x. %s", logical, host->vram[address], chip->vram[address],
                         host->mismatch);
    }
}
