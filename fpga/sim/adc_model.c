#include "adc_model.h"

#include "verdict.h"

/* The limits at 2.7 V, the slowest that the data sheet gives. */
#define HALF_PERIOD  (555 * NS)
#define SELECT_SETUP (100 * NS)
#define DESELECTED   (500 * NS)
#define DATA_SETUP   (50 * NS)
#define OUTPUT_DELAY (200 * NS)

enum { COMMAND = 0xD, COMMAND_BITS = 4, CLOCKS = 17 };

/* Far from mid-scale, with now and then a peak that has to be clipped. */
int adc_code(unsigned conversion)
{
    uint32_t chance = scramble(conversion);
    return chance % 97 == 0 ? 4095 : 900 + (int)(chance / 97 % 1024);
}

bool adc_watch(bool cs_n, bool sck, bool mosi)
{
    static bool selected, was_high, old_mosi;
    static picoseconds_t selection_changed, clock_changed, mosi_changed, fell;
    static unsigned conversion, rises, falls;

    if (mosi != old_mosi)
        mosi_changed = now;
    old_mosi = mosi;

    if (sck != was_high && selected) {
        REQUIRE(now - clock_changed >= HALF_PERIOD, "ADC: the clock is faster than 0.9 MHz");
        REQUIRE(now - selection_changed >= SELECT_SETUP, "ADC: the clock follows /CS too soon");
        if (sck && ++rises <= COMMAND_BITS)
            REQUIRE(mosi == (COMMAND >> (COMMAND_BITS - rises) & 1) && now - mosi_changed >= DATA_SETUP,
                    "ADC: bit %u of the command is wrong or late", rises);
        if (!sck) {
            falls++;
            fell = now;
        }
        clock_changed = now;
    }
    was_high = sck;

    if (selected == cs_n) {
        selected = !cs_n;
        if (selected) {
            REQUIRE(!sck && now - selection_changed >= DESELECTED,
                    "ADC: selected too soon, or with the clock high");
        } else {
            REQUIRE(rises == CLOCKS, "ADC: a conversion had %u clocks, not %d", rises, CLOCKS);
            conversion++;
        }
        rises = falls = 0;
        selection_changed = now;
    }

    /* After the command comes a 0, and then the code from its high bit. */
    if (!selected || falls < COMMAND_BITS || falls >= CLOCKS)
        return true;
    bool bit = adc_code(conversion) >> (CLOCKS - 1 - falls) & 1;
    return now - fell >= OUTPUT_DELAY ? bit : !bit;
}
