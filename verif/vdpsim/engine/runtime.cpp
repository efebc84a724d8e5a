// Built in place of Verilator's verilated_fst_c.cpp, which it includes.
#include "engine/runtime.h"

#include <cerrno>
#include <cstdlib>
#include <sys/mman.h>
#include <unistd.h>
#include <verilated_fst_c.h>

namespace
{
void (*on_failure)(void *context);
void *failure_context;

void require(bool succeeded)
{
    if (!succeeded)
        on_failure(failure_context);
}

void *require_memory(void *block)
{
    require(block && block != MAP_FAILED);
    return block;
}

// The library clears errno here and there, but only after it has flushed what it wrote.
int require_flush(FILE *file)
{
    require(!fflush(file) && !ferror(file));
    return 0;
}

// A short write sets no errno; the one after it does.
ssize_t require_write(int descriptor, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(descriptor, static_cast<const char *>(bytes) + done, size - done);
        require(count > 0);
        done += static_cast<size_t>(count);
    }
    return static_cast<ssize_t>(size);
}
} // namespace

void verilated_on_no_memory(void (*give_up)())
{
    std::set_new_handler(give_up);
}

void fst_begin(void (*give_up)(void *context), void *context)
{
    on_failure = give_up;
    failure_context = context;
    errno = 0;
}

// Other values are left behind by calls that do no harm by failing, such as removing an absent file.
void fst_end()
{
    for (const int error : {EDQUOT, EFBIG, EIO, EMFILE, ENFILE, ENOSPC, EPIPE})
        require(errno != error);
}

#if __has_include(<gtkwave/fstapi.h>)
#define malloc(...)  require_memory(malloc(__VA_ARGS__))
#define calloc(...)  require_memory(calloc(__VA_ARGS__))
#define realloc(...) require_memory(realloc(__VA_ARGS__))
#define mmap(...)    require_memory(mmap(__VA_ARGS__))
#define write(...)   require_write(__VA_ARGS__)
#define fflush(file) require_flush(file)
#include <verilated_fst_c.cpp>

const bool fst_has_reader = true;

bool fst_to_vcd(const char *fst_path, FILE *vcd)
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
// The newest writer notices some failures, and then calls std::abort.
#define abort() exit((require(false), EXIT_FAILURE))
#include <verilated_fst_c.cpp>

const bool fst_has_reader = false;

bool fst_to_vcd(const char *, FILE *)
{
    return false;
}
#endif
