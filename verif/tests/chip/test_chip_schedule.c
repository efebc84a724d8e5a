/* Every DRAM cycle of a line: its time, its waveform and its addresses. */
#include "rig/expect.h"
#include "rig/table.h"

#include <string.h>

enum { DUMMY = 0x1ffff, ANY = -1, R23 = 77, FIRST_ROUND = 1238 };

/* Marks a cell, which is put on the pins as it is: the dummies at 128 y, for one, are never interleaved. */
enum { AS_IT_IS = 1 << 20 };

/* What a line is, and which of its fetches are real. */
typedef struct {
    const char *schedule;
    int line, picture_line, adjust;
    bool short_lines, pixels, sprites;
} line_t;

static clock_number_t clock_in(const line_t *l, int position, int offset)
{
    grid_t start = grid(l->line + (position < SCHEDULE_START), position) - 4 * l->adjust;
    return l->short_lines ? short_clock_of(start + offset) : clock_of(start + offset);
}

static int sprite_address(const line_t *l, const char *access, int position, unsigned index, unsigned byte)
{
    bool last_line = l->pixels && l->picture_line == 191;
    if (last_line && !strcmp(access, "sprite_attr") && index == 1)
        return is_bitmap(current_mode()) ? AS_IT_IS + 128 * ((191 + R23) % 256) + (int)byte : ANY;
    if (!l->sprites)
        return DUMMY;
    if (!strcmp(access, "sprite_y"))
        return (int)sprite_attribute_address(index, 0);

    sprite_line_t next = sprites_of_line(l->picture_line + 1);
    unsigned number = index < next.count ? next.numbers[index] : sprite_mode(current_mode()) == 1 ? 31 : 0;
    unsigned burst[6], open_row = cell_of(sprite_attribute_address(number, 0)) & ~0xffU;
    for (unsigned i = 0; i < COUNT(burst); i++) {
        unsigned cell = cell_of(sprite_attribute_address(i < 4 ? number : 31, i % 4));
        burst[i] = i < 4 ? cell : open_row | (cell & 0xff);
    }
    if (!strcmp(access, "sprite_attr"))
        return AS_IT_IS + (int)burst[byte];

    /* The second half of a round of sprite mode 1 takes the last three of the six bytes for a sprite. */
    bool second_half = sprite_mode(current_mode()) == 1 && (position + GRID - FIRST_ROUND) % GRID % 64 >= 48;
    const unsigned *attributes = &burst[second_half ? 3 : 0];
    unsigned row = sprite_row(l->picture_line + 1, cells()[attributes[0]]);
    if (!strcmp(access, "sprite_colour"))
        return (int)sprite_colour_address(number, row);
    if (!strcmp(access, "dummy_colour"))
        return (int)sprite_attribute_address(30, row % 8);
    return (int)sprite_pattern_address(cells()[attributes[2]], row, byte);
}

/* The table counts text characters as TEXT 2 does, four to a group. */
static int text1_address(int y, const char *access, unsigned index, unsigned byte)
{
    unsigned column = index / 4 * 2;
    if (!strcmp(access, "name"))
        return (int)name_address(y, column + (byte > 0)) | (byte > 1) << 16;
    return !strcmp(access, "pattern") && index % 4 < 2 ? (int)pattern_address(y, column + index % 4) : DUMMY;
}

static int expected_address(const line_t *l, const row_t *row, unsigned byte)
{
    const char *access = text_in(row, "access");
    int y = l->picture_line;
    if (!strcmp(access, "dummy"))
        return DUMMY;
    if (!strcmp(access, "refresh"))
        return ANY;
    unsigned index = (unsigned)number_in(row, "index");
    if (!strcmp(access, "dummy_line"))
        return AS_IT_IS + 128 * ((y + R23) % 256) + (int)index;
    if (strchr(access, '_'))
        return sprite_address(l, access, number_in(row, "grid"), index, byte);
    if (!l->pixels)
        return DUMMY;
    if (!strcmp(access, "pixels"))
        return (int)bitmap_address(y, index * bytes_per_row(current_mode()) / 32 + byte, false);
    if (current_mode() == V9938_TEXT1)
        return text1_address(y, access, index, byte);
    if (!strcmp(access, "name"))
        return (int)name_address(y, index + byte);
    if (!strcmp(access, "pattern"))
        return (int)pattern_address(y, index);
    if (!strcmp(access, "blink"))
        return (int)colour_address(y, 8 * index);
    return current_mode() == V9938_MULTICOLOUR ? DUMMY : (int)colour_address(y, index);
}

typedef struct {
    const char *name;
    int ras_low, columns, cas_spacing, cas_low;
} waveform_t;

