#include "chip/core.h"
#include "engine/rtl_shim.hpp"

namespace
{
struct Core {
    RandomContext context;
    MODEL top;
    unsigned clocks = 0;

    explicit Core(uint32_t seed) : context(seed), top(&context)
    {
    }

    void edge(bool enable)
    {
        top.ce = enable;
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
    }
};

Core *core; // never destroyed at exit, where Verilator's own statics may go first

core_outputs_t core_clock(v9938_in_t in, uint16_t rdata)
{
    MODEL &top = core->top;
    top.inputs = uint32_t(in.low) | uint32_t(in.mode) << 8 | uint32_t(in.cd) << 16 | uint32_t(in.c) << 24;
    top.rdata = rdata;
    core->edge(true);
    top.rst = 0;
    // A memory on a faster clock also sees the port between the enables.
    if (++core->clocks % 7 == 0) {
        core->edge(false);
        top.ce = 1;
        top.eval();
    }
    return {top.step != 0, top.strobe != 0, top.write != 0, top.banks, top.owner, top.location,
            top.wdata,     top.cd_out,      top.red,        top.green, top.blue};
}

core_outputs_t core_power_on(uint32_t seed)
{
    delete core;
    core = new Core(seed);
    core->top.rst = 1;
    return core_clock({}, 0);
}
} // namespace

const core_build_t OF_CHIP(core_build) = {core_power_on, core_clock};
