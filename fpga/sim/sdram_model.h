/* The Tang Nano 20K's SDRAM: 4 banks x 2048 rows x 256 columns x 32 bits. A broken limit fails the run. */
#ifndef SDRAM_MODEL_H
#define SDRAM_MODEL_H

#include <stdbool.h>
#include <stdint.h>

/* The fields of the control pins. A command is {/CS, /RAS, /CAS, /WE}. */
enum {
    SDRAM_A10 = 1 << 10,
    SDRAM_BANK_AT = 11,
    SDRAM_DQM_AT = 13,
    SDRAM_COMMAND_AT = 17,
    SDRAM_CKE = 1 << 21
};
enum {
    SDRAM_SET_MODE,
    SDRAM_REFRESH,
    SDRAM_PRECHARGE,
    SDRAM_ACTIVATE,
    SDRAM_WRITE,
    SDRAM_READ,
    SDRAM_NOP = 7
};

/* Sets a word of bank 0; `location` is row * 256 + column. */
void sdram_preload(uint32_t location, uint32_t word);

/* From now on these bits of that word of bank 0 read as 0. */
void sdram_break(uint32_t location, uint32_t bits);

/* True once it has been started up. */
bool sdram_is_ready(void);

/* To be called whenever a pin may have changed. */
void sdram_watch(bool clock, uint32_t control, uint32_t data);

/* True if the SDRAM drives the bus now. `data` is rubbish outside the time that is guaranteed. */
bool sdram_output(uint32_t *data);

#endif
