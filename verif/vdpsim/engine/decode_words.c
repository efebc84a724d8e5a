/* The names of the registers, their bits and the commands. They are those of docs/registers.md. */
#include "engine/decode.h"

typedef enum { BOTH_CHIPS, ONLY_V9938, ONLY_V9958 } chips_t;
typedef enum { UNSIGNED, SIGNED, ADDRESS } style_t;

typedef struct {
    const char *name;
    uint8_t mask;
    uint8_t chips;
    uint8_t style;
    uint8_t lowest_line; /* of an ADDRESS: 10 for A10 */
} bits_t;

typedef struct {
    const char *title;
    bits_t bits[8];
    uint8_t chips;
} layout_t;

/* clang-format off */
#define BITS(label, bits)             {.name = (label), .mask = (bits)}
#define OLD_BITS(label, bits)         {.name = (label), .mask = (bits), .chips = ONLY_V9938}
#define SIGNED_BITS(label, bits)      {.name = (label), .mask = (bits), .style = SIGNED}
#define LINES(label, bits, lowest)    {.name = (label), .mask = (bits), .style = ADDRESS, .lowest_line = (lowest)}
#define HOLDS(text, ...)              {.title = (text), .bits = {__VA_ARGS__}}
#define HOLDS_ON(which, text, ...)    {.title = (text), .bits = {__VA_ARGS__}, .chips = (which)}

static const layout_t CONTROL[REGISTERS] = {
    [0] = HOLDS("mode", BITS("DG", 0x40), OLD_BITS("IE2", 0x20), BITS("IE1", 0x10), BITS("M5", 0x08),
                BITS("M4", 0x04), BITS("M3", 0x02)),
    [1] = HOLDS("mode", BITS("BL", 0x40), BITS("IE0", 0x20), BITS("M1", 0x10), BITS("M2", 0x08),
                BITS("line-blink", 0x04), BITS("SI", 0x02), BITS("MAG", 0x01)),
    [2] = HOLDS("name table or bitmap", LINES("A16-A10", 0x7f, 10)),
    [3] = HOLDS("colour table", LINES("A13-A6", 0xff, 6)),
    [4] = HOLDS("pattern table", LINES("A16-A11", 0x3f, 11)),
    [5] = HOLDS("sprite attribute table", LINES("A14-A7", 0xff, 7)),
    [6] = HOLDS("sprite pattern table", LINES("A16-A11", 0x3f, 11)),
    [7] = HOLDS("text colour and backdrop", BITS("TC", 0xf0), BITS("BD", 0x0f)),
    [8] = HOLDS("mode", OLD_BITS("MS", 0x80), OLD_BITS("LP", 0x40), BITS("TP", 0x20), BITS("CB", 0x10),
                BITS("VR", 0x08), BITS("SPD", 0x02), OLD_BITS("BW", 0x01)),
    [9] = HOLDS("mode", BITS("LN", 0x80), BITS("S1", 0x20), BITS("S0", 0x10), BITS("IL", 0x08),
                BITS("EO", 0x04), BITS("NT", 0x02), BITS("DC", 0x01)),
    [10] = HOLDS("colour table", LINES("A16-A14", 0x07, 14)),
    [11] = HOLDS("sprite attribute table", LINES("A16-A15", 0x03, 15)),
    [12] = HOLDS("blink colours", BITS("text", 0xf0), BITS("background", 0x0f)),
    [13] = HOLDS("blink period", BITS("on", 0xf0), BITS("off", 0x0f)),
    [14] = HOLDS("VRAM address", LINES("A16-A14", 0x07, 14)),
    [15] = HOLDS("status pointer", BITS("status", 0x0f)),
    [16] = HOLDS("palette pointer", BITS("entry", 0x0f)),
    [17] = HOLDS("register pointer", BITS("AII", 0x80), BITS("register", 0x3f)),
    [18] = HOLDS("display adjust", SIGNED_BITS("up", 0xf0), SIGNED_BITS("left", 0x0f)),
    [19] = HOLDS("line interrupt", BITS("line", 0xff)),
    [20] = HOLDS_ON(ONLY_V9938, "colour burst", BITS("level", 0x3f)),
    [21] = HOLDS_ON(ONLY_V9938, "colour burst", BITS("level", 0x3f)),
    [22] = HOLDS_ON(ONLY_V9938, "colour burst", BITS("level", 0x3f)),
    [23] = HOLDS("vertical scroll", BITS("line", 0xff)),
    [25] = HOLDS_ON(ONLY_V9958, "mode", BITS("CMD", 0x40), BITS("VDS", 0x20), BITS("YAE", 0x10),
                    BITS("YJK", 0x08), BITS("WTE", 0x04), BITS("MSK", 0x02), BITS("SP2", 0x01)),
    [26] = HOLDS_ON(ONLY_V9958, "horizontal scroll", BITS("H8-H3", 0x3f)),
    [27] = HOLDS_ON(ONLY_V9958, "horizontal scroll", BITS("H2-H0", 0x07)),
    [32] = HOLDS("source X", BITS("SX7-SX0", 0xff)),
    [33] = HOLDS("source X", BITS("SX8", 0x01)),
    [34] = HOLDS("source Y", BITS("SY7-SY0", 0xff)),
    [35] = HOLDS("source Y", BITS("SY9-SY8", 0x03)),
    [36] = HOLDS("destination X", BITS("DX7-DX0", 0xff)),
    [37] = HOLDS("destination X", BITS("DX8", 0x01)),
    [38] = HOLDS("destination Y", BITS("DY7-DY0", 0xff)),
    [39] = HOLDS("destination Y", BITS("DY9-DY8", 0x03)),
    [40] = HOLDS("width", BITS("NX7-NX0", 0xff)),
    [41] = HOLDS("width", BITS("NX9-NX8", 0x03)),
    [42] = HOLDS("height", BITS("NY7-NY0", 0xff)),
    [43] = HOLDS("height", BITS("NY9-NY8", 0x03)),
    [44] = HOLDS("command colour", BITS("CLR", 0xff)),
    [45] = HOLDS("command argument", BITS("MXC", 0x40), BITS("MXD", 0x20), BITS("MXS", 0x10), BITS("DIY", 0x08),
                 BITS("DIX", 0x04), BITS("EQ", 0x02), BITS("MAJ", 0x01)),
    [46] = {.title = "command"},
};

