/* The mappers and their guessing, on images whose every 8 KB bank ends in its own number. */
#include "base/report.h"
#include "msx/mapper.h"
#include "rig/support.h"

#include <stdlib.h>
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
    ck_assert_int_eq(bank_at(0x2000), mapper == MAPPER_PLAIN ? 3 : ABSENT);
    ck_assert_int_eq(bank_at(0xc000), mapper == MAPPER_PLAIN ? 0 : ABSENT);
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

/* Each write is an address and a byte. The windows count in blocks of 8 KB. */
static const struct {
    mapper_t mapper;
    uint16_t writes[8][2];
    int windows[WINDOWS];
} NEWER_CASES[] = {
    {MAPPER_NEO8, {{0x4fff, 9}, {0x8000, 9}}, {0, 0, 0, 0, 0, 0, ABSENT, ABSENT}},
    {MAPPER_NEO8,
     {{0x5000, 1},
      {0x1ffe, 2},
      {0x6001, 0xf1},
      {0x6000, 3},
      {0xe800, 4},
      {0x6801, 2},
      {0xb000, 5},
      {0x7fff, 4}},
     {1, 2, 0x103, 0x204, 5, 0, ABSENT, ABSENT}},
    {MAPPER_NEO16, {{0x5800, 9}, {0x6800, 9}, {0x7800, 9}}, {0, 1, 0, 1, 0, 1, ABSENT, ABSENT}},
    {MAPPER_NEO16,
     {{0xd7fe, 1}, {0x2000, 2}, {0x6001, 1}, {0x7000, 3}},
     {2, 3, 0x204, 0x205, 6, 7, ABSENT, ABSENT}},
    {MAPPER_ASCII16X, {{0x5000, 9}, {0x8000, 9}}, {0, 1, 0, 1, 0, 1, 0, 1}},
    {MAPPER_ASCII16X, {{0xe1ff, 2}, {0x7100, 9}, {0x3c00, 3}}, {6, 7, 0x204, 0x205, 6, 7, 0x204, 0x205}},
};

START_TEST(the_newer_mappers_have_banks_of_12_bits)
{
    const size_t size = 8 << 20;
    uint8_t *large = memcpy(allocate(size), image, 4);
    ck_assert(cartridge_load(&cartridge, "test.rom", large, size, NEWER_CASES[_i].mapper));
    free(large);
    device = mapper_device(&state, &cartridge);
    for (size_t i = 0; i < COUNT(NEWER_CASES[_i].writes); i++)
        device.store(device.context, NEWER_CASES[_i].writes[i][0], (uint8_t)NEWER_CASES[_i].writes[i][1]);
    for (unsigned i = 0; i < WINDOWS; i++)
        ck_assert_int_eq(device.windows[i] ? (device.windows[i] - cartridge.rom) / WINDOW_BYTES : ABSENT,
                         NEWER_CASES[_i].windows[i]);
}
END_TEST

/* The image has code at `code` and, unless that is 0, at `more_code`. `padding` is the byte after its last
 * whole 8 KB. */
static const struct {
    unsigned size, header, start, code, more_code, padding;
    int banks[4];
} PLAIN_CASES[] = {
    {8 * KB, 0, 0x4010, 0x10, 0, 0, {0, 0, 0, 0}},
    {8 * KB + 128, 0, 0x6010, 0x10, 0, 0x1a, {0, 0, 0, 0}},
    {16 * KB, 0, 0x0010, 0x10, 0, 0, {0, 1, 0, 1}},
    {16 * KB, 0, 0x8010, 0x10, 0, 0, {0, 1, 0, 1}},
    {16 * KB + 128, 0, 0x8010, 0x10, 0, 0x00, {0, 1, 0, 1}},
    {16 * KB + 128, 0, 0x8040, 0x40, 0, 0x55, {PADDING, PADDING, 0, 1}},
    {16 * KB + 128, 0, 0x8040, 0x40, 0x4040, 0x55, {PADDING, PADDING, 0, 1}},
    {16 * KB + 100, 0, 0x8040, 0x40, 0, 0x55, {PADDING, PADDING, 0, 1}},
    {16 * KB + 100, 0, 0x8040, 0x40, 0x4040, 0x55, {0, 1, PADDING, PADDING}},
    {16 * KB + 512, 0, 0x8010, 0x4010, 0, 0x55, {0, 1, PADDING, PADDING}},
    {20 * KB, 0, 0x8100, 0x100, 0, 0xe5, {PADDING, PADDING, 0, 1}},
    {32 * KB, 0, 0x0010, 0x10, 0, 0, {2, 3, 0, 1}},
    {32 * KB, 0, 0x8010, 0x10, 0, 0, {2, 3, 0, 1}},
    {32 * KB, 0, 0x8010, 0x10, 0x4010, 0, {2, 3, 0, 1}},
    {32 * KB, 0, 0x8010, 0x4010, 0, 0, {0, 1, 2, 3}},
    {32 * KB, 0, 0x8000, 0x10, 0x4000, 0, {0, 1, 2, 3}},
    {32 * KB, 0, 0x8123, 0x123, 0x4123, 0, {0, 1, 2, 3}},
    {32 * KB + 1, 0, 0x4010, 0x10, 0, 0x1a, {0, 1, 2, 3}},
    {32 * KB, 0x4000, 0x8010, 0x4010, 0, 0, {0, 1, 2, 3}},
    {48 * KB, 0, 0x4010, 0x10, 0, 0, {0, 1, 2, 3}},
    {48 * KB, 0x8000, 0x8010, 0x8010, 0, 0, {2, 3, 4, 5}},
    {64 * KB, 0x4000, 0x4010, 0x4010, 0, 0, {2, 3, 4, 5}},
    {64 * KB + 256, 0x4000, 0x4010, 0x4010, 0, 0xff, {2, 3, 4, 5}},
};

START_TEST(a_plain_image_lies_where_its_header_says)
{
    const unsigned size = PLAIN_CASES[_i].size, start = PLAIN_CASES[_i].start, tail = size % WINDOW_BYTES;
    memset(image + size - tail, (int)PLAIN_CASES[_i].padding, tail);
    image[PLAIN_CASES[_i].code] = image[PLAIN_CASES[_i].more_code] = 0xf3;
    image[0] = 0; /* the usual header */
    memcpy(image + PLAIN_CASES[_i].header, (uint8_t[]){'A', 'B', start & 0xff, start >> 8}, 4);
    load(size, MAPPER_GUESS);
    ck_assert_int_eq(cartridge.mapper, MAPPER_PLAIN);
    assert_banks(PLAIN_CASES[_i].banks);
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
    {{0x8000}, "ROM_NEO8", MAPPER_NEO8},
    {{0x8000}, "ROM_NE16", MAPPER_NEO16},
    {{0x8000}, "ASCII16X", MAPPER_ASCII16X},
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
    tcase_add_loop_test(tests, the_newer_mappers_have_banks_of_12_bits, 0, COUNT(NEWER_CASES));
    tcase_add_loop_test(tests, a_plain_image_lies_where_its_header_says, 0, COUNT(PLAIN_CASES));
    tcase_add_loop_test(tests, a_signature_or_the_stores_give_the_mapper, 0, COUNT(GUESSES));
    return suite;
}
