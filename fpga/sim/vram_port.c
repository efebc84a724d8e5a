#include "vram_port.h"

#include "reference.h"
#include "verdict.h"

enum { VALID_POSITIONS = 3 };

static uint16_t changes[V9938_BANK_BYTES]; /* each word, XOR its initial value */

static struct {
    int positions, location, word, mask;
} due;

void vram_port_request(int owner, int banks, int location, bool write, int wdata)
{
    REQUIRE(banks < 4, "VRAM: the core asked for expansion RAM, which the board lacks");
    int mask = (banks & 1 ? 0x00FF : 0) | (banks & 2 ? 0xFF00 : 0);
    int word = reference_initial_word(location) ^ changes[location];

    if (write) {
        changes[location] ^= (uint16_t)((word ^ wdata) & mask);
    } else if (owner != V9938_OWNER_NONE && owner != V9938_OWNER_REFRESH && owner != V9938_OWNER_DUMMY) {
        due.positions = VALID_POSITIONS;
        due.location = location;
        due.word = word;
        due.mask = mask;
    }
}

void vram_port_clock(bool step, int rdata)
{
    if (due.positions == 0)
        return;
    REQUIRE(((rdata ^ due.word) & due.mask) == 0, "VRAM: at P+%d, row and column %04X read %04X, not %04X",
            4 + VALID_POSITIONS - due.positions, due.location, rdata & due.mask, due.word & due.mask);
    due.positions -= step;
}