static const layout_t STATUS[16] = {
    [0] = HOLDS("flags", BITS("F", 0x80), BITS("5S", 0x40), BITS("C", 0x20), BITS("sprite", 0x1f)),
    [1] = HOLDS("flags", OLD_BITS("FL", 0x80), OLD_BITS("LPS", 0x40), BITS("ID", 0x3e), BITS("FH", 0x01)),
    [2] = HOLDS("flags", BITS("TR", 0x80), BITS("VR", 0x40), BITS("HR", 0x20), BITS("BD", 0x10),
                BITS("EO", 0x02), BITS("CE", 0x01)),
    [3] = HOLDS("collision or pointer", BITS("X7-X0", 0xff)),
    [4] = HOLDS("collision or pointer", BITS("X8", 0x01)),
    [5] = HOLDS("collision or pointer", BITS("Y7-Y0", 0xff)),
    [6] = HOLDS("collision or pointer", BITS("EO", 0x02), BITS("Y8", 0x01)),
    [7] = HOLDS("command colour", BITS("CLR", 0xff)),
    [8] = HOLDS("where SRCH stopped", BITS("BX7-BX0", 0xff)),
    [9] = HOLDS("where SRCH stopped", BITS("BX8", 0x01)),
};
/* clang-format on */

/* --- Commands --- */

enum { SX = 1, SY = 2, DX = 4, DY = 8, NX = 16, NY = 32, CLR = 64, OPERATION = 128, ARG = 45 };
enum { SOURCE = SX | SY, DESTINATION = DX | DY, SIZE = NX | NY };

