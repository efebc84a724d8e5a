#include "sdram_model.h"

#include "verdict.h"

/* The die is not known: these are the slowest figures that working controllers assume. */
#define POWER_UP  (200 * US)
#define T_RCD     (18 * NS)
#define T_RP      (18 * NS)
#define T_RAS     (42 * NS)
#define T_RAS_MAX (100 * US)
#define T_RC      (60 * NS)
#define T_AC      (6 * NS)
#define T_OH      (2 * NS)
#define T_REF     (64 * MS)

/* No tool times the FPGA's side of these pins, so the model makes allowances for it. */
#define SETUP_AND_HOLD (8 * NS) /* the SDRAM's 2 ns, and skew between the clock and the other pins */
#define ROUND_TRIP     (8 * NS) /* from the clock to its pin, and from a data pin to its register */

enum { BANKS = 4, ROWS = 2048, COLUMNS = 256, REFRESHES = 4096, WRITE_RECOVERY = 2, MODE_CLOCKS = 2 };

typedef struct {
    bool open;
    unsigned row;
    int64_t closes; /* the clock on which an auto-precharge begins */
    picoseconds_t activated, precharged;
} bank_t;

static uint32_t words[BANKS][ROWS * COLUMNS];
static bank_t banks[BANKS];

static int64_t clocks, mode_set_at;
static picoseconds_t first_edge, last_edge, last_refresh, refreshed[REFRESHES];
static unsigned refreshes;
static bool precharged_once;
static uint32_t stuck_location, stuck_bits;

static struct {
    int64_t clock; /* of the command */
    uint32_t word, mask;
    picoseconds_t driven, valid, released;
} reading = {.clock = -9};

void sdram_preload(uint32_t location, uint32_t word)
{
    words[0][location] = word;
}

void sdram_break(uint32_t location, uint32_t bits)
{
    stuck_location = location;
    stuck_bits = bits;
}

bool sdram_is_ready(void)
{
    return mode_set_at != 0;
}

static void require_gap(picoseconds_t since, picoseconds_t limit, const char *name)
{
    REQUIRE(now - since >= limit, "SDRAM: %s is %d ns, under %d", name, (int)((now - since) / NS),
            (int)(limit / NS));
}

static void require_idle(const bank_t *bank)
{
    REQUIRE(!bank->open, "SDRAM: the command needs a precharged bank");
    require_gap(bank->precharged, T_RP, "tRP");
    require_gap(bank->activated, T_RC, "tRC");
}

static void precharge(bank_t *bank)
{
    if (bank->open)
        require_gap(bank->activated, T_RAS, "tRAS");
    bank->open = false;
    bank->precharged = now;
}

static void access_column(bank_t *bank, bool write, uint32_t control, uint32_t data)
{
    REQUIRE(bank->open && bank->closes < clocks, "SDRAM: a column access without an open row");
    REQUIRE(control & SDRAM_A10, "SDRAM: the model knows only accesses with auto-precharge");
    REQUIRE(clocks > reading.clock + 2, "SDRAM: the last read still needs the bus");
    require_gap(bank->activated, T_RCD, "tRCD");
    bank->closes = clocks + (write ? WRITE_RECOVERY : 1);

    uint32_t *word = &words[bank - banks][bank->row * COLUMNS + control % COLUMNS];
    uint32_t mask = 0;
    for (int lane = 0; lane < 4; lane++)
        mask |= (control >> (SDRAM_DQM_AT + lane) & 1 ? 0U : 0xFFU) << 8 * lane;
    if (write) {
        *word = (*word & ~mask) | (data & mask);
    } else {
        reading.clock = clocks;
        reading.word = word == &words[0][stuck_location] ? *word & ~stuck_bits : *word;
        reading.mask = mask;
    }
}

static void obey(unsigned command, uint32_t control, uint32_t data)
{
    bank_t *bank = &banks[control >> SDRAM_BANK_AT & 3];
    require_gap(first_edge, POWER_UP, "the pause after power-up");
    require_gap(last_refresh, T_RC, "tRFC");
    REQUIRE(clocks >= mode_set_at + MODE_CLOCKS, "SDRAM: tMRD is under 2 clocks");

    if (command == SDRAM_REFRESH || command == SDRAM_SET_MODE) {
        REQUIRE(precharged_once, "SDRAM: start-up must begin by precharging all banks");
        for (int i = 0; i < BANKS; i++)
            require_idle(&banks[i]);
    }
    switch (command) {
    case SDRAM_PRECHARGE:
        REQUIRE(control & SDRAM_A10, "SDRAM: the model knows only a precharge of all banks");
        precharged_once = true;
        for (int i = 0; i < BANKS; i++)
            precharge(&banks[i]);
        break;
    case SDRAM_REFRESH:
        refreshed[refreshes++ % REFRESHES] = last_refresh = now;
        break;
    case SDRAM_SET_MODE:
        REQUIRE(refreshes >= 2, "SDRAM: two refreshes must come before the mode");
        REQUIRE(control % 0x200 == 0x020, "SDRAM: the model knows only single words with CAS latency 2");
        mode_set_at = clocks;
        break;
    case SDRAM_ACTIVATE:
        REQUIRE(mode_set_at, "SDRAM: the mode is not set");
        require_idle(bank);
        *bank = (bank_t){.open = true, .row = control % ROWS, .activated = now};
        break;
    default:
        REQUIRE(command == SDRAM_READ || command == SDRAM_WRITE, "SDRAM: the model knows no burst stop");
        access_column(bank, command == SDRAM_WRITE, control, data);
    }
}

static void rising_edge(uint32_t control, uint32_t data)
{
    if (clocks++ == 0)
        first_edge = now;
    REQUIRE(control & SDRAM_CKE, "SDRAM: CKE is low");
    REQUIRE(now - refreshed[refreshes % REFRESHES] < T_REF, "SDRAM: a row has gone 64 ms without a refresh");

    for (bank_t *bank = banks; bank < banks + BANKS; bank++) {
        REQUIRE(!bank->open || now - bank->activated < T_RAS_MAX, "SDRAM: a row was left open");
        if (bank->closes == clocks)
            precharge(bank);
    }
    if (clocks == reading.clock + 1) {
        reading.driven = now;
        reading.valid = now + T_AC + ROUND_TRIP;
        reading.released = INT64_MAX;
    } else if (clocks == reading.clock + 2) {
        reading.released = now + T_OH;
    }

    unsigned command = control >> SDRAM_COMMAND_AT & 15;
    if (command < SDRAM_NOP)
        obey(command, control, data);
}

void sdram_watch(bool clock, uint32_t control, uint32_t data)
{
    static bool was_high;
    static uint32_t old_control, old_data;
    static picoseconds_t changed;

    bool writing = (control >> SDRAM_COMMAND_AT & 15) == SDRAM_WRITE;
    if (control != old_control || (writing && data != old_data)) {
        if (clocks > 1)
            require_gap(last_edge, SETUP_AND_HOLD, "the hold time");
        changed = now;
    }
    old_control = control;
    old_data = data;

    if (clock && !was_high) {
        if (clocks > 1)
            require_gap(changed, SETUP_AND_HOLD, "the set-up time");
        last_edge = now;
        rising_edge(control, data);
    }
    was_high = clock;
}

bool sdram_output(uint32_t *data)
{
    if (now < reading.driven || now >= reading.released)
        return false;
    *data = now >= reading.valid ? reading.word ^ ~reading.mask : ~reading.word;
    return true;
}
