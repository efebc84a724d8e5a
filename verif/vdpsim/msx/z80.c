#include "msx/z80.h"

#include "base/report.h"

#include <stdlib.h>

enum {
    HALT_T_STATES = 5,
    SLICE_CLOCKS = 1 << 16, /* the furthest that the Z80 runs ahead of the VDP */
    OUT_N_A = 0xd3,
    IN_A_N = 0xdb
};

struct z80 {
    Z80EX_CONTEXT *cpu;
    bus_t *bus;
    device_t vdp;
    uint64_t t_state_clocks;
    uint64_t clock; /* at which the present step began */
    uint64_t slice_end;
    bool stopped;
    uint16_t opcode_address;
    bool interrupt;
    uint64_t interrupt_known_until;
};

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context)
{
    z80_t *z80 = context;
    if (!m1)
        return bus_read(z80->bus, address);
    z80ex_w_states(cpu, 1); /* an MSX waits in every M1 cycle */
    z80->opcode_address = address;
    return bus_fetch(z80->bus, address);
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *context)
{
    (void)cpu;
    z80_t *z80 = context;
    bus_write(z80->bus, address, value);
}

static uint64_t strobe_clock(const z80_t *z80)
{
    return z80->clock + z80->t_state_clocks * z80ex_op_tstate(z80->cpu);
}

/* A wait lasts whole T-states. It goes straight on to the clock, since libz80ex counts only to 255. */
static void end_access(z80_t *z80, uint8_t port, uint64_t released)
{
    const uint64_t t_states = (released - strobe_clock(z80) + z80->t_state_clocks - 1) / z80->t_state_clocks;
    z80->clock += t_states * z80->t_state_clocks;
    if ((uint8_t)(port - z80->vdp.first_port) < z80->vdp.ports)
        z80->interrupt_known_until = 0;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    (void)cpu;
    z80_t *z80 = context;
    uint64_t clock = strobe_clock(z80);
    const uint8_t value = bus_in(z80->bus, (uint8_t)port, &clock);
    end_access(z80, (uint8_t)port, clock);
    return value;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    (void)cpu;
    z80_t *z80 = context;
    uint64_t clock = strobe_clock(z80);
    bus_out(z80->bus, (uint8_t)port, value, &clock);
    end_access(z80, (uint8_t)port, clock);
}

static Z80EX_BYTE read_interrupt_vector(Z80EX_CONTEXT *cpu, void *context)
{
    (void)cpu, (void)context;
    return 0xff;
}

z80_t *z80_open(bus_t *bus, device_t vdp, unsigned t_state_clocks, uint64_t clock)
{
    z80_t *z80 = allocate(sizeof *z80);
    *z80 = (z80_t){.bus = bus, .vdp = vdp, .t_state_clocks = t_state_clocks, .clock = clock};
    z80->cpu = z80ex_create(read_memory, z80, write_memory, z80, read_port, z80, write_port, z80,
                            read_interrupt_vector, z80);
    return z80;
}

void z80_close(z80_t *z80)
{
    if (z80)
        z80ex_destroy(z80->cpu);
    free(z80);
}

/* Catching the VDP up is costly, so it waits until the Z80 cares and the level may have changed. */
static bool interrupt_is_due(z80_t *z80)
{
    if (z80->clock >= z80->interrupt_known_until && z80ex_int_possible(z80->cpu))
        z80->interrupt = z80->vdp.interrupt(z80->vdp.context, z80->clock, &z80->interrupt_known_until);
    return z80->interrupt && z80ex_int_possible(z80->cpu);
}

/* Takes the turns of a HALT in one step, as far as /INT is known to stay high. */
static void skip_halt(z80_t *z80)
{
    const uint64_t limit = z80->slice_end;
    const uint64_t until = z80->interrupt_known_until < limit ? z80->interrupt_known_until : limit;
    const uint64_t turn_clocks = HALT_T_STATES * z80->t_state_clocks;
    if (z80->interrupt || until < z80->clock + turn_clocks || !z80ex_doing_halt(z80->cpu))
        return;
    const uint64_t turns = (until - z80->clock) / turn_clocks;
    z80->clock += turns * turn_clocks;
    z80ex_set_reg(z80->cpu, regR, (z80ex_get_reg(z80->cpu, regR) + turns) & 0x7f);
}

bool z80_run_until(z80_t *z80, uint64_t clock)
{
    do {
        z80->slice_end = z80->clock + SLICE_CLOCKS < clock ? z80->clock + SLICE_CLOCKS : clock;
        while (z80->clock < z80->slice_end) {
            const int t_states = interrupt_is_due(z80) ? z80ex_int(z80->cpu) : z80ex_step(z80->cpu);
            z80->clock += z80->t_state_clocks * t_states;
            skip_halt(z80);
        }
        if (!z80->vdp.run_until(z80->vdp.context, z80->slice_end) || z80->stopped)
            return false;
    } while (z80->slice_end < clock);
    return true;
}

void z80_stop(z80_t *z80)
{
    z80->slice_end = z80->clock;
    z80->stopped = true;
}

uint16_t z80_register(const z80_t *z80, Z80_REG_T name)
{
    return z80ex_get_reg(z80->cpu, name);
}

void z80_set_register(z80_t *z80, Z80_REG_T name, uint16_t value)
{
    z80ex_set_reg(z80->cpu, name, value);
}

uint8_t z80_io_opcode(const z80_t *z80)
{
    return bus_read(z80->bus, z80->opcode_address);
}

uint16_t z80_io_address(const z80_t *z80)
{
    const uint8_t opcode = z80_io_opcode(z80);
    const bool after_ed_prefix = opcode != OUT_N_A && opcode != IN_A_N;
    return z80->opcode_address - after_ed_prefix;
}
