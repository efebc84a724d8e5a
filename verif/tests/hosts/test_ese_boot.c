/* C-BIOS for the MSX2+ boots through v9958_ese, on a Z80 that ignores WAIT_N. Its logo and its last screen
 * are those that it draws on the C model at 3.58 MHz. The pictures are left in $BOOT_PICTURES. */
#include "base/seconds.h"
#include "hosts/monitor.h"
#include "msx/machine.h"
#include "msx/vdp.h"

#include <stdlib.h>

enum { NORMAL_T_STATE = 6, TURBO_T_STATE = 2 };

/* Each stands still at that time, at either speed. */
static const struct {
    const char *name;
    double seconds;
} screens[] = {{"logo", 2.2}, {"text", 4.7}};

static bool run_until(void *context, uint64_t clock)
{
    host_t *host = context;
    if (clock > host->clock)
        host_run(host, clock - host->clock);
    return true;
}

/* The Z80 has none of the waits that the hosts add at 10.74 MHz, except what keeps it to their spacing. */
static host_t *reach_access(host_t *host, uint64_t *clock)
{
    run_until(host, *clock);
    *clock = host->clock;
    return host;
}

static uint8_t in(void *host, unsigned port, uint64_t *clock)
{
    return host_read(reach_access(host, clock), port);
}

static void out(void *host, unsigned port, uint8_t value, uint64_t *clock)
{
    host_write(reach_access(host, clock), port, value);
}

static bool interrupt(void *context, uint64_t clock, uint64_t *steady_until)
{
    host_t *host = context;
    run_until(host, clock);
    *steady_until = clock + 1;
    return !host->out.int_n;
}

static machine_t *start_machine(unsigned t_state_clocks, device_t vdp)
{
    machine_t *machine =
        machine_open(&(machine_config_t){.bios.msx2_plus = true, .t_state_clocks = t_state_clocks});
    ck_assert_ptr_nonnull(machine);
    machine_power_on(machine, vdp);
    return machine;
}

static image_t next_raster(host_t *host)
{
    field_t field = watch_field(host);
    image_t raster = image_new(V9938_FRAME_WIDTH, (int)field.rows);
    for (int i = 0; i < raster.width * raster.height; i++)
        raster.pixels[i] = colour_of(&field.samples[2 * i]);
    field_free(&field);
    return raster;
}

static void keep_picture(const image_t *raster, const char *speed, const char *screen)
{
    char *path = format_string("%s/boot-%s-%s.png", getenv("BOOT_PICTURES"), speed, screen);
    output_t *output = output_open(path);
    ck_assert(output && image_write(raster, output));
    free(path);
}

START_TEST(c_bios_boots)
{
    const bool turbo = _i;
    host_t *host = host_open((host_kind_t){&design_ese, SLOT_MEMORY, HAS_ALL}, 80 + _i);
    host->spacing = FASTEST_Z80;
    const device_t vdp = {.context = host,
                          .first_port = VDP_FIRST_PORT,
                          .ports = VDP_PORTS,
                          .in = in,
                          .out = out,
                          .run_until = run_until,
                          .interrupt = interrupt};
    machine_t *machine = start_machine(turbo ? TURBO_T_STATE : NORMAL_T_STATE, vdp);
    session_t *session =
        session_open(&(session_config_t){.engine = ENGINE_C, .chip = V9938_CHIP_V9958, .pictures = true});
    machine_t *reference = start_machine(NORMAL_T_STATE, vdp_device(session));

    for (size_t i = 0; i < sizeof screens / sizeof screens[0]; i++) {
        ck_assert(machine_run_until(machine, chip_clocks(screens[i].seconds)));
        ck_assert(machine_run_until(reference, chip_clocks(screens[i].seconds)));
        image_t raster = next_raster(host), expected = session_raster(session);
        keep_picture(&raster, turbo ? "turbo" : "normal", screens[i].name);
        assert_same_image(&raster, &expected);
        image_free(&raster);
        image_free(&expected);
    }
    machine_close(reference);
    machine_close(machine);
    session_close(session);
    host_close(host);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("C-BIOS through v9958_ese", &tests);
    tcase_add_loop_test(tests, c_bios_boots, 0, 2);
    return suite;
}