static const struct {
    const char *name;
    uint8_t operands;
} COMMANDS[16] = {
    {"STOP", 0},
    {"STOP", 0},
    {"STOP", 0},
    {"STOP", 0},
    {"POINT", SOURCE},
    {"PSET", DESTINATION | CLR | OPERATION},
    {"SRCH", SOURCE | CLR},
    {"LINE", DESTINATION | SIZE | CLR | OPERATION},
    {"LMMV", DESTINATION | SIZE | CLR | OPERATION},
    {"LMMM", SOURCE | DESTINATION | SIZE | OPERATION},
    {"LMCM", SOURCE | SIZE},
    {"LMMC", DESTINATION | SIZE | CLR | OPERATION},
    {"HMMV", DESTINATION | SIZE | CLR},
    {"HMMM", SOURCE | DESTINATION | SIZE},
    {"YMMM", SY | DESTINATION | NY},
    {"HMMC", DESTINATION | SIZE | CLR},
};

const char *command_name(unsigned code)
{
    return COMMANDS[code & 15].name;
}

static void say_operation(words_t *words, uint8_t r46)
{
    static const char *const NAMES[8] = {"IMP", "AND", "OR", "XOR", "NOT", "5", "6", "7"};
    if (!(COMMANDS[r46 >> 4].operands & OPERATION))
        return;
    words_add(words, r46 & 8 ? " op=T" : " op=");
    words_add(words, NAMES[r46 & 7]);
}

void say_command(words_t *words, const uint8_t *reg)
{
    static const char *const NAMES[] = {" sx=", " sy=", " dx=", " dy=", " nx=", " ny="};
    const unsigned code = reg[COMMAND_REGISTER] >> 4, operands = COMMANDS[code].operands;
    words_add(words, COMMANDS[code].name);
    for (unsigned i = 0; i < 6; i++) {
        const unsigned low = 32 + 2 * i;
        if (operands >> i & 1) {
            words_add(words, NAMES[i]);
            words_add_decimal(words, (reg[low + 1] & CONTROL[low + 1].bits[0].mask) << 8 | reg[low]);
        }
    }
    if (operands & CLR) {
        words_add(words, " clr=");
        words_add_hex(words, reg[44], 2);
    }
    say_operation(words, reg[COMMAND_REGISTER]);
    for (const bits_t *bit = CONTROL[ARG].bits; operands && bit->name; bit++) {
        if (reg[ARG] & bit->mask) {
            words_add(words, " ");
            words_add(words, bit->name);
        }
    }
}

/* --- Registers --- */

static bool exists(chips_t chips, v9938_chip_t chip)
{
    return chips != (chip == V9938_CHIP_V9958 ? ONLY_V9938 : ONLY_V9958);
}

static void say_bits(words_t *words, const bits_t *bits, unsigned byte)
{
    const int shift = __builtin_ctz(bits->mask), value = (int)(byte & bits->mask) >> shift;
    words_add(words, " ");
    words_add(words, bits->name);
    words_add(words, "=");
    if (bits->style == ADDRESS)
        words_add_hex(words, (uint32_t)value << bits->lowest_line, 5);
    else
        words_add_decimal(words, bits->style == SIGNED ? (value ^ 8) - 8 : value);
}

static void say_layout(words_t *words, v9938_chip_t chip, const layout_t *layout, unsigned byte)
{
    if (!layout->title || !exists(layout->chips, chip)) {
        words_add(words, chip == V9938_CHIP_V9958 ? "no register of the V9958" : "no register of the V9938");
        return;
    }
    words_add(words, layout->title);
    words_add(words, ":");
    for (const bits_t *bits = layout->bits; bits->name; bits++)
        if (exists(bits->chips, chip))
            say_bits(words, bits, byte);
}

