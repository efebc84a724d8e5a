#include "msx/dos.h"

#include "base/report.h"
#include "formats/com_file.h"

#include <string.h>

/* In the BIOS and its work area. */
enum { KEYINT = 0x0038, INITXT = 0x006c };
enum { RAMAD = 0xf341, LINL40 = 0xf3ae, SCNCNT = 0xf3f6, EXPTBL = 0xfcc1, SLTTBL_3 = 0xfcc8 };

enum { EXPANDED = 0x80, RAM_SLOT = EXPANDED | 2 << 2 | 3 }; /* a slot's number is E000SSPP */

/* The Z80's work for a change of slots, which C does at once, takes about 100 T-states in a BIOS. */
enum { SWITCH_CLOCKS = 100 * 6 };

/* What an OUT to each of these ports asks for. */
typedef enum {
    START,
    END,
    READ_SLOT,
    WRITE_SLOT,
    ENABLE_SLOT,
    ENTER_SLOT,
    LEAVE_SLOT,
    FETCH_OPERANDS,
    ENTER_INTERRUPT,
    LEAVE_INTERRUPT,
    BEGIN_FUNCTION,
    STEP_FUNCTION,
    SERVICES
} service_t;

/* Above the program. */
enum {
    BDOS = 0xd606,
    EXIT = 0xd610,
    RDSLT = 0xd620,
    WRSLT = 0xd630,
    CALSLT = 0xd640,
    ENASLT = 0xd650,
    CALLF = 0xd660,
    INTERRUPT = 0xd670,
    JUMP_TO_IX = 0xd680,
    RESUME = 0xd690,
    BDOS_STACK = 0xe000,     /* down to the routines */
    INTERRUPT_STACK = 0xf000 /* down to the other */
};

enum {
    DI = 0xf3,
    EI = 0xfb,
    HALT = 0x76,
    RET = 0xc9,
    JP = 0xc3,
    CALL = 0xcd,
    JR = 0x18,
    LD_A = 0x3e,
    STORE_A = 0x32
};
enum { NO_ENTRY = -1, CARTRIDGE = 0x4000, HEADER_BYTES = 16 };

#define WORD(value)  ((value)&0xff), ((value) >> 8)
#define ASK(service) 0xd3, (service)
#define JP_IX        0xdd, 0xe9
#define BACK(bytes)  JR, (0x100 - (bytes)) /* from the end of the JR */

/* clang-format off */
static const uint8_t BOOT[] = {
    'A', 'B', WORD(CARTRIDGE + HEADER_BYTES),
    [HEADER_BYTES] = LD_A, 40, STORE_A, WORD(LINL40), CALL, WORD(INITXT), DI, ASK(START),
};

/* Programs follow the jump at an entry, or change it, so each must be a real one. */
static const struct {
    int entry;
    uint16_t address;
    uint8_t code[10];
} ROUTINES[] = {
    {0x0005,   BDOS,       {ASK(BEGIN_FUNCTION), ASK(STEP_FUNCTION), CALL, WORD(CALSLT), EI, BACK(8)}},
    {0x0000,   EXIT,       {DI, ASK(END), HALT}},
    {0x000c,   RDSLT,      {DI, ASK(READ_SLOT), RET}},
    {0x0014,   WRSLT,      {DI, ASK(WRITE_SLOT), RET}},
    {0x001c,   CALSLT,     {DI, ASK(ENTER_SLOT), CALL, WORD(JUMP_TO_IX), DI, ASK(LEAVE_SLOT), RET}},
    {0x0024,   ENASLT,     {DI, ASK(ENABLE_SLOT), RET}},
    {0x0030,   CALLF,      {ASK(FETCH_OPERANDS), JP, WORD(CALSLT)}},
    {0x0038,   INTERRUPT,  {ASK(ENTER_INTERRUPT), CALL, WORD(KEYINT), DI, ASK(LEAVE_INTERRUPT), EI, RET}},
    {NO_ENTRY, JUMP_TO_IX, {JP_IX}},
    {NO_ENTRY, RESUME,     {EI, RET}},
};
/* clang-format on */

/* --- Registers, memory and slots --- */

static uint16_t get(const dos_t *dos, Z80_REG_T pair)
{
    return z80_register(dos->z80, pair);
}

static void set(dos_t *dos, Z80_REG_T pair, unsigned value)
{
    z80_set_register(dos->z80, pair, (uint16_t)value);
}

