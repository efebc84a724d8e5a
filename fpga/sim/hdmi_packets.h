/* Checks what HDMI's packets say, and passes their sound to speaker.h. */
#ifndef HDMI_PACKETS_H
#define HDMI_PACKETS_H

#include <stdbool.h>
#include <stdint.h>

/* As sent, from bit 0. The top byte of each is its parity. */
typedef struct {
    uint32_t header;
    uint64_t subpackets[4];
} packet_t;

void hdmi_take_packet(const packet_t *packet);

void hdmi_begin_frame(void);

/* Since then, there must have been all the packets that a frame of this mode needs. */
void hdmi_require_frame(int cta_mode);

#endif
