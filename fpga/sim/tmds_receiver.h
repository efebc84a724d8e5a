/* A DVI receiver: finds the words in the four lanes' bits, and decodes them. */
#ifndef TMDS_RECEIVER_H
#define TMDS_RECEIVER_H

#include <stdbool.h>
#include <stdint.h>

/* Takes one bit of {clock, red, green, blue}. Returns true when it completes a sample for monitor.h. */
bool tmds_receive(unsigned lanes, uint32_t *sample);

#endif