static uint8_t high(const dos_t *dos, Z80_REG_T pair)
{
    return get(dos, pair) >> 8;
}

static void set_high(dos_t *dos, Z80_REG_T pair, uint8_t value)
{
    set(dos, pair, value << 8 | (get(dos, pair) & 0xff));
}

static uint16_t word_at(const dos_t *dos, uint16_t address)
{
    return (uint16_t)(bus_read(dos->bus, address) | bus_read(dos->bus, address + 1) << 8);
}

static void put(dos_t *dos, unsigned address, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bus_write(dos->bus, (uint16_t)(address + i), bytes[i]);
}

static void push(dos_t *dos, unsigned value)
{
    set(dos, regSP, get(dos, regSP) - 2);
    put(dos, get(dos, regSP), (const uint8_t[]){WORD(value)}, 2);
}

static uint16_t pop(dos_t *dos)
{
    set(dos, regSP, get(dos, regSP) + 2);
    return word_at(dos, get(dos, regSP) - 2);
}

/* Changes the bits in `mask` of both slot registers; the secondary one is the high byte. */
static void change_slots(dos_t *dos, unsigned mask, unsigned value)
{
    bus_t *bus = dos->bus;
    const unsigned both = ((bus->secondary << 8 | bus->primary) & ~mask) | (value & mask);
    bus_select(bus, (uint8_t)both, (uint8_t)(both >> 8));
    if (mask >> 8)
        bus_write(bus, SLTTBL_3, bus->secondary);
}

/* Puts `slot` in the page of `address`. Returns what restore_slot needs to undo that. */
static uint16_t select_slot(dos_t *dos, uint8_t slot, uint16_t address)
{
    const unsigned shift = address / PAGE_BYTES * 2;
    const unsigned old = (dos->bus->secondary << 8 | dos->bus->primary) >> shift & 0x303;
    const bool expanded = slot & EXPANDED && slot % SLOTS == EXPANDED_SLOT;
    change_slots(dos, (expanded ? 0x303U : 3U) << shift, ((slot >> 2 & 3U) << 8 | slot % SLOTS) << shift);
    return (uint16_t)(shift << 12 | old);
}

static void restore_slot(dos_t *dos, uint16_t undo)
{
    const unsigned shift = undo >> 12;
    change_slots(dos, 0x303U << shift, (undo & 0x303U) << shift);
}

/* --- The services --- */

static void start(dos_t *dos)
{
    for (unsigned page = 0; page < PAGES; page++) {
        select_slot(dos, RAM_SLOT, (uint16_t)(page * PAGE_BYTES));
        bus_write(dos->bus, (uint16_t)(RAMAD + page), RAM_SLOT);
    }
    bus_write(dos->bus, SCNCNT, 1); /* or C-BIOS would read no key for another second */
    put(dos, 0, dos->program, COM_END);
    for (size_t i = 0; i < COUNT(ROUTINES); i++) {
        put(dos, ROUTINES[i].address, ROUTINES[i].code, sizeof ROUTINES[i].code);
        if (ROUTINES[i].entry != NO_ENTRY)
            put(dos, ROUTINES[i].entry, (const uint8_t[]){JP, WORD(ROUTINES[i].address)}, 3);
    }
    set(dos, regSP, COM_END + 2);
    push(dos, 0);
    set(dos, regIM, 1);
    set(dos, regIFF1, 1);
    set(dos, regIFF2, 1);
    set(dos, regPC, COM_START);
    dos->stage = DOS_RUNNING;
}

static void end(dos_t *dos)
{
    dos->stage = DOS_ENDED;
    z80_stop(dos->z80);
}

static void read_slot(dos_t *dos)
{
    const uint16_t undo = select_slot(dos, high(dos, regAF), get(dos, regHL));
    set_high(dos, regAF, bus_read(dos->bus, get(dos, regHL)));
    restore_slot(dos, undo);
}

static void write_slot(dos_t *dos)
{
    const uint16_t undo = select_slot(dos, high(dos, regAF), get(dos, regHL));
    bus_write(dos->bus, get(dos, regHL), (uint8_t)get(dos, regDE));
    restore_slot(dos, undo);
}

static void enable_slot(dos_t *dos)
{
    select_slot(dos, high(dos, regAF), get(dos, regHL));
}

