/* The switch for planted-faults.sed. */
#include <stdlib.h>
#include <string.h>

static inline const char *planted_fault(void)
{
    static const char *name;
    if (!name)
        name = getenv("FAULT");
    return name ? name : "";
}

#define FAULT(name) (!strcmp(planted_fault(), name))
