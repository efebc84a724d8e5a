#include "Vvdpsim_fast.h"
#include "rtl_shim.hpp"

// What top.eval() calls, between chores that only a model with threads needs.
void Vvdpsim_fast___024root___eval(Vvdpsim_fast___024root *root);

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
        Vvdpsim_fast___024root___eval(top.rootp);
    }
};
} // namespace

rtl_t *rtl_open_fast(uint32_t seed)
{
    return Fast::open(seed);
}
