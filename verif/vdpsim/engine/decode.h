/* Tells what the CPU's accesses mean, in a programmer's words. It needs no model of the chip.
 *
 *     decoder_t decoder = {.chip = V9938_CHIP_V9938};
 *     decode_access(&decoder, true, 1, 0x04);
 *     meaning_t meaning = decode_access(&decoder, true, 1, 0x87);
 *
 *     words_t words = {0};
 *     say_access(&words, &decoder, &meaning);  // "R#7 = 04h, text colour and backdrop: TC=0 BD=4"
 */
#ifndef DECODE_H
#define DECODE_H

#include "engine/words.h"
#include "v9938.h"

enum { REGISTERS = 64, STATUS_REGISTERS = 10, COMMAND_REGISTER = 46 };

/* --- Following the ports (decode.c) --- */

/* What the program has told the chip. All zeros, but for `chip`, is the state after a reset. */
typedef struct {
    v9938_chip_t chip;
    uint8_t reg[REGISTERS]; /* as written, even bits that the chip lacks; R#14, R#16 and R#17 step */
    uint16_t address;       /* A13-A0 of the next VRAM access, if none was lost */
    uint8_t latch;
    bool second_byte, second_colour;
} decoder_t;

typedef enum {
    MEANS_NOTHING,       /* the chip ignores it */
    MEANS_FIRST_BYTE,    /* of a pair, on port 1 or 2 */
    MEANS_REGISTER,      /* R#`number` takes `value` */
    MEANS_STATUS,        /* S#`number` reads `value` */
    MEANS_PALETTE,       /* entry `number` takes `value`, as 0x0GRB */
    MEANS_WRITE_ADDRESS, /* `address` is set */
    MEANS_READ_ADDRESS,
    MEANS_VRAM_WRITE, /* of `value` at `address` */
    MEANS_VRAM_READ,
    MEANINGS
} meaning_kind_t;

/* Small enough for a register, as every access makes one. */
typedef struct {
    unsigned kind : 4, port : 2, number : 6;
    unsigned breaks_pair : 1; /* port 1 forgets the first byte that it held */
    unsigned value : 11;      /* if the kind says nothing of it, the byte on the bus */
    unsigned address : 17;
} meaning_t;

static inline bool starts_command(const meaning_t *meaning)
{
    return meaning->kind == MEANS_REGISTER && meaning->number == COMMAND_REGISTER;
}

/* Takes each access that reaches the chip, in order. For a read, `value` is the answer. */
meaning_t decode_access(decoder_t *decoder, bool writes, unsigned port, uint8_t value);
void decode_reset(decoder_t *decoder);

/* --- Naming (decode_words.c). Each of these adds to `words`. --- */

/* "R#7", "S#2", "P#3", "VRAM 01800h"; and "text colour and backdrop: TC=0 BD=4", which may be empty. */
void say_subject(words_t *words, const meaning_t *meaning);
void say_detail(words_t *words, v9938_chip_t chip, const meaning_t *meaning);

/* Both, with the value. The second gives R#46 its operands, so call it before the next access. */
void say_meaning(words_t *words, v9938_chip_t chip, const meaning_t *meaning);
void say_access(words_t *words, const decoder_t *decoder, const meaning_t *meaning);

/* "S#2 bit 0, CE", or for several `bits` "S#0 bit 7, F; bit 5, C". */
void say_status_bits(words_t *words, v9938_chip_t chip, unsigned number, uint8_t bits);

/* "HMMV dx=0 dy=256 nx=256 ny=212 clr=11h", from R#0 to R#46. */
void say_command(words_t *words, const uint8_t *reg);

/* "HMMV", for the high nibble of R#46. */
const char *command_name(unsigned code);

#endif