static void enter_slot(dos_t *dos)
{
    push(dos, select_slot(dos, high(dos, regIY), get(dos, regIX)));
}

static void leave_slot(dos_t *dos)
{
    restore_slot(dos, pop(dos));
}

/* A slot and an address follow the RST 30h. */
static void fetch_operands(dos_t *dos)
{
    const uint16_t operands = pop(dos);
    set_high(dos, regIY, bus_read(dos->bus, operands));
    set(dos, regIX, word_at(dos, operands + 1));
    push(dos, operands + 3);
}

static void enter_interrupt(dos_t *dos)
{
    const uint16_t sp = get(dos, regSP);
    const bool nested = sp > BDOS_STACK && sp < INTERRUPT_STACK;
    set(dos, regSP, nested ? sp : INTERRUPT_STACK);
    push(dos, sp);
    push(dos, select_slot(dos, bus_read(dos->bus, EXPTBL), KEYINT));
}

static void leave_interrupt(dos_t *dos)
{
    leave_slot(dos);
    set(dos, regSP, pop(dos));
}

static void begin_function(dos_t *dos)
{
    enum { CALL_BYTES = 3 };
    for (Z80_REG_T pair = regAF; pair <= regIY; pair++)
        dos->callers[pair] = get(dos, pair);
    dos->caller_sp = get(dos, regSP);
    set(dos, regSP, BDOS_STACK);
    bdos_begin(&dos->bdos, (uint8_t)get(dos, regBC), get(dos, regDE),
               word_at(dos, dos->caller_sp) - CALL_BYTES);
}

static void return_from_function(dos_t *dos, uint8_t result)
{
    for (Z80_REG_T pair = regAF; pair <= regIY; pair++)
        set(dos, pair, dos->callers[pair]);
    set_high(dos, regAF, result);
    set_high(dos, regBC, 0);
    set(dos, regHL, result);
    set(dos, regSP, dos->caller_sp);
    set(dos, regPC, RESUME);
}

static void step_function(dos_t *dos)
{
    const bdos_step_t step = bdos_step(&dos->bdos, get(dos, regAF));
    switch (step.action) {
    case BDOS_CALLS_BIOS:
        set_high(dos, regAF, step.a);
        set_high(dos, regIY, bus_read(dos->bus, EXPTBL));
        set(dos, regIX, step.routine);
        break;
    case BDOS_RETURNS:
        return_from_function(dos, step.a);
        break;
    case BDOS_EXITS:
        dos->error_code = dos->bdos.call.function == BDOS_EXIT_WITH_CODE ? high(dos, regBC) : 0;
        set(dos, regPC, EXIT);
        break;
    }
}

static void out(void *context, unsigned port, uint8_t value, uint64_t *clock)
{
    static void (*const SERVE[SERVICES])(dos_t *) = {
        [START] = start,
        [END] = end,
        [READ_SLOT] = read_slot,
        [WRITE_SLOT] = write_slot,
        [ENABLE_SLOT] = enable_slot,
        [ENTER_SLOT] = enter_slot,
        [LEAVE_SLOT] = leave_slot,
        [FETCH_OPERANDS] = fetch_operands,
        [ENTER_INTERRUPT] = enter_interrupt,
        [LEAVE_INTERRUPT] = leave_interrupt,
        [BEGIN_FUNCTION] = begin_function,
        [STEP_FUNCTION] = step_function,
    };
    (void)value;
    dos_t *dos = context;
    /* For anybody else there is nothing at these ports. */
    const uint16_t next = get(dos, regPC);
    if (dos->stage == DOS_BOOTING ? next != CARTRIDGE + sizeof BOOT : next < BDOS || next > RESUME)
        return;
    SERVE[port](dos);
    *clock += SWITCH_CLOCKS;
}

device_t dos_device(dos_t *dos, z80_t *z80, bus_t *bus, const uint8_t *program, console_t console)
{
    *dos = (dos_t){.z80 = z80, .bus = bus, .program = program, .bdos = {.bus = bus, .console = console}};
    memcpy(memset(dos->rom, 0xff, sizeof dos->rom), BOOT, sizeof BOOT);
    dos->windows[CARTRIDGE / WINDOW_BYTES] = dos->rom;
    return (device_t){
        .context = dos, .first_port = 0, .ports = SERVICES, .out = out, .windows = dos->windows};
}
