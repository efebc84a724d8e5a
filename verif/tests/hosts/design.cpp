// One Verilated host_bench behind design.h. It follows the model's own code, with MODEL and DESIGN defined.
#include "hosts/design.h"
#include "engine/rtl_shim.hpp"

namespace
{
struct Bench {
    RandomContext context;
    MODEL top;

    explicit Bench(uint32_t seed) : context(seed), top(&context)
    {
    }
};

void drive(MODEL &top, const design_in_t &in)
{
    top.RESET = in.reset;
    top.REQ = in.req;
    top.WRT = in.wrt;
    top.ADR = in.adr;
    top.DBO = in.dbo;
    top.PRAMDBI = in.word;
    top.fault = in.fault;
    top.VDPSPEEDMODE = in.menu.fast_commands;
    top.DISPRESO = in.menu.doubled;
    top.NTSC_PAL_TYPE = in.menu.software_rate;
    top.FORCED_V_MODE = in.menu.pal;
    top.LEGACY_VGA = in.menu.legacy_vga;
    top.VGA_INT_FIELD = in.menu.both_copies;
    top.SPMAXSPR = in.menu.eight_sprites;
    top.BORDER = in.menu.border;
    top.VDP_ID = in.menu.id;
    top.OFFSET_Y = in.menu.offset_y;
    top.RATIOMODE = in.ignored & 7;
    top.CENTERYJK_R25_N = in.ignored >> 3 & 1;
}

design_out_t outputs(const MODEL &top)
{
    const video_t video = {top.PVIDEOR,
                           top.PVIDEOG,
                           top.PVIDEOB,
                           top.PVIDEODE != 0,
                           top.BLANK_O != 0,
                           top.PVIDEOHS_N != 0,
                           top.PVIDEOVS_N != 0,
                           top.PVIDEOCS_N != 0,
                           top.HBLANK != 0,
                           top.VBLANK != 0,
                           top.INTERLACEMODE != 0,
                           top.PAL_MODE != 0,
                           top.HDMI_RESET != 0,
                           top.CX,
                           top.CY};
    return {top.ACK != 0,      top.INT_N != 0, top.WAIT_N != 0, top.dh != 0, top.dl != 0, top.PRAMOE_N != 0,
            top.PRAMWE_N != 0, top.DBI,        top.PRAMDBO,     top.address, video};
}

design_out_t run_clock(void *bench, const design_in_t *in)
{
    MODEL &top = static_cast<Bench *>(bench)->top;
    drive(top, *in);
    top.CLK21M = 0;
    top.eval();
    const design_out_t out = outputs(top);
    top.CLK21M = 1;
    top.eval();
    return out;
}
} // namespace

const design_t DESIGN = {[](uint32_t seed) -> void * { return new Bench(seed); }, run_clock,
                         [](void *bench) { delete static_cast<Bench *>(bench); }};
