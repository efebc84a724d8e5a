#include "formats/trace.h"

#include <inttypes.h>
#include <stdlib.h>

trace_writer_t trace_write_start(FILE *file, const char *comment, v9938_chip_t chip, unsigned ram,
                                 bool ports_only)
{
    if (comment) {
        char *line = format_string("# %s", comment);
        fprintf(file, "%s\n", make_printable(line));
        free(line);
    }
    ram = ram_with_size(ram);
    /* The oldest version that will do, so that older programs can read it. */
    const bool names_chip = chip == V9938_CHIP_V9958;
    if (names_chip || !ports_only || ram != V9938_RAM_128K)
        fprintf(file, "version %s\nram %u%s\n", names_chip ? "3\nchip v9958" : "2", ram_size(ram),
                ram & V9938_RAM_EXPANSION ? " xram" : "");
    return (trace_writer_t){file, V9938_STROBE_CLOCKS, chip, NULL};
}

static void write_value(FILE *file, const event_t *event, uint8_t all_bits)
{
    fprintf(file, all_bits < 0x10 ? " %x" : " %02x", event->value);
    if ((event->kind == EVENT_READ || event->kind == EVENT_EXPECT) && event->mask != all_bits)
        fprintf(file, "/%02x", event->mask);
}

static void write_pin(FILE *file, const char *keyword, const char *pin, uint8_t all_bits,
                      const event_t *event)
{
    fprintf(file, "%s %s", keyword, pin);
    write_value(file, event, all_bits);
}

void trace_write_event(void *writer, const event_t *event)
{
    trace_writer_t *state = writer;
    FILE *file = state->file;
    if ((event->kind == EVENT_WRITE || event->kind == EVENT_READ) && event->width != state->strobe) {
        state->strobe = event->width;
        fprintf(file, "strobe %u%s\n", event->width, state->comment ? "\t# clocks, from here on" : "");
    }
    fprintf(file, "%" PRIu64 " ", event->clock);
    switch ((event_kind_t)event->kind) {
    case EVENT_WRITE:
    case EVENT_READ:
        fprintf(file, "%c %u", event->kind == EVENT_WRITE ? 'w' : 'r', event->target);
        if (event->kind == EVENT_WRITE || event->mask)
            write_value(file, event, 0xff);
        break;
    case EVENT_SET:
        write_pin(file, "set", input_pins[event->target].name, input_pins[event->target].mask, event);
        break;
    case EVENT_DLCLK:
        fprintf(file, "dlclk %u %u", event->width, event->value);
        break;
    case EVENT_EXPECT:
        if (event->target == OUT_INT_N && event->mask)
            fprintf(file, "int %u", event->value);
        else
            write_pin(file, "expect", output_pins[event->target].name,
                      trace_output_bits(state->chip, event->target), event);
        break;
    case EVENT_NOISE:
        fprintf(file, "noise %u", event->value);
        break;
    case EVENT_END:
        fputs("end", file);
        break;
    }
    if (state->comment)
        fprintf(file, "\t# %s", state->comment);
    fputc('\n', file);
}
