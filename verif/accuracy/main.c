#include "accuracy.h"

#include <stdlib.h>
#include <string.h>

enum { THROUGHPUT_TOLERANCE = 3, CPU_PHASES = 18 };

static int rows, misses;

void rig_fail(const char *report)
{
    fprintf(stderr, "accuracy: %s\n", report);
    exit(STATUS_FAILED);
}

void begin_table(const char *title, const char *heading)
{
    printf("\n%s\n  %s\n", title, heading);
}

void report(bool agrees, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_string_list(format, arguments);
    va_end(arguments);
    printf("  %s  %s\n", text, agrees ? "ok" : "OUT OF TOLERANCE");
    free(text);
    rows++;
    misses += !agrees;
}

static void compare_flags(void)
{
    begin_table("Flags and /INT: the position in the line", "event              modes    real chip   ours");
    for (int text = 0; text < 2; text++) {
        FOR_EACH_ROW (row, "flags.csv") {
            const char *event = text_in(row, "event"), *modes = text ? "text" : "graphic";
            int real = number_in(row, modes), tolerance = number_in(row, "tolerance");
            int ours = measure_flag(event, text ? V9938_TEXT2 : V9938_GRAPHIC7, 0, real);
            report(abs(ours - real) <= tolerance, "%-18s %-8s %5d +-%d  %5d", event, modes, real, tolerance,
                   ours);
        }
    }
}

typedef struct {
    int counts, total, worst;
} errors_t;

/* With the CPU writing, the count depends on the phase of its writes, which nobody recorded. The
 * further phases are a billion clocks, so they are left to the C model. */
static void compare_count(const row_t *row, engine_t engine, errors_t errors[2])
{
    bool cpu = number_in(row, "cpu_writes");
    int real = number_in(row, "measured"), low = measure_throughput(row, 0, engine), high = low;
    for (int phase = 1; cpu && phase < CPU_PHASES; phase++) {
        int count = measure_throughput(row, phase, ENGINE_C);
        low = count < low ? count : low;
        high = count > high ? count : high;
    }
    int error = real < low ? low - real : real > high ? real - high : 0;
    errors[cpu].counts++;
    errors[cpu].total += error;
    errors[cpu].worst = error > errors[cpu].worst ? error : errors[cpu].worst;

    char *ours = cpu ? format_string("%d-%d", low, high) : format_string("%d", low);
    report(error <= THROUGHPUT_TOLERANCE, "%-4s %s  %-7s  %s %4s  %-11s  %-7s %9d  %9s",
           text_in(row, "standard"), text_in(row, "lines"), text_in(row, "window"), text_in(row, "command"),
           text_in(row, "row_length"), text_in(row, "setting"), cpu ? "writing" : "idle", real, ours);
    free(ours);
}

static void compare_throughput(engine_t engine)
{
    errors_t errors[2] = {0};
    begin_table("Throughput: GRAPHIC 7 pixels drawn in a fixed window, +-3",
                "field     window   command    setting      CPU     real chip       ours");
    FOR_EACH_ROW (row, "throughput.csv")
        compare_count(row, engine, errors);
    for (int cpu = 0; cpu < 2; cpu++)
        printf("  CPU %s: %d counts, mean error %.1f pixels, worst %d\n", cpu ? "writing" : "idle",
               errors[cpu].counts, (double)errors[cpu].total / errors[cpu].counts, errors[cpu].worst);
}

int main(int argc, char **argv)
{
    if (argc != 2 || (strcmp(argv[1], "c") != 0 && strcmp(argv[1], "both") != 0)) {
        fprintf(stderr,
                "usage: accuracy c|both\nThe engine is that of the throughput; the rest is lock-step.\n");
        return STATUS_BAD_INPUT;
    }
    compare_throughput(strcmp(argv[1], "c") ? ENGINE_BOTH : ENGINE_C);
    compare_slots();
    compare_fetches();
    compare_sprite_reads();
    compare_gaps();
    compare_captures();
    compare_flags();
    compare_fast_writes();
    printf("\n%d of %d rows agree with the real chip. verif/accuracy/data/README.md says who measured it.\n",
           rows - misses, rows);
    return misses ? STATUS_FAILED : STATUS_OK;
}
