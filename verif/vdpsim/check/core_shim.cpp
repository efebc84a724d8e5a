// Hides the user's Verilated adapter behind core.h. vdpsim holds this text, and compiles it with the adapter.
#include <Vcore.h>
#include <core.h>
#include <core_ports.h> // defines HAS_BUSY
#include <cstdlib>

namespace
{
struct instance {
    Vcore top;
    unsigned ratio;

    instance(VerilatedContext *context, unsigned edges) : top(context, "adapter"), ratio(edges)
    {
    }
};

void *core_open(unsigned ratio)
{
    auto *context = new VerilatedContext;
    context->threads(1); // vdpsim forks, and a copy has no threads
    context->commandArgs(0, static_cast<const char **>(nullptr));
    return new instance(context, ratio);
}

uint32_t sample_of(const Vcore &top)
{
    uint32_t sample = top.red << 16 | top.green << 8 | top.blue;
    sample |= (top.vsync_n ? SAMPLE_VSYNC_N : 0) | (top.int_n ? SAMPLE_INT_N : 0);
#if HAS_BUSY
    sample |= top.busy ? SAMPLE_BUSY : 0;
#endif
    return sample;
}

uint8_t core_run(void *opened, core_inputs_t inputs, uint32_t *samples, uint32_t clocks)
{
    Vcore &top = static_cast<instance *>(opened)->top;
    const unsigned ratio = static_cast<instance *>(opened)->ratio;
    top.reset = inputs.reset;
    top.csw_n = !inputs.writing;
    top.csr_n = !inputs.reading;
    top.mode = inputs.port;
    top.cd_in = inputs.data;
    for (uint32_t clock = 0; clock < clocks; clock++) {
        for (unsigned edge = 0; edge < ratio; edge++) {
            top.clk = 0;
            top.eval();
            if (edge == 0)
                samples[clock] = sample_of(top);
            top.clk = 1;
            top.eval();
        }
    }
    if (top.contextp()->gotFinish())
        std::exit(0); // Verilator only takes note of a $finish
    return top.cd_out;
}

uint8_t core_peek(void *opened, uint32_t address)
{
    Vcore &top = static_cast<instance *>(opened)->top;
    top.peek_address = address;
    top.eval();
    return top.peek_data;
}
} // namespace

// Verilator's runtime asks for it.
double sc_time_stamp()
{
    return 0;
}

extern "C" __attribute__((visibility("default")))
const core_t vdpsim_core = {HAS_BUSY, core_open, core_run, core_peek};
