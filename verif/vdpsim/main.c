#include "engine/runtime.h"
#include "run.h"
#include "verdict.h"

#include <string.h>

static void print_usage(FILE *stream)
{
    const char *lead = "Usage:";
    for (const command_t *const *command = commands; *command; command++, lead = "      ") {
        const char *operand = (*command)->operand;
        fprintf(stream, "%s vdpsim %s %s%s[OPTION]...\n", lead, (*command)->name, operand ? operand : "",
                operand ? " " : "");
    }
    fprintf(stream, "%s vdpsim --help | --version\n", lead);
}

static status_t print_help(void)
{
    print_usage(stdout);
    puts("Simulates the Yamaha V9938 or V9958: its C model, its RTL, or both in lock-step.\n\nINPUT is one "
         "of:");
    for (const source_t *const *source = sources; *source; source++)
        printf("  %s\n", (*source)->description);
    for (const command_t *const *command = commands; *command; command++) {
        printf("\nvdpsim %s: %s\n", (*command)->name, (*command)->summary);
        command_print_options(*command);
    }
    puts("\nExit status: 0 all well; 1 a mismatch, a broken DRAM limit, a failed expectation or\n"
         "--warn=error; 2 bad input or usage, or an output that could not be written;\n"
         "130 stopped by Ctrl-C (the outputs are still written).");
    return STATUS_OK;
}

static status_t dispatch(int argc, char **argv)
{
    const char *name = argv[0];
    if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help"))
        return print_help();
    if (!strcmp(name, "--version") || !strcmp(name, "-V")) {
        puts("vdpsim " V9938_VERSION);
        return STATUS_OK;
    }
    for (const command_t *const *command = commands; *command; command++)
        if (!strcmp(name, (*command)->name))
            return command_main(*command, argc, argv);
    const char *hint = *name == '-'             ? "; options come after the command"
                       : source_accepting(name) ? "; put run or play before it"
                                                : "";
    refuse("unknown command '%s'%s", name, hint);
    print_usage(stderr);
    return STATUS_BAD_INPUT;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_usage(stderr);
        return STATUS_BAD_INPUT;
    }
    outputs_protect();
    verilated_on_no_memory(out_of_memory);
    verdict_watch(argv + 1);
    return (int)verdict_close(dispatch(argc - 1, argv + 1));
}
