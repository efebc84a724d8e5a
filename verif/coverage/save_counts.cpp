// Linked with --wrap for the three functions at the end: each Verilated chip leaves its counts in the
// folder $RTL_COVERAGE, as it is closed or as the program ends.
#include "chip/core_options.h"
#include "chip/variants.h"

#include <cstdlib>
#include <map>
#include <string>
#include <unistd.h>
#include <verilated.h>
#include <verilated_cov.h>

namespace
{
struct Chip {
    VerilatedContext *context;
    void (*close)(rtl_t *);
};

std::map<rtl_t *, Chip> open_chips;

void save_and_close(rtl_t *rtl)
{
    const Chip chip = open_chips.extract(rtl).mapped();
    if (const char *folder = std::getenv("RTL_COVERAGE")) {
        std::string path = std::string(folder) + "/XXXXXX";
        close(mkstemp(path.data()));
        chip.context->coveragep()->write(path.c_str());
    }
    chip.close(rtl);
}

void close_the_rest()
{
    while (!open_chips.empty())
        save_and_close(open_chips.begin()->first);
}

rtl_t *watch(rtl_t *rtl)
{
    open_chips[rtl] = {Verilated::threadContextp(), rtl->close};
    rtl->close = save_and_close;
    std::atexit(close_the_rest);
    return rtl;
}
} // namespace

extern "C" {
rtl_t *__real_rtl_open_fast(v9938_chip_t chip, uint32_t seed);
// Only one suite has each of these.
[[gnu::weak]] rtl_t *__real_rtl_open_variant_v9938(uint32_t seed, variant_t variant);
[[gnu::weak]] rtl_t *__real_rtl_open_with_options_v9958(uint32_t seed, const v9938_options *options);

rtl_t *__wrap_rtl_open_fast(v9938_chip_t chip, uint32_t seed)
{
    return watch(__real_rtl_open_fast(chip, seed));
}

rtl_t *__wrap_rtl_open_variant_v9938(uint32_t seed, variant_t variant)
{
    return watch(__real_rtl_open_variant_v9938(seed, variant));
}

rtl_t *__wrap_rtl_open_with_options_v9958(uint32_t seed, const v9938_options *options)
{
    return watch(__real_rtl_open_with_options_v9958(seed, options));
}
}
