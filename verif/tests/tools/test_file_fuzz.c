/* Seeded, damaged screen files and cartridges. The sanitizers judge the memory accesses. */
#include "base/files.h"
#include "formats/screen_file.h"
#include "msx/mapper.h"
#include "rig/support.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SCREEN_ROUNDS = 3000, CARTRIDGE_ROUNDS = 3000, MOST_BYTES = 0x24000 };

static uint8_t bytes[MOST_BYTES];

static unsigned below(unsigned limit)
{
    return (unsigned)lrand48() % limit;
}

/* Mostly near the sizes and addresses at which the readers decide something. */
static size_t awkward_number(void)
{
    static const unsigned EDGES[] = {0,      8,      24,     128,    0x1b80,  0x4000,
                                     0x7680, 0x8000, 0xc000, 0xfa80, 0x10000, 0x20000};
    const int near = (int)EDGES[below(COUNT(EDGES))] + (int)below(21) - 10;
    return below(5) ? (size_t)abs(near) : below(MOST_BYTES);
}

/* Low bytes are runs to the unpacker and colours to the palette reader. */
static size_t make_noise(void)
{
    const size_t size = awkward_number();
    const unsigned mask = below(2) ? 0xff : 0x07;
    for (size_t i = 0; i < size; i++)
        bytes[i] = i < 509 ? below(256) & mask : bytes[i - 509];
    return size;
}

static void put_word(uint8_t *place, size_t value)
{
    place[0] = (uint8_t)value;
    place[1] = (uint8_t)(value >> 8);
}

static void write_screen_file(const char *path)
{
    const size_t size = make_noise();
    if (below(4)) {
        bytes[0] = below(2) ? 0xfe : 0xfd;
        put_word(bytes + 1, below(2) ? 0 : awkward_number());
        put_word(bytes + 3, awkward_number());
    }
    if (path_ends_with(path, ".gl6") || path_ends_with(path, ".gl8")) {
        put_word(bytes, below(600));
        put_word(bytes + 2, below(1100));
    }
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static void begin(void)
{
    srand48(9938);
    ck_assert(freopen("/dev/null", "w", stderr));
}

START_TEST(screen_files_load_or_are_refused)
{
    static const char *const NAMES[] = {"a.sc0", "a.sc2", "a.sc3", "a.sc5", "a.s15", "a.sr6",
                                        "a.sc7", "a.s17", "a.sri", "a.sr8", "a.pl5", "a.pl7",
                                        "a.gl6", "a.gl8", "a.s50", "a.s51", "a.pal", "a.cpy"};
    static screen_t screen;
    char folder[] = "/tmp/vdpsim-fuzz-XXXXXX";
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);

    int loaded = 0;
    for (int round = 0; round < SCREEN_ROUNDS; round++) {
        const char *name = NAMES[below(COUNT(NAMES))];
        write_screen_file(name);
        if (!is_screen_file(name) || !screen_load(&screen, name, NULL))
            continue;
        loaded++;
        ck_assert(screen.pages == 1 || screen.pages == 2);
        ck_assert(screen.palette.size <= PALETTE_BYTES && screen.palette.size % 2 == 0);
    }
    for (size_t i = 0; i < COUNT(NAMES); i++)
        unlink(NAMES[i]);
    ck_assert_int_eq(rmdir(folder), 0);
    ck_assert(loaded > SCREEN_ROUNDS / 4 && loaded < SCREEN_ROUNDS * 3 / 4);
}
END_TEST

/* The image is a heap block of its exact size, so that any read past its end shows. */
static bool load_random_cartridge(cartridge_t *cartridge)
{
    const size_t size = make_noise();
    if (below(8))
        memcpy(bytes + (below(4) ? 0 : 0x4000), (uint8_t[]){'A', 'B', 0x10, below(2) ? 0x40 : 0x80}, 4);
    uint8_t *image = memcpy(allocate(size), bytes, size);
    const bool loaded = cartridge_load(cartridge, "a.rom", image, size, below(MAPPERS));
    free(image);
    return loaded;
}

START_TEST(a_cartridge_shows_only_its_own_bytes)
{
    int loaded = 0;
    for (int round = 0; round < CARTRIDGE_ROUNDS; round++) {
        cartridge_t cartridge;
        if (!load_random_cartridge(&cartridge))
            continue;
        loaded++;
        mapper_state_t state;
        const device_t device = mapper_device(&state, &cartridge);
        bool inside = true;
        for (int write = 0; write < 50; write++) {
            device.store(device.context, below(0x10000), below(256));
            for (int i = 0; i < WINDOWS; i++)
                inside &= !device.windows[i] ||
                          (size_t)(device.windows[i] - cartridge.rom) + WINDOW_BYTES <= cartridge.size;
        }
        ck_assert(inside);
        cartridge_free(&cartridge);
    }
    ck_assert(loaded > CARTRIDGE_ROUNDS / 4 && loaded < CARTRIDGE_ROUNDS);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("file_fuzz", &tests);
    tcase_add_checked_fixture(tests, begin, NULL);
    tcase_add_test(tests, screen_files_load_or_are_refused);
    tcase_add_test(tests, a_cartridge_shows_only_its_own_bytes);
    return suite;
}
