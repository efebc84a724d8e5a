#include "interrupt.h"

#include <signal.h>

static volatile sig_atomic_t requested;
static sighandler_t usual_on_int, usual_on_term;

static void on_signal(int number)
{
    (void)number;
    requested = 1;
}

void interrupt_catch(void)
{
    usual_on_int = signal(SIGINT, on_signal);
    usual_on_term = signal(SIGTERM, on_signal);
}

void interrupt_release(void)
{
    signal(SIGINT, usual_on_int);
    signal(SIGTERM, usual_on_term);
}

bool interrupt_requested(void)
{
    return requested;
}
