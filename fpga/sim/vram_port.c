#include "vram_port.h"

#include "board.h"
#include "reference.h"

enum { VALID_POSITIONS = 3, AFTER_READ = 4, AFTER_WRITE = 6 };

vram_port_t vram_port;

static uint16_t changes[V9938_BANK_BYTES]; /* each word, XOR its initial value */
static bool was_read[V9938_BANK_BYTES];
static int positions_to_wait;

static struct {
    int positions, location, word, mask;
} due;

uint8_t vram_port_byte(int address)
{
    int location = address % V9938_BANK_BYTES;
    return (uint8_t)((reference_initial_word(location) ^ changes[location]) >>
                     8 * (address / V9938_BANK_BYTES));
}

void vram_port_core_request(int owner)
{
    vram_port.refreshes_owed += owner == V9938_OWNER_REFRESH;
    if (vram_port.refreshes_owed > vram_port.most_refreshes_owed)
        vram_port.most_refreshes_owed = vram_port.refreshes_owed;
}

void vram_port_request(int owner, int banks, int location, bool write, int wdata)
{
    REQUIRE(positions_to_wait == 0, "VRAM: a request comes %d positions too soon", positions_to_wait);
    positions_to_wait = write ? AFTER_WRITE : AFTER_READ;
    vram_port.refreshes_owed -= owner == V9938_OWNER_REFRESH;
    vram_port.cpu_writes += owner == V9938_OWNER_CPU && write;
    if (owner == V9938_OWNER_CPU && !write && banks == 3 && !was_read[location]) {
        was_read[location] = true;
        vram_port.words_read++;
    }

    int mask = (banks & 1 ? 0x00FF : 0) | (banks & 2 ? 0xFF00 : 0);
    int word = reference_initial_word(location) ^ changes[location];

    if (write) {
        changes[location] ^= (uint16_t)((word ^ wdata) & mask);
    } else if (owner != V9938_OWNER_NONE && owner != V9938_OWNER_REFRESH && owner != V9938_OWNER_DUMMY) {
        due.positions = VALID_POSITIONS;
        due.location = location;
        due.word = location == board.in.stuck_location ? word & ~board.in.stuck_bits : word;
        due.mask = mask;
    }
}

void vram_port_clock(bool step, int rdata)
{
    positions_to_wait -= step && positions_to_wait > 0;
    if (due.positions == 0)
        return;
    REQUIRE(((rdata ^ due.word) & due.mask) == 0, "VRAM: at P+%d, row and column %04X read %04X, not %04X",
            4 + VALID_POSITIONS - due.positions, due.location, rdata & due.mask, due.word & due.mask);
    due.positions -= step;
}
