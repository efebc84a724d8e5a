#include "base/jobs.h"

#include "base/files.h"
#include "base/seconds.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORKERS = 256 };
enum { RESULT, OUT = STDOUT_FILENO, ERRORS = STDERR_FILENO, CHANNELS };

typedef struct {
    volatile pid_t process; /* 0 while it has no job */
    int channels[CHANNELS];
    size_t job;
    double began;
} worker_t;

static struct {
    uint64_t index, count;
    const char *name;
} shard = {1, 1, NULL};

static uint64_t workers_chosen;
static worker_t workers[MOST_WORKERS];
static volatile sig_atomic_t interrupted;
static sighandler_t usual_on_int, usual_on_term;

/* --- Options --- */

static const char *parse_shard(void *target, const char *text)
{
    (void)target;
    const size_t length = strcspn(text, "/");
    char *index = format_string("%.*s", (int)length, text);
    const bool parsed =
        text[length] && !parse_number(&shard.index, index) && !parse_number(&shard.count, text + length + 1);
    free(index);
    shard.name = text;
    return parsed && shard.index >= 1 && shard.index <= shard.count ? NULL
                                                                    : "I/N with I from 1 to N, such as 2/8";
}

static const char *parse_workers(void *target, const char *text)
{
    const uint64_t *count = target;
    return !parse_number(target, text) && *count >= 1 && *count <= MOST_WORKERS ? NULL : "1 to 256";
}

const option_t shard_options[] = {
    {"shard", "I/N", "do only share I of N, counted from 1; the N shares make the whole", parse_shard, NULL},
    {0},
};

const option_t job_options[] = {
    {"jobs", "N", "how many to run at a time (default: one on each core)", parse_workers, &workers_chosen},
    {0},
};

bool shard_takes(uint64_t item)
{
    return item % shard.count == shard.index - 1;
}

const char *shard_name(void)
{
    return shard.name;
}

static size_t worker_count(void)
{
    cpu_set_t cores;
    if (workers_chosen)
        return workers_chosen;
    const size_t count = sched_getaffinity(0, sizeof cores, &cores) ? MOST_WORKERS : CPU_COUNT(&cores);
    return count < MOST_WORKERS ? count : MOST_WORKERS;
}

/* --- The pool --- */

static void pass_signal_on(int number)
{
    interrupted = 1;
    for (size_t i = 0; i < MOST_WORKERS; i++)
        if (workers[i].process > 0)
            kill(workers[i].process, number);
}

/* `how` is SIG_BLOCK or SIG_UNBLOCK. */
static void mask_signals(int how)
{
    sigset_t both;
    sigemptyset(&both);
    sigaddset(&both, SIGINT);
    sigaddset(&both, SIGTERM);
    sigprocmask(how, &both, NULL);
}

static void restore_signals(void)
{
    signal(SIGINT, usual_on_int);
    signal(SIGTERM, usual_on_term);
}

_Noreturn static void work(const jobs_t *jobs, const worker_t *worker)
{
    outputs_disown();
    restore_signals();
    mask_signals(SIG_UNBLOCK);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (jobs->cpu_seconds) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){jobs->cpu_seconds, jobs->cpu_seconds + 1});
    }
    workers_chosen = 1; /* for jobs of its own, as the cores are taken */
    for (size_t i = 0; i < MOST_WORKERS; i++)
        workers[i].process = 0;
    dup2(worker->channels[OUT], OUT);
    dup2(worker->channels[ERRORS], ERRORS);
    FILE *result = fdopen(worker->channels[RESULT], "w");
    if (!result)
        out_of_memory();
    exit(jobs->work(jobs->context, worker->job, result));
}

static bool start(const jobs_t *jobs, size_t job)
{
    worker_t *worker = workers;
    while (worker->process)
        worker++;
    *worker = (worker_t){.job = job, .began = wall_seconds()};
    bool opened = true;
    for (size_t i = 0; opened && i < CHANNELS; i++)
        opened = (worker->channels[i] = memfd_create("job", MFD_CLOEXEC)) >= 0;
    fflush(NULL); /* or the child would write it again */
    const pid_t process = opened ? fork() : -1;
    if (!process)
        work(jobs, worker);
    if (process < 0)
        return refuse("cannot start a process: %s; try fewer --jobs", strerror(errno));
    worker->process = process;
    return true;
}

static captured_t collect(int channel)
{
    const off_t size = lseek(channel, 0, SEEK_END);
    char *bytes = allocate((size_t)size + 1);
    const ssize_t got = pread(channel, bytes, (size_t)size, 0);
    close(channel);
    return (captured_t){bytes, got > 0 ? (size_t)got : 0};
}

static worker_t *wait_for_one(int *ending)
{
    for (;;) {
        const pid_t process = wait(ending);
        for (worker_t *worker = workers; worker < workers + MOST_WORKERS; worker++)
            if (worker->process == process)
                return worker;
    }
}

static bool finish_one(const jobs_t *jobs)
{
    int ending;
    worker_t *worker = wait_for_one(&ending);
    worker->process = 0;
    const job_result_t result = {.status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 0,
                                 .signal = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0,
                                 .seconds = wall_seconds() - worker->began,
                                 .result = collect(worker->channels[RESULT]),
                                 .out = collect(worker->channels[OUT]),
                                 .errors = collect(worker->channels[ERRORS])};
    const bool go_on = jobs->done(jobs->context, worker->job, &result);
    free(result.result.bytes);
    free(result.out.bytes);
    free(result.errors.bytes);
    return go_on;
}

status_t jobs_run(const jobs_t *jobs)
{
    interrupted = 0;
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, wait() never sees a child end */
    usual_on_int = signal(SIGINT, pass_signal_on);
    usual_on_term = signal(SIGTERM, pass_signal_on);

    const size_t room = worker_count();
    bool wanted = true, possible = true;
    for (size_t next = 0, running = 0;;) {
        mask_signals(SIG_BLOCK); /* or a job that is just starting would miss one */
        while (wanted && possible && !interrupted && next < jobs->count && running < room) {
            possible = start(jobs, next++);
            running += possible;
        }
        mask_signals(SIG_UNBLOCK);
        if (!running--)
            break;
        wanted = finish_one(jobs) && wanted;
    }
    restore_signals();
    return !possible ? STATUS_BAD_INPUT : interrupted ? STATUS_INTERRUPTED : STATUS_OK;
}
