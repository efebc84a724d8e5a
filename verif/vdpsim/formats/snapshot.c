#include "formats/snapshot.h"

#include "engine/dram.h"

enum {
    GAP = 78, /* between accesses: enough for a bitmap mode that is not shown */
    FRAME_CLOCKS = 2 * 262 * V9938_LINE_CLOCKS, /* after which a new chip's beam is as it was at power-on */
    SETTLING_CLOCKS = 2 * 313 * V9938_LINE_CLOCKS,
    LAST_ACCESSES = 8,
    LONGEST_ZEROS = 4, /* to write; more are jumped over */
    CHUNK = 0x4000
};

enum { R0_GRAPHIC4 = 0x06, R8_VR = 0x08, R45_MXC = 0x40, S0_F = 0x80, S1_FH = 0x01, S2_EO = 0x02 };
enum { COLOURS = 16, COMMAND_REGISTER = 46, FOR_READING = 0x00, FOR_WRITING = 0x40 };

typedef struct {
    event_sink_t *sink;
    void *context;
    uint64_t clock;
} cpu_t;

static void access_port(cpu_t *cpu, event_kind_t kind, unsigned port, unsigned value)
{
    cpu->clock += GAP;
    cpu->sink(cpu->context, &(event_t){.clock = cpu->clock,
                                       .kind = kind,
                                       .target = (uint8_t)port,
                                       .value = (uint8_t)value,
                                       .width = V9938_STROBE_CLOCKS});
}

static void write_pair(cpu_t *cpu, unsigned port, unsigned first, unsigned second)
{
    access_port(cpu, EVENT_WRITE, port, first);
    access_port(cpu, EVENT_WRITE, port, second);
}

static void write_register(cpu_t *cpu, unsigned number, unsigned value)
{
    write_pair(cpu, 1, value, 0x80 | number);
}

static void set_address(cpu_t *cpu, uint32_t address, unsigned purpose)
{
    write_register(cpu, 14, address / CHUNK);
    write_pair(cpu, 1, address, address % CHUNK >> 8 | purpose);
}

/* --- VRAM --- */

static void load_memory(cpu_t *cpu, session_t *session, uint32_t base, uint32_t size)
{
    uint32_t next = UINT32_MAX; /* the address that the chip would write */
    for (uint32_t address = 0; address < size; address++) {
        const uint8_t byte = dram_peek(session_memory(session), session_config(session)->ram, base + address);
        if (!byte)
            continue;
        if (next > address || address - next > LONGEST_ZEROS)
            set_address(cpu, next = address, FOR_WRITING);
        for (; next <= address; next++)
            access_port(cpu, EVENT_WRITE, 0, next == address ? byte : 0);
    }
}

/* Port 0 holds the byte that it has last read ahead or written. Any address with that value will do. */
static void load_read_buffer(cpu_t *cpu, session_t *session, uint32_t size)
{
    v9938_t copy = *session_model(session);
    const uint8_t byte = v9938_read(&copy, 0);
    for (uint32_t address = 0; address < size; address++) {
        if (dram_peek(session_memory(session), session_config(session)->ram, address) == byte) {
            set_address(cpu, address, FOR_READING);
            return;
        }
    }
}

static void load_vram(cpu_t *cpu, session_t *session)
{
    const unsigned ram = session_config(session)->ram;
    const uint32_t size = (ram_size(ram) == V9938_RAM_128K ? 2 : 1) * V9938_BANK_BYTES;
    write_register(cpu, 0, R0_GRAPHIC4);
    write_register(cpu, 8, R8_VR);
    cpu->clock += V9938_LINE_CLOCKS; /* until the mode is latched */
    load_memory(cpu, session, 0, size);
    if (ram & V9938_RAM_EXPANSION) {
        write_register(cpu, 45, R45_MXC);
        load_memory(cpu, session, 2 * V9938_BANK_BYTES, V9938_BANK_BYTES);
        write_register(cpu, 45, 0);
    }
    load_read_buffer(cpu, session, size);
}

/* --- Registers, flags and the beam --- */

static void load_registers(cpu_t *cpu, const v9938_t *model)
{
    for (unsigned index = 0; index < COLOURS; index++) {
        const unsigned grb = v9938_peek_palette(model, index);
        write_pair(cpu, 2, grb, grb >> 8);
    }
    set_address(cpu, v9938_peek_vram_pointer(model), FOR_WRITING);
    const unsigned last_control = v9938_chip(model) == V9938_CHIP_V9958 ? 27 : 23;
    for (unsigned number = 0; number < COMMAND_REGISTER; number++)
        if (number >= 32 || (number <= last_control && number != 24))
            write_register(cpu, number, v9938_peek_register(model, number));
}

/* The fields before have raised flags that the program has already seen. */
static void clear_flags(cpu_t *cpu, const v9938_t *model)
{
    static const uint8_t FLAGS[] = {S0_F, S1_FH};
    for (unsigned number = 0; number < COUNT(FLAGS); number++) {
        write_register(cpu, 15, number);
        if (!(v9938_peek_status(model, number) & FLAGS[number]))
            access_port(cpu, EVENT_READ, 1, 0);
    }
    write_register(cpu, 15, v9938_peek_register(model, 15));
}

static void write_to_chip(void *chip, const event_t *event)
{
    v9938_run(chip, event->clock - v9938_probe(chip).clocks);
    v9938_write(chip, event->target, event->value);
}

static bool is_on_same_line(const v9938_t *a, const v9938_t *b)
{
    const v9938_probe_t in_a = v9938_probe(a), in_b = v9938_probe(b);
    return in_a.line == in_b.line && !((v9938_peek_status(a, 2) ^ v9938_peek_status(b, 2)) & S2_EO);
}

/* From the start of load_registers until the beam is where the model's is; or 0. The registers decide how
 * long lines and fields are, so a second chip tries it out. */
static uint64_t clocks_to_same_place(const v9938_t *model)
{
    v9938_t *chip = v9938_create(v9938_chip(model), V9938_RAM_128K);
    if (!chip)
        out_of_memory();
    load_registers(&(cpu_t){write_to_chip, chip, 0}, model);
    v9938_run(chip, SETTLING_CLOCKS);

    /* Lines differ in length, so it creeps over the end of each. */
    const int target = v9938_probe(model).clock, near_end = V9938_LINE_CLOCKS - 4;
    uint64_t found = 0;
    for (v9938_probe_t at = v9938_probe(chip); !found && at.clocks < 3 * (uint64_t)SETTLING_CLOCKS;
         at = v9938_probe(chip)) {
        if (at.clock == target && is_on_same_line(chip, model))
            found = at.clocks;
        const int stop = at.clock < target && target < near_end ? target : near_end;
        v9938_run(chip, at.clock < stop ? (uint64_t)(stop - at.clock) : 1);
    }
    v9938_destroy(chip);
    return found;
}

uint64_t snapshot_write(session_t *session, event_sink_t *sink, void *context)
{
    const v9938_t *model = session_model(session);
    const uint64_t approach = clocks_to_same_place(model);
    if (!approach)
        return 0;
    cpu_t cpu = {sink, context, 0};
    load_vram(&cpu, session);
    cpu.clock += FRAME_CLOCKS - cpu.clock % FRAME_CLOCKS;
    const uint64_t moment = cpu.clock + approach;
    load_registers(&cpu, model);
    cpu.clock = moment - (LAST_ACCESSES + 1) * (uint64_t)GAP;
    clear_flags(&cpu, model);
    return moment;
}
