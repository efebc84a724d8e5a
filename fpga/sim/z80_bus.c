#include "z80_bus.h"

#include "board.h"
#include "reference.h"

#define SKEW         (5 * NS)  /* between two pins, through the level shifters */
#define BUFFERS      (20 * NS) /* on the way to the board and back */
#define ACCESS_PAUSE (6 * US)  /* lets any VRAM access finish */

enum { FLOATING = 0xFF };

unsigned z80_waits;

static picoseconds_t t_state, t1;
static int pace;
static bool ignores_wait;

void z80_set_clock(double mhz)
{
    t_state = (picoseconds_t)(US / mhz);
}

void z80_set_pace(int t_states, bool obeys_wait)
{
    pace = t_states;
    ignores_wait = !obeys_wait;
}

/* Runs to a time in the cycle. The 4 MHz grade's delays are given in ns, and scale with the clock. */
static void run_to(double t_states, int delay)
{
    board_run_until(t1 + (picoseconds_t)((t_states + delay / 280.0) * (double)t_state));
}

static int up_to(unsigned delay)
{
    return (int)(noise() % (delay + 1));
}

static unsigned first_port(void)
{
    return board.in.at_98h ? 0x98 : 0x88;
}

static void set_strobes(bool iorq, bool read, bool write)
{
    board.in.iorq_n = !iorq;
    board.in.csr_n = board.in.rd_n = !read;
    board.in.csw_n = board.in.wr_n = !write;
}

static void require_silence(void)
{
    REQUIRE(board.out.data == FLOATING, "the board drives %02X on the bus unasked", board.out.data);
}

/* A slot also sees memory cycles, interrupt acknowledges and other devices' ports. */
static void foreign_cycle(void)
{
    unsigned kind = noise() % 3;
    bool read = noise() % 2;
    board.in.address = (uint8_t)((first_port() | noise() % 4) ^ (kind == 0 ? 4U << noise() % 6 : 0));
    set_strobes(kind != 1, kind != 2 && read, kind != 2 && !read);
    board_run_until(now + 2 * t_state);
    require_silence();
    set_strobes(false, false, false);
    board_run_until(now + t_state);
}

/* /WAIT is sampled in the middle of each wait state. Every further one moves the rest of the cycle. */
static void wait_states(void)
{
    for (picoseconds_t start = now;; t1 += t_state, z80_waits++) {
        run_to(2.5, -70 - (int)(BUFFERS / NS));
        if (board.out.wait_n || ignores_wait)
            return;
        REQUIRE(board.wait_pin && now < start + 20 * US, "/WAIT is low, and should not be");
    }
}

static uint8_t io_cycle(bool write, unsigned port, uint8_t value)
{
    if (board.slot && !pace)
        foreign_cycle();
    t1 = (now / t_state + 1) * t_state;
    reference_expect_access(write, port, value);

    /* In the socket, MODE may change as /CSR falls. A slot's address is there in good time. */
    uint8_t address = (uint8_t)(first_port() | port);
    board.in.address = board.slot || write ? address : (uint8_t)~address;
    board.in.cpu_data = (uint8_t)~value;
    run_to(1, up_to(85));
    set_strobes(true, !write, write);
    board.in.cpu_drives = write;
    board_run_until(now + SKEW);
    board.in.address = address;
    run_to(1, 110);
    board.in.cpu_data = value;
    wait_states();

    run_to(3.5, -50 - (int)(BUFFERS / NS));
    uint8_t data = board.out.data;

    /* The socket adapter's transceiver lets go of the data as /CSW rises. */
    run_to(3.5, up_to(85));
    board.in.cpu_data = (uint8_t)~value;
    board_run_until(now + SKEW);
    set_strobes(false, false, false);
    board.in.cpu_drives = false;
    board_run_until(now + 30 * NS);
    require_silence();
    board.in.address = (uint8_t)noise();
    board_run_until(t1 + (pace ? pace * t_state - 1 : ACCESS_PAUSE));
    return data;
}

void z80_out(unsigned port, uint8_t value)
{
    io_cycle(true, port, value);
}

uint8_t z80_in(unsigned port)
{
    uint8_t data = io_cycle(false, port, 0);
    REQUIRE(!reference.trusted || data == reference.pins.cd, "the CPU read %02X from port %u, not %02X", data,
            port, reference.pins.cd);
    return data;
}
