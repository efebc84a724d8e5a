/* A build of host_bench.sv: v9958_ese itself, or one of the shells round it. */
#ifndef DESIGN_H
#define DESIGN_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool fast_commands, doubled, software_rate, pal, legacy_vga, both_copies, eight_sprites, border;
    uint8_t id, offset_y;
} menu_t;

typedef enum { NO_FAULT, NO_READ_REGISTER, ADDRESS_REGISTER, PLAIN_WIRES } fault_t;

typedef struct {
    bool reset, req, wrt;
    uint16_t adr, word;
    uint8_t dbo;
    uint8_t ignored; /* RATIOMODE and CENTERYJK_R25_N */
    menu_t menu;
    fault_t fault;
} design_in_t;

typedef struct {
    uint8_t red, green, blue;
    bool de, blank, hsync_n, vsync_n, csync_n, hblank, vblank, interlaced, pal, hdmi_reset;
    uint16_t cx, cy;
} video_t;

typedef struct {
    bool ack, int_n, wait_n, dh, dl, read_n, write_n;
    uint8_t dbi, write_data;
    uint32_t address;
    video_t video;
} design_out_t;

typedef struct {
    /* Every register starts with a value drawn from `seed`. */
    void *(*open)(uint32_t seed);
    /* Returns the outputs during one clock, and then makes the edge that ends it. */
    design_out_t (*clock)(void *model, const design_in_t *in);
    void (*close)(void *model);
} design_t;

/* `lossy` has LOSSLESS = 0, and the faults. */
extern const design_t design_ese, design_lossy;
extern const design_t design_msx_mister, design_ocm, design_msx1_mister, design_tn_vdp, design_msxnano;

#ifdef __cplusplus
}
#endif
#endif
