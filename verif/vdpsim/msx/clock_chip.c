#include "msx/clock_chip.h"

#include "v9938.h"

#include <string.h>

enum { FIRST_PORT = 0xb4 };
enum { PORT_SELECT, PORT_DATA, PORTS };
enum { TIME, SETTINGS }; /* blocks; the rest is memory */
enum { SECOND = 0, MINUTE = 2, HOUR = 4, WEEKDAY = 6, DAY = 7, MONTH = 9, YEAR = 11 }; /* units, then tens */
enum { ALARM = 2, ALARM_DIGITS = 7, HOURS_24 = 10, LEAP_COUNTER = 11 };
enum { MODE = 13, RESET = 15 };
enum { MODE_BLOCK = 0x03, MODE_RUNS = 0x08, RESET_ALARM = 0x01, RESET_FRACTION = 0x02 };
enum { PM = 20 /* bit 1 of the hour's tens */, TUESDAY = 2 };

static const uint8_t MASKS[SETTINGS + 1][CLOCK_CHIP_DIGITS] = {
    {15, 7, 15, 7, 15, 3, 7, 15, 3, 15, 1, 15, 15},
    {0, 0, 15, 7, 15, 3, 7, 15, 3, 0, 1, 3, 0},
};

static unsigned number_in(const uint8_t *digits)
{
    return digits[0] + 10U * digits[1];
}

static void set_number(uint8_t *digits, unsigned number)
{
    digits[0] = (uint8_t)(number % 10);
    digits[1] = (uint8_t)(number / 10);
}

/* True if it has gone round. */
static bool count(uint8_t *digits, unsigned first, unsigned last)
{
    const bool round = number_in(digits) >= last;
    set_number(digits, round ? first : number_in(digits) + 1);
    return round;
}

static bool count_hour(uint8_t *digits, bool hours_24)
{
    if (hours_24 || number_in(digits) != 11)
        return count(digits, 0, hours_24 ? 23 : PM + 11);
    set_number(digits, PM);
    return false;
}

static unsigned days_in(unsigned month, bool leap_year)
{
    if (month == 2)
        return 28 + leap_year;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static void count_second(uint8_t *time, uint8_t *settings)
{
    if (!count(time + SECOND, 0, 59) || !count(time + MINUTE, 0, 59) ||
        !count_hour(time + HOUR, settings[HOURS_24]))
        return;
    time[WEEKDAY] = (time[WEEKDAY] + 1) % 7;
    const unsigned days = days_in(number_in(time + MONTH), !settings[LEAP_COUNTER]);
    if (!count(time + DAY, 1, days) || !count(time + MONTH, 1, 12))
        return;
    count(time + YEAR, 0, 99);
    settings[LEAP_COUNTER] = (settings[LEAP_COUNTER] + 1) % 4;
}

static void catch_up(clock_chip_t *chip, uint64_t clock)
{
    if (chip->mode & MODE_RUNS)
        chip->fraction += clock - chip->counted;
    chip->counted = clock;
    for (; chip->fraction >= V9938_CLOCK_HZ; chip->fraction -= V9938_CLOCK_HZ)
        count_second(chip->blocks[TIME], chip->blocks[SETTINGS]);
}

static uint8_t in(void *context, unsigned port, uint64_t *clock)
{
    clock_chip_t *chip = context;
    if (port != PORT_DATA || chip->selected > MODE)
        return 0xff;
    catch_up(chip, *clock);
    return 0xf0 |
           (chip->selected == MODE ? chip->mode : chip->blocks[chip->mode & MODE_BLOCK][chip->selected]);
}

static void out(void *context, unsigned port, uint8_t value, uint64_t *clock)
{
    clock_chip_t *chip = context;
    const unsigned block = chip->mode & MODE_BLOCK;
    catch_up(chip, *clock);
    value &= 0x0f;
    if (port == PORT_SELECT) {
        chip->selected = value;
    } else if (chip->selected < MODE) {
        chip->blocks[block][chip->selected] = block > SETTINGS ? value : value & MASKS[block][chip->selected];
    } else if (chip->selected == MODE) {
        chip->mode = value;
    } else if (chip->selected == RESET) {
        if (value & RESET_ALARM)
            memset(chip->blocks[SETTINGS] + ALARM, 0, ALARM_DIGITS);
        if (value & RESET_FRACTION)
            chip->fraction = 0;
    }
}

device_t clock_chip_device(clock_chip_t *chip)
{
    *chip = (clock_chip_t){
        .mode = MODE_RUNS,
        .blocks = {[TIME] = {[WEEKDAY] = TUESDAY, [DAY] = 1, [MONTH] = 1}, [SETTINGS] = {[HOURS_24] = 1}}};
    return (device_t){.context = chip, .first_port = FIRST_PORT, .ports = PORTS, .in = in, .out = out};
}
