#include "chip/core.h"
#include "engine/rtl_shim.hpp"

namespace
{
struct Core {
    RandomContext context;
    MODEL top;

    explicit Core(uint32_t seed) : context(seed), top(&context)
    {
    }
};

Core *core; // never destroyed at exit, where Verilator's own statics may go first

core_outputs_t core_clock(v9938_in_t in, uint16_t rdata)
{
    MODEL &top = core->top;
    top.inputs = uint32_t(in.low) | uint32_t(in.mode) << 8 | uint32_t(in.cd) << 16 | uint32_t(in.c) << 24;
    top.rdata = rdata;
    top.clk = 0;
    top.eval();
    top.clk = 1;
    top.eval();
    top.rst = 0;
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
