#include "output/moment_words.h"

const char *const MOMENT_NAME[MOMENT_KINDS] = {
    [MEANS_NOTHING] = "ignored",
    [MEANS_FIRST_BYTE] = "first-byte",
    [MEANS_REGISTER] = "register",
    [MEANS_STATUS] = "status",
    [MEANS_PALETTE] = "palette",
    [MEANS_WRITE_ADDRESS] = "write-address",
    [MEANS_READ_ADDRESS] = "read-address",
    [MEANS_VRAM_WRITE] = "vram-write",
    [MEANS_VRAM_READ] = "vram-read",
    [MOMENT_COMMAND_START] = "command-start",
    [MOMENT_COMMAND_END] = "command-end",
    [MOMENT_INTERRUPT] = "interrupt",
    [MOMENT_ACKNOWLEDGE] = "acknowledge",
    [MOMENT_FAULT] = "fault",
    [MOMENT_NOTE] = "note",
};

static bool is_command(const moment_t *moment)
{
    return moment->kind == MOMENT_COMMAND_START || moment->kind == MOMENT_COMMAND_END;
}

void say_moment_subject(words_t *words, const moment_t *moment)
{
    static const char *const FLAGS[] = {"/INT", "F", "FH", "F FH", "FL", "F FL", "FH FL", "F FH FL"};
    if (moment->kind < MEANINGS)
        say_subject(words, &moment->access.meaning);
    else if (is_command(moment))
        words_add(words, command_name(moment->command.reg[OPERANDS - 1] >> 4));
    else if (moment->kind < MOMENT_FAULT)
        words_add(words, FLAGS[moment->flags]);
    else
        words_add(words, FAULT_NAME[moment->fault.kind]);
}

void say_moment_value(words_t *words, const moment_t *moment)
{
    if (moment->kind >= MOMENT_FAULT && moment->fault.address != NO_ADDRESS)
        words_add_hex(words, (uint32_t)moment->fault.address, 5);
    else if (moment->kind < MEANINGS && moment->kind != MEANS_WRITE_ADDRESS &&
             moment->kind != MEANS_READ_ADDRESS)
        words_add_hex(words, moment->access.meaning.value, moment->kind == MEANS_PALETTE ? 3 : 2);
}

static void say_access_detail(words_t *words, v9938_chip_t chip, const moment_t *moment)
{
    const size_t start = words->length;
    say_detail(words, chip, &moment->access.meaning);
    if (moment->access.shortfall) {
        words_add(words, words->length > start ? "; lost accesses have put the address back by "
                                               : "lost accesses have put the address back by ");
        words_add_decimal(words, moment->access.shortfall);
    }
}

void say_moment_detail(words_t *words, v9938_chip_t chip, const moment_t *moment)
{
    if (moment->kind < MEANINGS) {
        say_access_detail(words, chip, moment);
    } else if (is_command(moment)) {
        uint8_t reg[REGISTERS] = {0};
        memcpy(reg + FIRST_OPERAND, moment->command.reg, OPERANDS);
        say_command(words, reg);
        if (moment->command.replaced)
            words_add(words, "; cut short by the next command");
    } else if (moment->kind < MOMENT_FAULT) {
        words_add(words, moment->kind == MOMENT_INTERRUPT ? "/INT goes low" : "/INT goes high again");
    } else {
        words_add(words, FAULT_TEXT[moment->fault.kind]);
    }
}

const char *origin_instruction(origin_t origin)
{
    static const char *const NAMES[256] = {
        [0xd3] = "OUT (n),A", [0xdb] = "IN A,(n)",  [0x40] = "IN B,(C)", [0x41] = "OUT (C),B",
        [0x48] = "IN C,(C)",  [0x49] = "OUT (C),C", [0x50] = "IN D,(C)", [0x51] = "OUT (C),D",
        [0x58] = "IN E,(C)",  [0x59] = "OUT (C),E", [0x60] = "IN H,(C)", [0x61] = "OUT (C),H",
        [0x68] = "IN L,(C)",  [0x69] = "OUT (C),L", [0x70] = "IN F,(C)", [0x71] = "OUT (C),0",
        [0x78] = "IN A,(C)",  [0x79] = "OUT (C),A", [0xa2] = "INI",      [0xa3] = "OUTI",
        [0xaa] = "IND",       [0xab] = "OUTD",      [0xb2] = "INIR",     [0xb3] = "OTIR",
        [0xba] = "INDR",      [0xbb] = "OTDR",
    };
    return NAMES[origin.opcode] ? NAMES[origin.opcode] : "";
}

const char *origin_label(origin_t origin, symbols_t *symbols)
{
    if (origin.in_bios)
        return "BIOS";
    return origin.opcode ? symbols_label(symbols, (uint16_t)origin.place) : "";
}
