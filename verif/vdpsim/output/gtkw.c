#include "output/gtkw.h"

#include "engine/decode.h"
#include "engine/rtl.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

/* GTKWave's flags for the lines that follow them. */
#define SHOW_BIT     "@28"
#define SHOW_HEX     "@22"
#define SHOW_DECIMAL "@24"
#define SHOW_TEXT    "@820"

/* A comment to GTKWave, which drops it when it saves. The number is the CRC of all that follows. */
#define SEAL "[*] vdpsim replaces this file unless you change it (%08lx)\n"

enum { LONGEST_FILE = 1 << 16 };
enum { PLAIN = 0, RED = 1, ORANGE = 2 };

typedef struct {
    FILE *file;
    engine_t engine;
    v9938_chip_t chip;
} writer_t;

static void show(const writer_t *w, const char *scope, const char *name, int bits, const char *form)
{
    bool is_model = !strcmp(scope, "model"), is_rtl = !strcmp(scope, "rtl");
    bool is_alarm = !strcmp(scope, "lockstep") || !strcmp(scope, "faults");
    fprintf(w->file, "%s\n[color] %d\n", form, is_model ? ORANGE : is_alarm ? RED : PLAIN);
    fprintf(w->file, "+{%s%s} TOP.vdpsim_wave.%s.%s",
            is_model ? "C "
            : is_rtl ? "RTL "
                     : "",
            name, scope, name);
    if (bits > 1)
        fprintf(w->file, "[%d:0]", bits - 1);
    fputc('\n', w->file);
}

static void both_sides(const writer_t *w, const char *name, int bits, const char *form)
{
    if (w->engine != ENGINE_C)
        show(w, "rtl", name, bits, form);
    if (w->engine != ENGINE_RTL)
        show(w, "model", name, bits, form);
}

/* `inputs` and `outputs` are sets of bits, by input_pin_t and output_pin_t. */
static void pins(const writer_t *w, uint32_t inputs, uint32_t outputs)
{
    for (int i = 0; i < INPUT_PINS + OUTPUT_PINS; i++) {
        bool is_input = i < INPUT_PINS;
        const pin_t *pin = is_input ? &input_pins[i] : &output_pins[i - INPUT_PINS];
        int bits =
            __builtin_popcount(is_input ? pin_mask_in(w->chip, i) : pin_mask_out(w->chip, i - INPUT_PINS));
        if (!bits)
            continue;
        const char *form = bits > 1 ? SHOW_HEX : SHOW_BIT;
        if (is_input && inputs >> i & 1)
            show(w, "in", pin->name, bits, form);
        else if (!is_input && outputs >> (i - INPUT_PINS) & 1)
            both_sides(w, pin->name, bits, form);
    }
}

static void begin_group(const writer_t *w, const char *name, bool open)
{
    fprintf(w->file, "%s\n-%s\n", open ? "@800200" : "@c00200", name);
}

static void end_group(const writer_t *w, const char *name, bool open)
{
    fprintf(w->file, "%s\n-%s\n", open ? "@1000200" : "@1401200", name);
}

static void pin_group(const writer_t *w, const char *name, bool open, uint32_t inputs, uint32_t outputs)
{
    begin_group(w, name, open);
    pins(w, inputs, outputs);
    if (outputs >> OUT_RD & 1 && outputs >> OUT_RAS_N & 1)
        show(w, "in", "dram_data", 8, SHOW_HEX);
    end_group(w, name, open);
}

static void program_group(const writer_t *w, bool has_z80)
{
    begin_group(w, "Program", true);
    if (has_z80)
        show(w, "z80", "z80_address", 16, SHOW_HEX);
    else
        show(w, "trace", "trace_line", 32, SHOW_DECIMAL);
    show(w, "cpu", "access", 8 * SAMPLE_ACCESS_LETTERS, SHOW_TEXT);
    if (w->engine != ENGINE_RTL) {
        show(w, "faults", "fault", 1, SHOW_BIT);
        show(w, "faults", "fault_kind", 8 * SAMPLE_FAULT_LETTERS, SHOW_TEXT);
    }
    end_group(w, "Program", true);
}

static void show_bytes(const writer_t *w, const char *scope, int first, int last)
{
    for (int number = first; number <= last; number++) {
        char name[16];
        snprintf(name, sizeof name, "%c%d", scope[0], number);
        show(w, scope, name, 8, SHOW_HEX);
    }
}

static void register_groups(const writer_t *w)
{
    static const char *const FLAGS[] = {"F", "FH", "CE", "TR", "VR", "HR", "FIFTH", "C", "BD", "EO"};
    begin_group(w, "Registers", false);
    show_bytes(w, "registers", 0, 23);
    if (w->chip == V9938_CHIP_V9958)
        show_bytes(w, "registers", 25, 27);
    show_bytes(w, "registers", 32, COMMAND_REGISTER);
    end_group(w, "Registers", false);
    if (w->engine == ENGINE_RTL)
        return;
    /* The lock-step needs the room for its second side. */
    const bool open = w->engine == ENGINE_C;
    begin_group(w, "Flags", open);
    for (size_t i = 0; i < COUNT(FLAGS); i++)
        show(w, "status", FLAGS[i], 1, SHOW_BIT);
    end_group(w, "Flags", open);
    begin_group(w, "Status registers", false);
    show_bytes(w, "status", 0, STATUS_REGISTERS - 1);
    end_group(w, "Status registers", false);
}

