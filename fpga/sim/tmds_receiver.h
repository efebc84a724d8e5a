/* A DVI or HDMI receiver: finds the words in the four lanes' bits, and decodes them. */
#ifndef TMDS_RECEIVER_H
#define TMDS_RECEIVER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { TMDS_CHANNELS = 3 };

/* While this is set, each pixel clock's three words go to it as 32 bits, low byte and channel 0 first. */
extern FILE *tmds_capture;

/* The word for each value of the control bits {C1, C0}, and the other way round: -1 for any other word. */
extern const unsigned tmds_control_words[4];
int tmds_control_of(unsigned word);

/* Takes one bit of {clock, red, green, blue}. Returns true when it completes a sample for monitor.h. */
bool tmds_receive(unsigned lanes, uint32_t *sample);

#endif
