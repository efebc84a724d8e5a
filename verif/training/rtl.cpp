// Gives the compiler a profile of the untraced model: a field of each of the commonest kinds of screen.
#include "engine/rtl.h"

#include <initializer_list>

namespace
{
rtl_t *chip;
uint32_t noise = 1;

// Noise stands in for the DRAM.
void run(v9938_in_t in, int clocks)
{
    for (; clocks > 0; clocks--) {
        noise = noise * 1664525 + 1013904223;
        chip->clock(chip, in, static_cast<uint8_t>(noise >> 24));
    }
}

void set_register(uint8_t number, uint8_t value)
{
    for (const uint8_t byte : {value, static_cast<uint8_t>(0x80 | number)}) {
        run({V9938_IN_CSW, 1, byte, 0}, V9938_STROBE_CLOCKS);
        run({}, V9938_ACCESS_CLOCKS);
    }
}
} // namespace

int main()
{
    enum : uint8_t { GRAPHIC2 = 0x02, GRAPHIC4 = 0x06, GRAPHIC7 = 0x0e, STOP = 0x00, LMMM = 0x90 };
    chip = rtl_fast_v9938 ? rtl_fast_v9938(1) : rtl_fast_v9958(1);
    set_register(1, 0x42);
    set_register(8, 0x08);
    for (const uint8_t mode : {GRAPHIC2, GRAPHIC4, GRAPHIC7}) {
        set_register(0, mode);
        set_register(46, mode == GRAPHIC7 ? LMMM : STOP);
        run({}, 262 * V9938_LINE_CLOCKS);
    }
    chip->close(chip);
}