/* One line holds the zoom, the main marker, and the markers A to Z. */
static void write_zoom_and_markers(FILE *file, const gtkw_t *view)
{
    const double clocks_at_zoom_19 = 44;
    fprintf(file, "*%.2f %" PRId64, -19 - log2((double)view->span / clocks_at_zoom_19),
            view->cursor ? (int64_t)picoseconds((double)*view->cursor) : -1);
    for (int i = 0; i < GTKW_MARKERS; i++)
        fprintf(file, " %" PRId64,
                i < view->marker_count ? (int64_t)picoseconds((double)view->markers[i].clock) : -1);
    fputc('\n', file);
    for (int i = 0; i < view->marker_count; i++)
        fprintf(file, "[markername] %c%s\n", 'A' + i, view->markers[i].name);
}

static void write_heading(FILE *file, const gtkw_t *view)
{
    /* GTKWave looks for the waveform where it lies relative to the save file, if both paths are absolute.
     * The format has no quoting. Without these lines GTKWave needs the waveform's name as well. */
    char *name = format_string("%s", path_name(view->wave_path));
    if (!strcmp(make_printable(name), path_name(view->wave_path)) && !strchr(name, '"'))
        fprintf(file, "[dumpfile] \"/%s\"\n[savefile] \"/view.gtkw\"\n", name);
    free(name);
    fprintf(file, "[timestart] %" PRIu64 "\n[size] 1400 1000\n", picoseconds((double)view->left));
    write_zoom_and_markers(file, view);
    fputs("[treeopen] TOP.\n[treeopen] TOP.vdpsim_wave.\n[sst_width] 200\n[signals_width] 320\n", file);
}

#define BIT(pin) (1U << (pin))

static void write_layout(FILE *file, const gtkw_t *view)
{
    const writer_t *w = &(writer_t){file, view->engine, view->chip};
    write_heading(file, view);

    begin_group(w, "Beam", true);
    show(w, "beam", "master_clock", 1, SHOW_BIT);
    show(w, "beam", "clock", 64, SHOW_DECIMAL);
    show(w, "beam", "field", 32, SHOW_DECIMAL);
    show(w, "beam", "line", 16, SHOW_DECIMAL);
    show(w, "beam", "dot", 14, SHOW_DECIMAL);
    if (view->engine == ENGINE_BOTH)
        show(w, "lockstep", "mismatch", 1, SHOW_BIT);
    end_group(w, "Beam", true);

    if (view->differing)
        pin_group(w, "At fault", true, 0, view->differing);

    program_group(w, view->has_z80);
    register_groups(w);

    begin_group(w, "Activity", true);
    both_sides(w, "mode", 8 * 11, SHOW_TEXT);
    both_sides(w, "command", 8 * 5, SHOW_TEXT);
    both_sides(w, "slot", 8 * 7, SHOW_TEXT);
    end_group(w, "Activity", true);

    uint32_t cpu_in = BIT(IN_CSR_N) | BIT(IN_CSW_N) | BIT(IN_RESET_N) | BIT(IN_MODE) | BIT(IN_CD);
    uint32_t cpu = BIT(OUT_CD) | BIT(OUT_CD_OE) | BIT(OUT_INT_N) | BIT(OUT_WAIT_N);
    uint32_t dram = (BIT(OUT_VDS_N + 1) - BIT(OUT_RAS_N)) | BIT(OUT_AD) | BIT(OUT_RD);
    uint32_t video = BIT(OUT_RED) | BIT(OUT_GREEN) | BIT(OUT_BLUE) | BIT(OUT_HSYNC_N) | BIT(OUT_VSYNC_N) |
                     BIT(OUT_BLANK) | BIT(OUT_FIELD);
    pin_group(w, "DRAM", true, 0, dram);
    pin_group(w, "CPU", true, cpu_in, cpu);
    pin_group(w, "Video", true, 0, video);
    pin_group(w, "Other pins", false, ~cpu_in, ~(cpu | dram | video));
}

static char *seal_of(const char *layout, size_t size)
{
    return format_string(SEAL, crc32(0, (const Bytef *)layout, (uInt)size));
}

void gtkw_write(FILE *file, const gtkw_t *view)
{
    char *layout = allocate(LONGEST_FILE);
    FILE *memory = fmemopen(layout, LONGEST_FILE, "w");
    if (!memory)
        out_of_memory();
    write_layout(memory, view);
    fclose(memory);
    char *seal = seal_of(layout, strlen(layout));
    fprintf(file, "%s%s", seal, layout);
    free(seal);
    free(layout);
}

bool gtkw_is_users(const char *path)
{
    struct stat status;
    if (stat(path, &status) || !S_ISREG(status.st_mode))
        return false;
    FILE *file = fopen(path, "rb");
    if (!file)
        return true;
    char first_line[sizeof SEAL + 8] = "", *layout = allocate(LONGEST_FILE);
    size_t size = fgets(first_line, sizeof first_line, file) ? fread(layout, 1, LONGEST_FILE, file) : 0;
    fclose(file);
    char *seal = seal_of(layout, size);
    bool changed = strcmp(first_line, seal) != 0;
    free(seal);
    free(layout);
    return changed;
}
