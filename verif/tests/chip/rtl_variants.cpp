#include "chip/variants.h"
#include "engine/rtl_shim.hpp"

#include <random>

namespace
{
struct Variants : Shim<Variants, MODEL> {
    std::mt19937 random;

    Variants(uint32_t seed, variant_t variant) : Shim(seed), random(seed)
    {
        top.variant = variant;
    }

    void pulse(bool enable)
    {
        top.ce = enable;
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
    }

    void edge()
    {
        pulse(!top.rst); // the power-on reset needs no enable
        const uint32_t inputs = top.inputs;
        while (top.variant == IRREGULAR_ENABLE && random() % 2) {
            top.inputs = static_cast<uint32_t>(random());
            top.rd_in = static_cast<uint8_t>(random());
            pulse(false);
        }
        top.inputs = inputs; // /WAIT follows them
        top.eval();
    }
};
} // namespace

rtl_t *OF_CHIP(rtl_open_variant)(uint32_t seed, variant_t variant)
{
    return Variants::open(seed, variant);
}