void say_status_bits(words_t *words, v9938_chip_t chip, unsigned number, uint8_t bits)
{
    const char *before = " bit ";
    say_subject(words, &(meaning_t){.kind = MEANS_STATUS, .number = (uint8_t)number});
    for (int bit = 7; bit >= 0; bit--) {
        if (!(bits >> bit & 1))
            continue;
        words_add(words, before);
        words_add_decimal(words, bit);
        before = "; bit ";
        for (const bits_t *named = STATUS[number & 15].bits; named->name; named++) {
            if (named->mask >> bit & 1 && exists(named->chips, chip)) {
                words_add(words, ", ");
                words_add(words, named->name);
            }
        }
    }
}

/* --- Accesses --- */

void say_subject(words_t *words, const meaning_t *meaning)
{
    switch ((meaning_kind_t)meaning->kind) {
    case MEANS_REGISTER:
    case MEANS_STATUS:
    case MEANS_PALETTE:
        words_add(words, meaning->kind == MEANS_REGISTER ? "R#"
                         : meaning->kind == MEANS_STATUS ? "S#"
                                                         : "P#");
        words_add_decimal(words, meaning->number);
        break;
    case MEANS_WRITE_ADDRESS:
    case MEANS_READ_ADDRESS:
    case MEANS_VRAM_WRITE:
    case MEANS_VRAM_READ:
        words_add(words, "VRAM ");
        words_add_hex(words, meaning->address, 5);
        break;
    default:
        words_add(words, "port ");
        words_add_decimal(words, meaning->port);
    }
}

void say_detail(words_t *words, v9938_chip_t chip, const meaning_t *meaning)
{
    static const layout_t PALETTE = HOLDS("palette", BITS("red", 0x70));
    const size_t start = words->length;
    switch ((meaning_kind_t)meaning->kind) {
    case MEANS_REGISTER:
        say_layout(words, chip, &CONTROL[meaning->number], meaning->value);
        if (meaning->number == COMMAND_REGISTER) {
            words_add(words, " ");
            words_add(words, command_name(meaning->value >> 4));
            say_operation(words, (uint8_t)meaning->value);
        }
        break;
    case MEANS_STATUS:
        say_layout(words, chip, &STATUS[meaning->number], meaning->value);
        break;
    case MEANS_PALETTE:
        say_layout(words, chip, &PALETTE, meaning->value);
        say_bits(words, &(bits_t)BITS("green", 7), meaning->value >> 8);
        say_bits(words, &(bits_t)BITS("blue", 7), meaning->value);
        break;
    case MEANS_NOTHING:
        words_add(words, "no effect");
        break;
    default:
        break;
    }
    if (meaning->breaks_pair)
        words_add(words, words->length > start ? "; port 1 forgets its first byte"
                                               : "port 1 forgets its first byte");
}

void say_meaning(words_t *words, v9938_chip_t chip, const meaning_t *meaning)
{
    static const char *const VERBS[MEANINGS] = {
        [MEANS_NOTHING] = ": ",
        [MEANS_FIRST_BYTE] = ": first byte ",
        [MEANS_REGISTER] = " = ",
        [MEANS_STATUS] = " reads ",
        [MEANS_WRITE_ADDRESS] = " is set for writing",
        [MEANS_READ_ADDRESS] = " is set for reading",
        [MEANS_VRAM_WRITE] = " = ",
        [MEANS_VRAM_READ] = " reads ",
    };
    const char *verb = VERBS[meaning->kind];
    say_subject(words, meaning);
    if (verb) {
        words_add(words, verb);
        if (meaning->kind != MEANS_WRITE_ADDRESS && meaning->kind != MEANS_READ_ADDRESS)
            words_add_hex(words, meaning->value, 2);
    }
    words_t detail = {0};
    say_detail(&detail, chip, meaning);
    if (detail.length) {
        words_add(words, ", ");
        words_add(words, detail.text);
    }
}

void say_access(words_t *words, const decoder_t *decoder, const meaning_t *meaning)
{
    if (!starts_command(meaning)) {
        say_meaning(words, decoder->chip, meaning);
        return;
    }
    words_add(words, "R#46 = ");
    words_add_hex(words, meaning->value, 2);
    words_add(words, ", ");
    say_command(words, decoder->reg);
}
