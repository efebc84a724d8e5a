#include "formats/result_code.h"

#include "base/report.h"

#include <ctype.h>
#include <string.h>

enum { HEAD_BYTES = 3, CRC_BYTES = 2, DETAIL_BYTES = 3, LETTER_BITS = 5 };

static const char LETTERS[] = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/* The letters that the code leaves out are taken for those that they look like. */
static int letter_value(unsigned char letter)
{
    static const char unused[] = "OILU", meant[] = "011V";
    const char *like = strchr(unused, toupper(letter));
    const char *found = strchr(LETTERS, like ? meant[like - unused] : toupper(letter));
    return found ? (int)(found - LETTERS) : -1;
}

unsigned result_code_crc(unsigned crc, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        crc ^= (unsigned)bytes[i] << 8;
        for (int bit = 0; bit < 8; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
    }
    return crc;
}

/* In a report, the code lies between its label and the line about the machine. */
static const char *find_code(const char *text, const char **end)
{
    const char *label = strcasestr(text, "code:");
    const char *start = label ? label + strlen("code:") : text;
    const char *machine = strcasestr(start, "vdptest");
    *end = machine ? machine : start + strlen(start);
    return start;
}

bool result_code_read(result_code_t *code, const char *text)
{
    const char *end = NULL;
    unsigned letters = 0, bits = 0, waiting = 0;
    *code = (result_code_t){0};
    for (const char *next = find_code(text, &end); next < end; next++) {
        /* Beyond ASCII lie the dashes, spaces and quotes that editors put in. */
        const unsigned char letter = (unsigned char)*next;
        if (!isascii(letter) || !isalnum(letter))
            continue;
        if (code->size == RESULT_CODE_BYTES)
            return refuse("this is too long for a code of vdptest");
        letters++;
        waiting = waiting << LETTER_BITS | (unsigned)letter_value(letter);
        bits += LETTER_BITS;
        if (bits >= 8) {
            bits -= 8;
            code->bytes[code->size++] = (uint8_t)(waiting >> bits);
            waiting &= (1U << bits) - 1;
        }
    }
    if (code->size < HEAD_BYTES + CRC_BYTES)
        return refuse("%u letters and digits are too few for a code of vdptest", letters);
    if (waiting || bits >= LETTER_BITS || result_code_crc(0xffff, code->bytes, code->size))
        return refuse("the code's checksum is wrong: one of its %u letters and digits is mistyped, or some "
                      "are missing",
                      letters);
    code->size -= CRC_BYTES;
    code->edition = code->bytes[0] | (unsigned)code->bytes[1] << 8;
    code->machine = code->bytes[2];
    return true;
}

bool result_code_lay_out(result_code_t *code, size_t items, size_t timings)
{
    const size_t bits = HEAD_BYTES + (code->machine & MACHINE_OTHER_CPU ? 0 : timings);
    const size_t details = bits + (code->machine & MACHINE_CROWDED ? (items + 7) / 8 : 0);
    if (details > code->size || (code->size - details) % DETAIL_BYTES)
        return false;
    code->timings = code->bytes + HEAD_BYTES;
    code->bits = code->bytes + bits;
    code->details = code->bytes + details;
    return true;
}

result_t result_code_item(const result_code_t *code, size_t item)
{
    for (const uint8_t *detail = code->details; detail < code->bytes + code->size; detail += DETAIL_BYTES)
        if ((detail[0] | (detail[1] & 1U) << 8) == item)
            return (result_t){true, true, detail[1] >> 1, detail[2]};
    return (result_t){.differs = code->machine & MACHINE_CROWDED && code->bits[item / 8] >> item % 8 & 1};
}
