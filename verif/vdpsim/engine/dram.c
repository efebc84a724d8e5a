#include "engine/dram.h"

#include "base/report.h"
#include "engine/ram.h"

#include <inttypes.h>
#include <string.h>

#define CLOCKS(ns)      (((int64_t)(ns)*V9938_CLOCK_HZ + 999999999) / 1000000000)
#define LIMIT(name, ns) ((limit_t){name, ns, CLOCKS(ns)})

typedef struct {
    const char *name;
    int ns;
    int64_t clocks;
} limit_t;

/* The usual figures for NMOS 4464 parts. The others (address, write pulse and data hold times) are
 * under one clock, 46.6 ns, which pins that change only with the clock cannot break. */
#define T_RC  LIMIT("tRC, from /RAS to /RAS,", 230)
#define T_RAS LIMIT("tRAS, /RAS low,", 120)
#define T_RP  LIMIT("tRP, /RAS high,", 90)
#define T_RCD LIMIT("tRCD, from /RAS to /CAS,", 25)
#define T_CAS LIMIT("tCAS, /CAS low,", 60)
#define T_CP  LIMIT("tCP, /CAS high,", 50)
#define T_PC  LIMIT("tPC, from /CAS to /CAS,", 120)
#define T_RSH LIMIT("tRSH, from /CAS falling to /RAS rising,", 60)
#define T_CSH LIMIT("tCSH, from /RAS falling to /CAS rising,", 120)

enum { LONG_AGO = -1000, ABSENT = -1, FLOATING = 0xff };

void dram_init(dram_t *dram, unsigned ram, FILE *log)
{
    memset(dram, 0, sizeof *dram);
    dram->controls = DRAM_CONTROL_PINS & ~V9938_OUT_RD_OE;
    dram->bus = FLOATING;
    dram->ram = ram;
    dram->log = log;
    dram->ras = (dram_strobe_t){LONG_AGO, LONG_AGO};
    for (int bank = 0; bank < DRAM_BANKS; bank++)
        dram->cas[bank] = dram->ras;
    dram->last_cas_fall = LONG_AGO;
    if (log)
        fputs("ras,cas,bank,op,row,column,data\n", log);
}

PRINTF_LIKE(2, 3) __attribute__((cold)) static void fault(dram_t *dram, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!*dram->fault)
        vsnprintf(dram->fault, sizeof dram->fault, format, arguments);
    va_end(arguments);
}

static inline void require(dram_t *dram, int64_t clocks, limit_t limit)
{
    if (clocks < limit.clocks)
        fault(dram, "%s was %.0f ns; it must be at least %d", limit.name,
              (double)clocks * 1e9 / V9938_CLOCK_HZ, limit.ns);
}

/* --- The cells --- */

static inline int cell_index(unsigned ram, unsigned bank, unsigned row, unsigned column)
{
    unsigned size = ram_size(ram);
    if (bank == 2 && !(ram & V9938_RAM_EXPANSION))
        return ABSENT;
    if (bank == 1 && (size == V9938_RAM_16K || size == V9938_RAM_64K))
        return ABSENT;
    if (bank < 2 && size <= V9938_RAM_32K) /* 16K x 4 chips take only AD6-AD1 as the column */
        column = (row & 1) << 7 | (column & 0x7e) | 1;
    return (int)(bank << 16 | row << 8 | column);
}

uint8_t dram_peek(const uint8_t *cells, unsigned ram, uint32_t address)
{
    int index = cell_index(ram, address >> 16, address >> 8 & 0xff, address & 0xff);
    return index == ABSENT ? FLOATING : cells[index];
}

/* --- The log. It has some 60,000 rows a field, too many for printf. --- */

static char *put_decimal(char *text, int64_t number)
{
    char digits[20];
    int count = 0;
    do
        digits[count++] = (char)('0' + number % 10);
    while (number /= 10);
    while (count)
        *text++ = digits[--count];
    return text;
}

static char *put_hex(char *text, uint8_t byte)
{
    *text++ = ',';
    *text++ = "0123456789abcdef"[byte >> 4];
    *text++ = "0123456789abcdef"[byte & 15];
    return text;
}

__attribute__((noinline)) static void log_access(const dram_t *dram, unsigned bank, bool write,
                                                 uint8_t column, uint8_t data)
{
    char row[64], *end = put_decimal(row, dram->ras.fell);
    end = put_decimal(stpcpy(end, ","), dram->last_cas_fall);
    end = stpcpy(end, bank == 0 ? ",0" : bank == 1 ? ",1" : ",x");
    end = stpcpy(end, write ? ",w" : ",r");
    end = put_hex(put_hex(put_hex(end, dram->row), column), data);
    *end++ = '\n';
    fwrite(row, 1, (size_t)(end - row), dram->log);
}

