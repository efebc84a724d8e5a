#include "Vvdpsim_fast.h"
#include "engine/rtl_shim.hpp"

#if VERILATOR_VERSION_INTEGER <= 5020000
// What eval() calls in these versions, between chores that only a model with threads needs.
void Vvdpsim_fast___024root___eval(Vvdpsim_fast___024root *root);
#define EVALUATE(top) Vvdpsim_fast___024root___eval((top).rootp)
#else
#define EVALUATE(top) (top).eval()
#endif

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
        EVALUATE(top);
    }
};
} // namespace

rtl_t *rtl_open_fast(uint32_t seed)
{
    return Fast::open(seed);
}
