#include "engine/rtl.h"

#include "base/report.h"

#include <stdlib.h>

static rtl_t *open_build(rtl_build_t *build, uint32_t seed)
{
    if (build)
        return build(seed);
    refuse("this vdpsim was built without that chip's RTL (BENCH_CHIPS)");
    exit(STATUS_BAD_INPUT);
}

rtl_t *rtl_open_fast(v9938_chip_t chip, uint32_t seed)
{
    return open_build(chip == V9938_CHIP_V9958 ? rtl_fast_v9958 : rtl_fast_v9938, seed);
}

rtl_t *rtl_open_traced(v9938_chip_t chip, uint32_t seed)
{
    return open_build(chip == V9938_CHIP_V9958 ? rtl_traced_v9958 : rtl_traced_v9938, seed);
}
