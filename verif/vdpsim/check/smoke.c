/* A broken adapter looks like a broken core. These tests ask only what any core can do. */
#include "check/calibration.h"

#include "base/report.h"

#include <inttypes.h>

static const struct {
    uint32_t address;
    uint8_t bytes[2];
} TRIP[] = {{0x00123, {0x5a, 0xc3}}, {0x1ced8, {0xa5, 0x3c}}};

bool smoke_test_vsync(const driver_t *core, unsigned ratio)
{
    const uint64_t field = field_clocks(NTSC), edges = core->vsync_gap * ratio;
    if (core->vsync_gap == field)
        return true;
    if (!core->vsync_gap)
        return refuse("smoke test: vsync_n does not fall twice in %" PRIu64 " clocks; hint: connect clk and "
                      "vsync_n, mind that reset is active high, and check --clock-ratio",
                      core->clock);
    if (edges % field == 0)
        return refuse("smoke test: a field lasts %" PRIu64 " clocks, not %" PRIu64
                      "; hint: try --clock-ratio %" PRIu64,
                      core->vsync_gap, field, edges / field);
    if (core->vsync_gap == field_clocks(PAL))
        return refuse("smoke test: the core stays at 50 Hz; hint: let R#9 choose the rate, and check csw_n, "
                      "mode and cd_in");
    return refuse("smoke test: vsync_n falls every %" PRIu64 " clocks, not %" PRIu64 "; hint: it must fall "
                  "once in each field of 262 lines of 1368 clocks; check --clock-ratio too",
                  core->vsync_gap, field);
}

/* The first address at which VRAM is not 0, or VRAM_BYTES. */
static uint32_t first_byte_in_use(const driver_t *core)
{
    uint32_t address = 0;
    while (address < VRAM_BYTES && !driver_peek(core, address))
        address++;
    return address;
}

static bool bytes_reach_vram(driver_t *core, uint32_t address, const uint8_t bytes[2])
{
    driver_set_address(core, address, true);
    driver_write(core, 0, bytes[0]);
    driver_write(core, 0, bytes[1]);
    driver_run(core, LINE);
    const uint8_t first = driver_peek(core, address), second = driver_peek(core, address + 1);
    if (first == bytes[0] && second == bytes[1])
        return true;
    if (first_byte_in_use(core) == VRAM_BYTES)
        return refuse("smoke test: bytes written to port 0 never show at peek_data; hint: check csw_n, mode "
                      "and cd_in, that each strobe makes one access, and that peek_data needs no clock");
    return refuse("smoke test: %02Xh %02Xh were written at %05" PRIX32 "h in GRAPHIC 4, but peek_data shows "
                  "%02Xh %02Xh there; hint: peek_address counts as GRAPHIC 4 does, through 128 KB, and each "
                  "strobe must make one access",
                  bytes[0], bytes[1], address, first, second);
}

static bool bytes_come_back(driver_t *core, uint32_t address, const uint8_t bytes[2])
{
    driver_set_address(core, address, false);
    const uint8_t first = driver_read(core, 0), second = driver_read(core, 0);
    return (first == bytes[0] && second == bytes[1]) ||
           refuse("smoke test: VRAM holds %02Xh %02Xh at %05" PRIX32 "h, but port 0 reads %02Xh %02Xh; hint: "
                  "check csr_n, and that cd_out holds the byte on the last low clock of csr_n",
                  bytes[0], bytes[1], address, first, second);
}

bool smoke_test_ports(driver_t *core, calibration_t *calibration)
{
    const uint32_t used = first_byte_in_use(core);
    if (used < VRAM_BYTES)
        return refuse("smoke test: after the reset peek_data shows %02Xh at %05" PRIX32
                      "h; hint: fill the VRAM with zeros in an initial block",
                      driver_peek(core, used), used);
    if (driver_interrupts(core))
        return refuse("smoke test: int_n is low while no interrupt is enabled; hint: it is active low");

    driver_set_register(core, 0, R0_GRAPHIC4);
    driver_set_register(core, 8, R8_VR | R8_SPD);
    driver_run(core, LINE);
    for (size_t i = 0; i < COUNT(TRIP); i++)
        if (!bytes_reach_vram(core, TRIP[i].address, TRIP[i].bytes) ||
            !bytes_come_back(core, TRIP[i].address, TRIP[i].bytes))
            return false;
    calibration->chip_number = driver_status(core, 1) >> 1 & 31;
    return true;
}

/* It comes last, since the command may never end. */
bool smoke_test_busy(driver_t *core, calibration_t *calibration)
{
    if (!calibration->core->has_busy)
        return true;
    if (!(driver_status(core, 2) & S2_CE) && core->sample & SAMPLE_BUSY)
        return refuse("smoke test: busy is high while no command runs; hint: connect it to CE, or remove it");
    driver_set_register(core, 0, R0_GRAPHIC4);
    driver_run(core, LINE);
    driver_set_register(core, 41, 1);
    driver_set_register(core, 43, 1);
    driver_set_register(core, 46, HMMV << 4);
    driver_run(core, ACCESS_GAP);
    calibration->uses_busy = core->sample & SAMPLE_BUSY;
    return true;
}
