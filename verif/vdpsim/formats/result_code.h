/* The code that vdptest prints. verif/vdptest/code.asm gives its layout. */
#ifndef RESULT_CODE_H
#define RESULT_CODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RESULT_CODE_BYTES = 128 };

/* The bits of `machine`. An item holds those of the machines that skip it. */
enum {
    MACHINE_V9958 = 1 << 1,
    MACHINE_50_HZ = 1 << 3,
    MACHINE_64_KB = 1 << 4,
    MACHINE_OTHER_CPU = 1 << 5,
    MACHINE_ASKED = 1 << 6,
    MACHINE_CROWDED = 1 << 7
};

typedef struct {
    unsigned edition, machine;
    uint8_t bytes[RESULT_CODE_BYTES];
    size_t size; /* without the checksum */
    const uint8_t *timings, *bits, *details;
} result_code_t;

typedef struct {
    bool differs, has_detail;
    unsigned observation, seen;
} result_t;

/* Takes a CRC-16 on over more bytes. It is the code's checksum, and the edition is one too. */
unsigned result_code_crc(unsigned crc, const uint8_t *bytes, size_t size);

/* Reads a code as people type it, or finds it in the whole report. Refuses one that is damaged. */
bool result_code_read(result_code_t *code, const char *text);

/* Finds the code's parts, whose sizes depend on its edition. False if they do not fit. */
bool result_code_lay_out(result_code_t *code, size_t items, size_t timings);

result_t result_code_item(const result_code_t *code, size_t item);

#endif
