// What every Verilated top has in common: the ports of vdpsim_chip.v, behind the C interface.
#pragma once

#include "engine/rtl.h"

#include <verilated.h>

// Each shim is compiled once for each chip. MODEL is the class that Verilator has made of its top.
#ifdef VDPSIM_V9958
#define OF_CHIP(name) name##_v9958
#else
#define OF_CHIP(name) name##_v9938
#endif

struct RandomContext : VerilatedContext {
    explicit RandomContext(uint32_t seed)
    {
        threads(1);
        traceEverOn(true);
        randReset(2);
        randSeed(static_cast<int>(seed % INT32_MAX + 1)); // 0 would ask for a seed by chance
    }
};

// `Self` supplies edge(), which makes one rising edge of the clock.
template <class Self, class Top> struct Shim : rtl {
    RandomContext context;
    Top top;

    explicit Shim(uint32_t seed) : rtl(), context(seed), top(&context)
    {
        clock = [](rtl_t *base, v9938_in_t in, uint8_t rd) {
            Self &self = *static_cast<Self *>(base);
            self.drive(in, rd);
            self.edge();
            return self.pins();
        };
        settle = [](rtl_t *base, v9938_in_t in) {
            Self &self = *static_cast<Self *>(base);
            self.drive(in, self.top.rd_in);
            self.top.eval();
            return self.pins();
        };
        probe = [](const rtl_t *base) {
            const uint64_t bits = static_cast<const Self *>(base)->top.probe;
            return rtl_probe_t{uint8_t(bits),       uint8_t(bits >> 8),      uint8_t(bits >> 16),
                               uint8_t(bits >> 24), uint8_t(bits >> 32 & 7), bool(bits >> 39 & 1)};
        };
        close = [](rtl_t *base) {
            Self *self = static_cast<Self *>(base);
            self->top.final();
            delete self;
        };
    }

    void drive(v9938_in_t in, uint8_t rd)
    {
        top.inputs = uint32_t(in.low) | uint32_t(in.mode) << 8 | uint32_t(in.cd) << 16 | uint32_t(in.c) << 24;
        top.rd_in = rd;
    }

    rtl_pins_t pins() const
    {
        return {top.pins_bytes, top.pins_high};
    }

    void power_on()
    {
        Self &self = *static_cast<Self *>(this);
        self.top.clk = 0;
        self.top.rst = 1;
        self.top.eval();
        self.edge();
        self.top.rst = 0;
    }

    template <class... Arguments> static rtl_t *open(Arguments... arguments)
    {
        Self *self = new Self(arguments...);
        self->drive({}, 0);
        self->power_on();
        self->first_pins = self->pins();
        return self;
    }
};
