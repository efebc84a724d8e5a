#include "Vvdpsim_fast.h"
#include "engine/rtl_shim.hpp"

namespace
{
struct Fast : Shim<Fast, Vvdpsim_fast> {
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

rtl_t *rtl_open_fast(uint32_t seed)
{
    return Fast::open(seed);
}
