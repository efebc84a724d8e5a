/* Follows HDMI's periods, and takes out what it adds to DVI. */
#ifndef HDMI_RECEIVER_H
#define HDMI_RECEIVER_H

#include "tmds_receiver.h"

/* Replaces preambles, guard bands and data islands with the control words that DVI would have there.
 * The islands' packets go to hdmi_packets.h. */
void hdmi_to_dvi(unsigned words[TMDS_CHANNELS]);

#endif
