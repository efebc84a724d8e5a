#include "engine/rtl_shim.hpp"

namespace
{
struct Fast : Shim<Fast, MODEL> {
    using Shim::Shim;

    void power_on()
    {
        top.eval();
        edge();
    }

    void edge()
    {
        top.clk = 1;
        top.eval();
    }
};
} // namespace

rtl_t *OF_CHIP(rtl_fast)(uint32_t seed)
{
    return Fast::open(seed);
}
