#include "msx/machine.h"

#include "msx/slots.h"

#include <stdlib.h>
#include <z80ex/z80ex.h>

enum {
    T_STATE_CLOCKS = 6,
    HALT_CLOCKS = 5 * T_STATE_CLOCKS,
    SLICE_CLOCKS = 1 << 16, /* the furthest that the Z80 runs ahead of the session */
    OUT_N_A = 0xd3,
    IN_A_N = 0xdb
};

enum {
    PORT_VDP_0 = 0x98,
    PORT_VDP_1,
    PORT_VDP_2,
    PORT_VDP_3,
    PORT_SLOTS = 0xa8,
    PORT_KEYBOARD,
    PORT_PPI_C,
    PORT_PPI_CONTROL
};

struct machine {
    Z80EX_CONTEXT *cpu;
    session_t *session;
    uint64_t clock; /* at which the Z80's present step began */
    uint16_t opcode_address;
    bool interrupt;
    uint64_t interrupt_known_until;
    uint8_t ppi_c;         /* bits 3-0 pick the keyboard's row */
    uint8_t keys_down[16]; /* by row */
    slots_t slots;
};

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context)
{
    machine_t *machine = context;
    if (m1) {
        z80ex_w_states(cpu, 1); /* an MSX waits in every M1 cycle */
        machine->opcode_address = address;
    }
    return slots_read(&machine->slots, address);
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *context)
{
    (void)cpu;
    machine_t *machine = context;
    slots_write(&machine->slots, address, value);
}

static void run_to_strobe(machine_t *machine, Z80EX_CONTEXT *cpu)
{
    session_run_until(machine->session, machine->clock + (uint64_t)T_STATE_CLOCKS * z80ex_op_tstate(cpu));
    machine->interrupt_known_until = 0;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    machine_t *machine = context;
    switch (port & 0xff) {
    case PORT_VDP_0:
    case PORT_VDP_1:
        run_to_strobe(machine, cpu);
        return session_read(machine->session, port & 3);
    case PORT_SLOTS:
        return machine->slots.primary;
    case PORT_KEYBOARD:
        return (uint8_t)~machine->keys_down[machine->ppi_c & 0x0f];
    case PORT_PPI_C:
        return machine->ppi_c;
    default:
        return 0xff;
    }
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    machine_t *machine = context;
    switch (port & 0xff) {
    case PORT_VDP_0:
    case PORT_VDP_1:
    case PORT_VDP_2:
    case PORT_VDP_3:
        run_to_strobe(machine, cpu);
        session_write(machine->session, port & 3, value);
        break;
    case PORT_SLOTS:
        slots_select_primary(&machine->slots, value);
        break;
    case PORT_PPI_C:
        machine->ppi_c = value;
        break;
    case PORT_PPI_CONTROL:
        if (!(value & 0x80)) {
            const unsigned bit = value >> 1 & 7;
            machine->ppi_c = (machine->ppi_c & ~(1U << bit)) | (value & 1U) << bit;
        }
        break;
    default:
        break;
    }
}

static Z80EX_BYTE read_interrupt_vector(Z80EX_CONTEXT *cpu, void *context)
{
    (void)cpu;
    (void)context;
    return 0xff;
}

machine_t *machine_open(const cartridge_t *cartridge, const char *bios_folder)
{
    machine_t *machine = allocate(sizeof *machine);
    machine->slots.cartridge = *cartridge;
    machine->cpu = z80ex_create(read_memory, machine, write_memory, machine, read_port, machine, write_port,
                                machine, read_interrupt_vector, machine);
    if (slots_power_on(&machine->slots, bios_folder))
        return machine;
    machine_close(machine);
    return NULL;
}

void machine_close(machine_t *machine)
{
    z80ex_destroy(machine->cpu);
    cartridge_free(&machine->slots.cartridge);
    free(machine);
}

/* Catching the session up is costly, so it waits until the Z80 cares and the level may have changed. */
static bool interrupt_is_due(machine_t *machine)
{
    if (machine->clock >= machine->interrupt_known_until && z80ex_int_possible(machine->cpu)) {
        session_run_until(machine->session, machine->clock);
        machine->interrupt = session_interrupt(machine->session);
        machine->interrupt_known_until = machine->clock + session_clocks_to_interrupt(machine->session);
    }
    return machine->interrupt && z80ex_int_possible(machine->cpu);
}

/* Takes the turns of a HALT in one step, as far as /INT is known to stay high. */
static void skip_halt(machine_t *machine, uint64_t limit)
{
    const uint64_t until = machine->interrupt_known_until < limit ? machine->interrupt_known_until : limit;
    if (machine->interrupt || until < machine->clock + HALT_CLOCKS || !z80ex_doing_halt(machine->cpu))
        return;
    const uint64_t turns = (until - machine->clock) / HALT_CLOCKS;
    machine->clock += turns * HALT_CLOCKS;
    z80ex_set_reg(machine->cpu, regR, (z80ex_get_reg(machine->cpu, regR) + turns) & 0x7f);
}

bool machine_run_until(machine_t *machine, session_t *session, uint64_t clock)
{
    machine->session = session;
    uint64_t slice_end;
    do {
        slice_end = machine->clock + SLICE_CLOCKS < clock ? machine->clock + SLICE_CLOCKS : clock;
        while (machine->clock < slice_end) {
            const int t_states =
                interrupt_is_due(machine) ? z80ex_int(machine->cpu) : z80ex_step(machine->cpu);
            machine->clock += (uint64_t)T_STATE_CLOCKS * t_states;
            skip_halt(machine, slice_end);
        }
    } while (session_run_until(session, slice_end) && slice_end < clock);
    return !session_stopped(session);
}

void machine_set_key(machine_t *machine, int key, bool down)
{
    uint8_t *row = &machine->keys_down[key / 8];
    *row = down ? *row | 1U << key % 8 : *row & ~(1U << key % 8);
}

uint16_t machine_io_address(const machine_t *machine)
{
    const uint8_t opcode = slots_read(&machine->slots, machine->opcode_address);
    const bool after_ed_prefix = opcode != OUT_N_A && opcode != IN_A_N;
    return machine->opcode_address - after_ed_prefix;
}
