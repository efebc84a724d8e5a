#include "chip/core_options.h"
#include "engine/rtl_shim.hpp"

namespace
{
struct WithOptions : Shim<WithOptions, MODEL> {
    const v9938_options &options;

    WithOptions(uint32_t seed, const v9938_options *given) : Shim(seed), options(*given)
    {
    }

    void drive(v9938_in_t in, uint8_t rd)
    {
        Shim::drive(in, rd);
        top.chip_id = options.chip_id;
        top.vertical_offset = options.vertical_offset & 15;
        top.force_rate = options.force_rate;
        top.forced_pal = options.forced_pal;
        top.fixed_lines = options.fixed_lines;
        top.ignore_wte = options.ignore_wte;
        top.fast_commands = options.fast_commands;
        top.eight_sprites = options.eight_sprites;
    }

    void edge()
    {
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
    }
};
} // namespace

rtl_t *OF_CHIP(rtl_open_with_options)(uint32_t seed, const v9938_options *options)
{
    return WithOptions::open(seed, options);
}
