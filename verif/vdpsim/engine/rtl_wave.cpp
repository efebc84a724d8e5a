#include "engine/rtl_shim.hpp"

#include <verilated_fst_c.h>

namespace
{
struct Traced : Shim<Traced, MODEL> {
    using Shim::Shim;
    VerilatedFstC file;

    void set_clock(bool level)
    {
        top.clk = level;
        top.eval();
    }

    void edge()
    {
        set_clock(false);
        set_clock(true);
    }
};

bool open_file(rtl_t *rtl, const char *fst_path, const char *const *scopes)
{
    Traced &self = *static_cast<Traced *>(rtl);
    const int every_level = 99;
    for (; *scopes; scopes++)
        self.file.dumpvars(every_level, std::string("TOP.vdpsim_wave.") + *scopes);
    self.top.trace(&self.file, every_level);
    self.file.open(fst_path);
    return self.file.isOpen();
}

template <class Bus> void put_bytes(Bus &bus, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i += 4)
        bus[i / 4] = bytes[i] | bytes[i + 1] << 8 | bytes[i + 2] << 16 | uint32_t(bytes[i + 3]) << 24;
}

// Verilog has a text's first letter in the highest byte.
template <size_t LETTERS, class Bus> void put_text(Bus &bus, const char *text)
{
    uint8_t bytes[LETTERS];
    for (size_t i = LETTERS; i-- > 0;)
        bytes[i] = *text ? *text++ : ' ';
    put_bytes(bus, bytes, LETTERS);
}

void write_sample(rtl_t *rtl, const rtl_sample_t *sample)
{
    Traced &self = *static_cast<Traced *>(rtl);
    self.drive(sample->in, sample->rd);
    self.top.at_clock = sample->clock;
    self.top.at_field = sample->field;
    self.top.at_line = static_cast<uint16_t>(sample->line);
    self.top.at_line_clock = static_cast<uint16_t>(sample->line_clock);
    self.top.model_high = sample->model_pins.high;
    self.top.model_bytes = sample->model_pins.bytes;
    self.top.model_owner = sample->model_probe.owner;
    self.top.model_mode = sample->model_probe.mode;
    self.top.model_command = static_cast<uint8_t>(sample->model_probe.command);
    put_bytes(self.top.all_registers, sample->registers, SAMPLE_REGISTERS);
    put_bytes(self.top.all_status, sample->status, SAMPLE_STATUS);
    put_text<SAMPLE_ACCESS_LETTERS>(self.top.access_text, sample->access);
    put_text<SAMPLE_FAULT_LETTERS>(self.top.fault_text, sample->fault_name);
    self.top.access_place = sample->place;
    self.top.fault_found = sample->fault;
    self.set_clock(true);
    self.file.dump(sample->start_ps);
    self.set_clock(false);
    self.file.dump(sample->middle_ps);
}

void close_file(rtl_t *rtl)
{
    static_cast<Traced *>(rtl)->file.close();
}
} // namespace

rtl_t *OF_CHIP(rtl_traced)(uint32_t seed)
{
    rtl_t *rtl = Traced::open(seed);
    rtl->wave_open = open_file;
    rtl->wave_sample = write_sample;
    rtl->wave_close = close_file;
    return rtl;
}
