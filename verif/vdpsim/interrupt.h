/* Ctrl-C, and SIGTERM, as a request to stop at the next good place. */
#ifndef INTERRUPT_H
#define INTERRUPT_H

#include <stdbool.h>

/* Between these two the signals only leave a request; outside, they end the program as usual. */
void interrupt_catch(void);
void interrupt_release(void);

bool interrupt_requested(void);

#endif