__attribute__((noinline)) static void log_ras_only(const dram_t *dram)
{
    char row[64], *end = put_decimal(row, dram->ras.fell);
    end = stpcpy(put_hex(stpcpy(end, ",,,"), dram->row), ",,\n");
    fwrite(row, 1, (size_t)(end - row), dram->log);
}

/* --- The strobes --- */

static inline void ras_falls(dram_t *dram, int64_t now, const v9938_out_t *pins)
{
    require(dram, now - dram->ras.fell, T_RC);
    require(dram, now - dram->ras.rose, T_RP);
    if (~pins->high & ~dram->controls & DRAM_CAS_PINS)
        fault(dram, "/RAS fell while a /CAS was still low");
    dram->ras.fell = now;
    dram->row = pins->ad;
    dram->refreshed[dram->row] = now;
}

static inline void ras_rises(dram_t *dram, int64_t now)
{
    require(dram, now - dram->ras.fell, T_RAS);
    require(dram, now - dram->last_cas_fall, T_RSH);
    dram->ras.rose = now;
    if (dram->log && dram->last_cas_fall < dram->ras.fell)
        log_ras_only(dram);
}

static inline void cas_falls(dram_t *dram, int64_t now, unsigned bank, const v9938_out_t *pins)
{
    if (pins->high & V9938_OUT_RAS_N)
        fault(dram, "a /CAS fell while /RAS was high");
    require(dram, now - dram->ras.fell, T_RCD);
    require(dram, now - dram->cas[bank].fell, T_PC);
    require(dram, now - dram->cas[bank].rose, T_CP);
    dram->cas[bank].fell = dram->last_cas_fall = now;

    int index = cell_index(dram->ram, bank, dram->row, pins->ad);
    bool write = !(pins->high & V9938_OUT_RW);
    if (write) {
        if (!(pins->high & V9938_OUT_RD_OE))
            fault(dram, "a write began with no data on RD");
        if (index != ABSENT)
            dram->cells[index] = pins->rd;
    } else {
        if (dram->reading)
            fault(dram, "two banks drive RD at once");
        dram->reading |= (uint32_t)V9938_OUT_CAS0_N << bank;
        dram->bus = index == ABSENT ? FLOATING : dram->cells[index];
    }
    if (dram->log)
        log_access(dram, bank, write, pins->ad, write ? pins->rd : dram->bus);
}

static inline void cas_rises(dram_t *dram, int64_t now, unsigned bank)
{
    require(dram, now - dram->ras.fell, T_CSH);
    require(dram, now - dram->cas[bank].fell, T_CAS);
    dram->cas[bank].rose = now;
    dram->reading &= ~((uint32_t)V9938_OUT_CAS0_N << bank);
    dram->bus = (uint8_t)~dram->bus;
}

static inline unsigned lowest_bank(uint32_t cas_pins)
{
    return (unsigned)__builtin_ctz(cas_pins / V9938_OUT_CAS0_N);
}

uint8_t dram_edge(dram_t *dram, uint64_t clock, const v9938_out_t *pins)
{
    int64_t now = (int64_t)clock;
    uint32_t controls = pins->high & DRAM_CONTROL_PINS;
    uint32_t fell = dram->controls & ~controls, rose = ~dram->controls & controls;

    for (uint32_t left = rose & DRAM_CAS_PINS; left; left &= left - 1)
        cas_rises(dram, now, lowest_bank(left));
    if (rose & V9938_OUT_RAS_N)
        ras_rises(dram, now);
    if (fell & V9938_OUT_RAS_N)
        ras_falls(dram, now, pins);
    for (uint32_t left = fell & DRAM_CAS_PINS; left; left &= left - 1)
        cas_falls(dram, now, lowest_bank(left), pins);
    dram->controls = controls;

    if (dram->reading && (controls & (V9938_OUT_RW | V9938_OUT_RD_OE)) != V9938_OUT_RW)
        fault(dram, controls & V9938_OUT_RW ? "the chip drives RD during a read" : "R/W fell during a read");

    /* tCAC is 60 ns, so the data come with the second clock of /CAS. With tRCD that covers tRAC. */
    return fell & dram->reading ? (uint8_t)~dram->bus : dram->bus;
}

/* --- Refresh --- */

void dram_restart_refresh(dram_t *dram, uint64_t clock)
{
    dram->watch_start = (int64_t)clock;
}

uint64_t dram_check_refresh(dram_t *dram, uint64_t clock)
{
    int oldest = 0;
    for (int row = 1; row < DRAM_ROWS; row++)
        if (dram->refreshed[row] < dram->refreshed[oldest])
            oldest = row;
    int64_t since = dram->refreshed[oldest] > dram->watch_start ? dram->refreshed[oldest] : dram->watch_start;
    uint64_t due = (uint64_t)since + DRAM_REFRESH_CLOCKS + 1;
    if (clock < due)
        return due;
    fault(dram, "row %02x has had no refresh for 4 ms, since clock %" PRId64, oldest, since);
    return UINT64_MAX;
}
