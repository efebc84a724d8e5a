/* The progress line of a long run, and its clean stop on Ctrl-C. */
#include "base/seconds.h"
#include "inputs.h"
#include "interrupt.h"

#include <unistd.h>

static const double FIRST_REPORT_SECONDS = 1, TERMINAL_SECONDS = 0.25, LOG_SECONDS = 10;

static bool on_terminal, reported, quiet;
static double next_report;

/* On a terminal the cursor goes back to the start of the line, so that any message replaces it. */
static void report(const session_t *session)
{
    const uint64_t clock = session_clock(session), last = session_config(session)->clocks;
    fprintf(stderr, "vdpsim: %.2f s", chip_seconds(clock));
    if (last)
        fprintf(stderr, " of %.2f s (%.0f%%)", chip_seconds(last),
                100 * chip_seconds(clock) / chip_seconds(last));
    fputs(on_terminal ? "\033[K\r" : "\n", stderr);
    reported = true;
    next_report = wall_seconds() + (on_terminal ? TERMINAL_SECONDS : LOG_SECONDS);
}

static void on_progress(void *context)
{
    session_t *session = context;
    outputs_exit_if_broken();
    if (interrupt_requested()) {
        run_interrupted = true;
        session_stop(session);
    } else if (!quiet && (on_terminal || machine_of(session)) && wall_seconds() >= next_report) {
        report(session);
    }
}

void progress_keep_quiet(void)
{
    quiet = true;
}

static bool start(session_t *session)
{
    interrupt_catch();
    on_terminal = isatty(STDERR_FILENO);
    next_report = wall_seconds() + FIRST_REPORT_SECONDS;
    session_observe(session, &(observer_t){.context = session, .on_progress = on_progress});
    return true;
}

static bool finish(session_t *session)
{
    interrupt_release();
    if (on_terminal && reported)
        fputs("\r\033[K", stderr);
    if (run_interrupted)
        note("interrupted at %.2f s; the outputs show the run so far", chip_seconds(session_clock(session)));
    return true;
}

const watcher_t progress_watcher = {start, finish};
