// Linked with --wrap=rtl_open_fast: each Verilated chip leaves its counts in the folder $RTL_COVERAGE,
// as it is closed or as the program ends.
#include "rtl.h"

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
} // namespace

extern "C" rtl_t *__real_rtl_open_fast(uint32_t seed);

extern "C" rtl_t *__wrap_rtl_open_fast(uint32_t seed)
{
    rtl_t *rtl = __real_rtl_open_fast(seed);

    open_chips[rtl] = {Verilated::threadContextp(), rtl->close};
    rtl->close = save_and_close;
    std::atexit(close_the_rest);
    return rtl;
}
