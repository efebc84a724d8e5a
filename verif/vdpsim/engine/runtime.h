/* Verilator's run-time library, made to tell of its failures. Left alone, its FST writer and reader
 * ignore a write that fails, and run on without the memory that they asked for. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `give_up` is called, and must not return, when C++ code runs out of memory. */
void verilated_on_no_memory(void (*give_up)(void));

/* Put these round each use of the FST library. After a failure errno holds the cause, and `give_up` is
 * called, at the latest by fst_end. It must not return. */
void fst_begin(void (*give_up)(void *context), void *context);
void fst_end(void);

/* The newest Verilators come without the reader that fst_to_vcd needs. */
extern const bool fst_has_reader;
bool fst_to_vcd(const char *fst_path, FILE *vcd);

#ifdef __cplusplus
}
#endif
#endif