static waveform_t waveform_of(const line_t *l, const row_t *row)
{
    static const waveform_t plain[] = {{"single", 4, 1, 4, 2},  {"burst2", 8, 2, 4, 2},
                                       {"burst3", 11, 3, 4, 2}, {"burst4", 16, 4, 4, 2},
                                       {"burst6", 24, 6, 4, 2}, {"block", 18, 4, 4, 2}};
    if (!strncmp(text_in(row, "access"), "slot", 4))
        return (waveform_t){"unused", 4, 0, 0, 0};
    if (row_has(row, "waveform", "block") && bytes_per_row(current_mode()) == 256)
        return row_has(row, "access", "pixels") && l->pixels ? (waveform_t){"both banks", 18, 8, 2, 2}
                                                             : (waveform_t){"held", 18, 1, 0, 16};
    const waveform_t *waveform = plain;
    while (!row_has(row, "waveform", waveform->name))
        EXPECT(++waveform < plain + COUNT(plain));
    return *waveform;
}

static void expect_cycle(const line_t *l, const row_t *row, const cycle_t *cycle)
{
    int position = number_in(row, "grid");
    waveform_t waveform = waveform_of(l, row);
    EXPECT_EQ(cycle->ras, clock_in(l, position, 0));
    EXPECT_EQ(cycle->end, clock_in(l, position, waveform.ras_low));
    EXPECT_EQ(count_level(OUT_AD, cycle->row, clock_in(l, position, -2), cycle->ras),
              cycle->ras - clock_in(l, position, -2));
    EXPECT_EQ(count_level(OUT_RW, 0, cycle->ras - 2, cycle->end), 0);
    EXPECT_EQ(cycle->count, waveform.columns);
    if (!waveform.columns)
        EXPECT_EQ(cycle->row, 0xff);
    for (int i = 0; i < waveform.columns; i++) {
        EXPECT_EQ(cycle->columns[i].fall, clock_in(l, position, 1 + i * waveform.cas_spacing));
        EXPECT_EQ(cycle->columns[i].rise,
                  clock_in(l, position, 1 + i * waveform.cas_spacing + waveform.cas_low));
        int address = expected_address(l, row, (unsigned)i);
        if (address != ANY)
            EXPECT_EQ(cycle->columns[i].cell,
                      address & AS_IT_IS ? (unsigned)address - AS_IT_IS : cell_of((unsigned)address));
    }
}

static void expect_line(line_t l)
{
    clock_number_t from = clock_in(&l, SCHEDULE_START, -32);
    FOR_EACH_ROW (row, "fetch-schedule.csv") {
        if (!row_has(row, "schedule", l.schedule))
            continue;
        in_case("picture line %d, %s at %s", l.picture_line, text_in(row, "access"), text_in(row, "grid"));
        cycle_t cycle = next_cycle(from);
        expect_cycle(&l, row, &cycle);
        from = cycle.end;
    }
    EXPECT_EQ(next_cycle(from).ras, clock_in(&l, SCHEDULE_START, GRID));
}

static line_t describe(int picture_line)
{
    v9938_mode_t mode = current_mode();
    bool on = settings.reg[1] & R1_BL && mode != V9938_UNDEFINED_MODE, sprites = !(settings.reg[8] & R8_SPD);
    line_t l = {.line = TOP + picture_line,
                .picture_line = picture_line,
                .pixels = on && picture_line >= 0 && picture_line < 192,
                .sprites = on && sprites && picture_line >= -1 && picture_line < 191};
    if (is_bitmap(mode))
        l.schedule = !on || picture_line < -1 || picture_line > 191 ? "blank"
                     : sprites                                      ? "bitmap_spr"
                                                                    : "bitmap";
    else
        l.schedule = is_text(mode) ? "text" : mode == V9938_GRAPHIC3 ? "char2" : "char1";
    return l;
}

/* Ten sprites start on successive lines from the top, so that the list fills up. */
static void show_scene_with(v9938_mode_t mode, unsigned r8)
{
    fill_with_noise(8);
    show(mode);
    write_register(8, r8);
    write_register(23, R23);
    run_to(at(line_now() + 1, BUS_IDLE));
    for (unsigned n = 0; n < 32; n++)
        poke(SPRITE_ATTRIBUTES + 4 * n, n % 3 == 1 ? R23 - 1 + n / 3 : 20);
}

static void show_scene(v9938_mode_t mode)
{
    show_scene_with(mode, R8_VR);
}

START_TEST(every_kind_of_line)
{
    show_scene(_i);
    for (int line = -3; line < 10; line++)
        expect_line(describe(line));
    for (int i = 1; i <= 3; i++) { /* MAG, SI and both */
        write_register(1, (settings.reg[1] & ~(R1_SI | R1_MAG)) | (unsigned)i);
        expect_line(describe(9 + 3 * i));
    }
    set_bits(8, R8_SPD);
    expect_line(describe(21));
    clear_bits(1, R1_BL);
    expect_line(describe(24));
    clear_bits(8, R8_SPD);
    expect_line(describe(27));
    set_bits(1, R1_BL);
    for (int line = 190; line < 194; line++)
        expect_line(describe(line));
}
END_TEST

/* With VR = 0, sprites 0 to 15 lie in another row of the DRAM than sprite 31, whose bytes end their bursts.
 */
