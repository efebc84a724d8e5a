/* What takes a waveform of a session. It supplies the RTL, since only the traced build can write one. */
#ifndef TRACER_H
#define TRACER_H

#include "engine/rtl.h"
#include "engine/session.h"

struct tracer {
    /* The RTL stays the tracer's, and must outlive the session. */
    rtl_t *(*start)(tracer_t *tracer, const session_config_t *config);
    void (*watch)(tracer_t *tracer, session_t *session); /* before the first clock */
    bool (*wants)(const tracer_t *tracer, position_t at);

    /* Fills in the sample's place and time and what the program does, and writes it. */
    void (*write)(tracer_t *tracer, position_t at, rtl_sample_t *sample);
};

#endif
