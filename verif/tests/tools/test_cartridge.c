/* The mappers and their guessing, on images whose every 8 KB bank ends in its own number. */
#include "base/report.h"
#include "msx/mapper.h"
#include "rig/support.h"

#include <string.h>

enum { KB = 1024, ABSENT = -1, PADDING = 0xff };

static uint8_t image[256 * KB];
static cartridge_t cartridge;
static mapper_state_t state;
static device_t device;

static void make_image(void)
{
    memset(image, 0, sizeof image);
    memcpy(image, (uint8_t[]){'A', 'B', 0x10, 0x40}, 4);
    for (size_t bank = 0; bank < sizeof image / WINDOW_BYTES; bank++)
        image[(bank + 1) * WINDOW_BYTES - 1] = (uint8_t)bank;
}

static void free_cartridge(void)
{
    cartridge_free(&cartridge);
}

static void load(size_t size, mapper_t mapper)
{
    ck_assert(cartridge_load(&cartridge, "test.rom", image, size, mapper));
    device = mapper_device(&state, &cartridge);
}

static int bank_at(unsigned address)
{
    const uint8_t *window = device.windows[address / WINDOW_BYTES];
    return window ? window[WINDOW_BYTES - 1] : ABSENT;
}

static void assert_banks(const int banks[4])
{
    for (unsigned i = 0; i < 4; i++)
        ck_assert_int_eq(bank_at(0x4000 + i * WINDOW_BYTES), banks[i]);
}

static const struct {
    mapper_t mapper;
    int after_reset[4];
    uint16_t switches[4], inert[3]; /* the former get the values 5, 6, 7 and 8 */
    int switched[4];
} MAPPER_CASES[] = {
    {MAPPER_ASCII8, {0, 0, 0, 0}, {0x6000, 0x6fff, 0x7000, 0x7fff}, {0x5fff, 0x8000, 0xe000}, {5, 6, 7, 8}},
    {MAPPER_ASCII16,
     {0, 1, 0, 1},
     {0x6000, 0x67ff, 0x7000, 0x77ff},
     {0x6800, 0x7800, 0x9000},
     {12, 13, 16, 17}},
    {MAPPER_KONAMI, {0, 1, 2, 3}, {0x4000, 0x7fff, 0x8000, 0xb123}, {0x5000, 0x3fff, 0xc000}, {0, 6, 7, 8}},
    {MAPPER_KONAMI_SCC,
     {0, 1, 2, 3},
     {0x5000, 0x77ff, 0x9000, 0xb7ff},
     {0x6000, 0x9800, 0xd000},
     {5, 6, 7, 8}},
    {MAPPER_PLAIN, {0, 1, 2, 3}, {0x5000, 0x6000, 0x7000, 0x8000}, {0x4000, 0x9000, 0xa000}, {0, 1, 2, 3}},
};

START_TEST(each_mapper_switches_at_its_own_addresses)
{
    const mapper_t mapper = MAPPER_CASES[_i].mapper;
    load(mapper == MAPPER_PLAIN ? 32 * (size_t)KB : sizeof image, mapper);
    assert_banks(MAPPER_CASES[_i].after_reset);
    for (uint8_t i = 0; i < 4; i++)
        device.store(device.context, MAPPER_CASES[_i].switches[i], 5 + i);
    for (int i = 0; i < 3; i++)
        device.store(device.context, MAPPER_CASES[_i].inert[i], 9);
    assert_banks(MAPPER_CASES[_i].switched);
    ck_assert_int_eq(bank_at(0x2000), ABSENT);
    ck_assert_int_eq(bank_at(0xc000), ABSENT);
}
END_TEST

START_TEST(banks_wrap_at_the_next_power_of_two)
{
    load(26 * (size_t)WINDOW_BYTES, MAPPER_ASCII8);
    device.store(device.context, 0x6000, 25);
    device.store(device.context, 0x6800, 26);
    device.store(device.context, 0x7000, 32 + 3);
    assert_banks((int[]){25, PADDING, 3, 0});
}
END_TEST

START_TEST(a_plain_image_lies_where_its_header_says)
{
    image[3] = 0x80;
    load(16 * (size_t)KB, MAPPER_GUESS);
    assert_banks((int[]){ABSENT, ABSENT, 0, 1});
    free_cartridge();

    load(32 * (size_t)KB, MAPPER_GUESS);
    assert_banks((int[]){0, 1, 2, 3});
    free_cartridge();

    memcpy(image + 0x4000, image, 4);
    image[0] = 0;
    load(32 * (size_t)KB, MAPPER_GUESS);
    assert_banks((int[]){0, 1, 2, 3});
    free_cartridge();

    load(64 * (size_t)KB, MAPPER_GUESS);
    assert_banks((int[]){2, 3, 4, 5});
    ck_assert_int_eq(bank_at(0xe000), 7);
}
END_TEST

static const struct {
    uint16_t stores[3];
    char signature[9];
    mapper_t guess;
} GUESSES[] = {
    {{0}, "", MAPPER_ASCII16},
    {{0x6000, 0x7000, 0x7000}, "", MAPPER_ASCII16},
    {{0x6000, 0x6800, 0x7000}, "", MAPPER_ASCII8},
    {{0x77ff, 0x77ff, 0x7800}, "", MAPPER_ASCII16},
    {{0x6000, 0x8000, 0xa000}, "", MAPPER_KONAMI},
    {{0x8000, 0x9000, 0xb000}, "", MAPPER_KONAMI_SCC},
    {{0x8000, 0xa000}, "ROM_ASC8", MAPPER_ASCII8},
    {{0x8000, 0xa000}, "ROM_AS16", MAPPER_ASCII16},
    {{0x9000}, "ROM_KON4", MAPPER_KONAMI},
    {{0x8000}, "ROM_KON5", MAPPER_KONAMI_SCC},
};

START_TEST(a_signature_or_the_stores_give_the_mapper)
{
    memcpy(image + 16, GUESSES[_i].signature, 8);
    for (size_t i = 0; i < 3; i++) {
        const uint16_t address = GUESSES[_i].stores[i];
        memcpy(image + 0x100 + 3 * i, (uint8_t[]){0x32, address & 0xff, address >> 8}, 3);
    }
    load(64 * (size_t)KB, MAPPER_GUESS);
    ck_assert_int_eq(cartridge.mapper, GUESSES[_i].guess);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("cartridge", &tests);
    tcase_add_checked_fixture(tests, make_image, free_cartridge);
    tcase_add_loop_test(tests, each_mapper_switches_at_its_own_addresses, 0, COUNT(MAPPER_CASES));
    tcase_add_test(tests, banks_wrap_at_the_next_power_of_two);
    tcase_add_test(tests, a_plain_image_lies_where_its_header_says);
    tcase_add_loop_test(tests, a_signature_or_the_stores_give_the_mapper, 0, COUNT(GUESSES));
    return suite;
}