START_TEST(sprite_burst_stays_in_its_row)
{
    show_scene_with(V9938_GRAPHIC1, 0);
    for (int line = -1; line < 12; line++)
        expect_line(describe(line));
}
END_TEST

START_TEST(edges_of_the_picture_with_sprites_off)
{
    show_scene(V9938_GRAPHIC5);
    set_bits(8, R8_SPD);
    const int lines[] = {-2, -1, 0, 191, 192};
    for (size_t i = 0; i < COUNT(lines); i++)
        expect_line(describe(lines[i]));
}
END_TEST

/* The stall stays put, and so stretches other cycles. */
START_TEST(adjust_moves_every_cycle)
{
    bool short_lines = _i % 2;
    write_register(9, short_lines ? R9_S0 : 0);
    setting_t setting = schedule_settings[_i / 2];
    show_scene(setting.mode);
    show_setting(setting);
    for (int i = 0; i < 16; i++) {
        int nibble = i * 7 % 16;
        write_register(18, (unsigned)nibble);
        line_t l = describe(4 * i);
        l.adjust = (nibble ^ 8) - 8;
        l.short_lines = short_lines;
        expect_line(l);
    }
}
END_TEST

START_TEST(write_waveform)
{
    show_setting(schedule_settings[BLANK_SETTING]);
    write_byte(0x1a5c3, 0x96);
    clock_number_t ras = next_cycle_of(V9938_OWNER_CPU, 0).ras;
    for (int offset = -3; offset < 6; offset++) {
        in_case("offset %d", offset);
        bool ras_low = offset >= 0 && offset < 4;
        EXPECT_EQ(level_at(OUT_RAS_N, ras + offset), !ras_low);
        EXPECT_EQ(level_at(OUT_CAS1_N, ras + offset), offset != 1 && offset != 2);
        EXPECT_EQ(level_at(OUT_RD_OE, ras + offset), ras_low);
        EXPECT_EQ(level_at(OUT_RW, ras + offset), offset < -2); /* held until the next cycle needs it */
        if (offset >= -2)
            EXPECT_EQ(level_at(OUT_AD, ras + offset), offset < 1 ? 0xa5 : 0xc3);
        if (ras_low)
            EXPECT_EQ(level_at(OUT_RD, ras + offset), 0x96);
    }
    EXPECT_EQ(level_at(OUT_RW, ras + 6), 1);
}
END_TEST

START_TEST(refresh_counts_through_all_rows)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC1, V9938_GRAPHIC4, V9938_GRAPHIC7, V9938_TEXT1};
    set_mode(modes[_i]);
    write_register(8, _i ? R8_VR : 0);
    cycle_t cycle = {0};
    for (unsigned n = 0; n < 600; n++) {
        cycle = next_cycle_of(V9938_OWNER_REFRESH, cycle.end);
        unsigned r = n % 256, rows[] = {(r << 2 | r >> 6) & 0xff, r, (r >> 1 | r << 7) & 0xff, r};
        if (cycle.ras < LINE)
            continue; /* the registers were still on their way */
        EXPECT_EQ(cycle.row, rows[_i]);
        EXPECT_EQ(cycle.columns[0].cell, cell_of((r & 1) << 16 | r << 8 | (r & 0xc0) | 0x3f));
    }
}
END_TEST

START_TEST(vds_marks_the_display_fetches)
{
    show(_i);
    int first = is_text(_i) ? 242 + 18 : 226, period = is_text(_i) ? 48 : 32, windows = is_text(_i) ? 16 : 32;
    for (int x = 0; x < LINE; x++) {
        in_case("clock %d", x);
        bool low = x >= first && x < first + period * windows && (x - first) % period < 18;
        EXPECT_EQ(level_at(OUT_VDS_N, at(TOP + 1, x)), !low);
    }
    EXPECT_EQ(count_level(OUT_VDS_N, 0, 0, at(TOP, 0)), 0);
}
END_TEST

START_TEST(only_r26_and_sp2_change_the_fetches)
{
    show_scene(_i);
    write_register(2, settings.reg[2] | 0x20);
    write_register(25, R25_CMD | R25_YAE | R25_YJK | R25_MSK | R25_SP2);
    write_register(26, _i % 2 ? 13 : 50);
    write_register(27, 5);
    for (int line = -2; line < 2; line++)
        expect_line(describe(line));
    set_bits(8, R8_SPD);
    expect_line(describe(4));
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {every_kind_of_line, MODES + 1},
        {sprite_burst_stays_in_its_row, 1},
        {edges_of_the_picture_with_sprites_off, 1},
        {adjust_moves_every_cycle, 2 * SETTINGS},
        {write_waveform, 1},
        {refresh_counts_through_all_rows, 4},
        {vds_marks_the_display_fetches, MODES},
    };
    const chip_test_t v9958_tests[] = {{only_r26_and_sp2_change_the_fetches, MODES + 1}};
    Suite *suite = chip_suite("chip_schedule", tests, COUNT(tests));
    add_tests(suite, V9938_CHIP_V9958, v9958_tests, COUNT(v9958_tests));
    return suite;
}
