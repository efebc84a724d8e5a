#include "Vvdpsim_wave.h"
#include "engine/rtl_shim.hpp"

#include <verilated_fst_c.h>

namespace
{
struct Traced : Shim<Traced, Vvdpsim_wave> {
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
} // namespace

rtl_t *rtl_open_traced(uint32_t seed)
{
    return Traced::open(seed);
}

void rtl_wave_open(rtl_t *rtl, const char *fst_path, const char *const *scopes)
{
    Traced &self = *static_cast<Traced *>(rtl);
    const int every_level = 99;
    for (; *scopes; scopes++)
        self.file.dumpvars(every_level, std::string("TOP.vdpsim_wave.") + *scopes);
    self.top.trace(&self.file, every_level);
    self.file.open(fst_path);
}

void rtl_wave_sample(rtl_t *rtl, const rtl_sample_t *sample)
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
    self.set_clock(true);
    self.file.dump(sample->start_ps);
    self.set_clock(false);
    self.file.dump(sample->middle_ps);
}

void rtl_wave_close(rtl_t *rtl)
{
    static_cast<Traced *>(rtl)->file.close();
}

#if __has_include(<gtkwave/fstapi.h>)
#include <gtkwave/fstapi.h>

bool rtl_wave_to_vcd(const char *fst_path, FILE *vcd)
{
    auto *reader = fstReaderOpen(fst_path);
    if (!reader)
        return false;
    fstReaderSetVcdExtensions(reader, false);
    bool ok = fstReaderProcessHier(reader, vcd);
    fstReaderSetFacProcessMaskAll(reader);
    ok = ok && fstReaderIterBlocks(reader, nullptr, nullptr, vcd);
    fstReaderClose(reader);
    return ok;
}
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

// The newest Verilators come without an FST reader, so GTKWave's converter does the work.
bool rtl_wave_to_vcd(const char *fst_path, FILE *vcd)
{
    const char *const arguments[] = {"fst2vcd", "-f", fst_path, nullptr};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(vcd), STDOUT_FILENO);
    pid_t child;
    int status =
        posix_spawnp(&child, arguments[0], &actions, nullptr, const_cast<char **>(arguments), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status)
        fputs("vdpsim: built with this Verilator, VCD needs fst2vcd, which comes with GTKWave\n", stderr);
    return !status && waitpid(child, &status, 0) == child && !status;
}
#endif
