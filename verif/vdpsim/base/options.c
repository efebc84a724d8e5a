#include "base/options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_OPTIONS = 64, FIRST_OPTION = 256, OPERAND = 1, HELP = 'h' };

static given_t *given;

const char *parse_flag(void *target, const char *text)
{
    (void)text;
    *(bool *)target = true;
    return NULL;
}

const char *parse_path(void *target, const char *text)
{
    *(const char **)target = text;
    if (!strcmp(text, "-"))
        return "a file's name, such as /dev/stdout";
    return *text && strncmp(text, "--", 2) != 0 ? NULL : "a file's name";
}

const char *parse_number(void *target, const char *text)
{
    const char *expected = "a whole number, such as 1000 or 1e9";
    char *end;
    errno = 0;
    uint64_t number = strtoull(text, &end, 10);
    unsigned long zeros = 0;
    if (tolower(*end) == 'e' && isdigit(end[1]))
        zeros = strtoul(end + 1, &end, 10);
    if (!isdigit(*text) || *end || errno)
        return expected;
    for (; zeros && number; zeros--)
        if (__builtin_mul_overflow(number, 10, &number))
            return expected;
    *(uint64_t *)target = number;
    return NULL;
}

static bool value_is_optional(const option_t *option)
{
    return option->value && *option->value == '[';
}

void command_print_options(const command_t *command)
{
    enum { COLUMN = 26 };
    for (const option_t *const *table = command->options; *table; table++) {
        for (const option_t *option = *table; option->name; option++) {
            int width =
                printf("  --%s%s%s", option->name, option->value && !value_is_optional(option) ? " " : "",
                       option->value ? option->value : "");
            if (width >= COLUMN - 1) {
                putchar('\n');
                width = 0;
            }
            printf("%*s%s\n", COLUMN - width, "", option->help);
        }
    }
}

static status_t print_help(const command_t *command)
{
    printf("Usage: vdpsim %s %s%s[OPTION]...\n%s\n\n", command->name,
           command->operand ? command->operand : "", command->operand ? " " : "", command->summary);
    command_print_options(command);
    return STATUS_OK;
}

/* Describes the command's options to getopt_long, which will return FIRST_OPTION + an index of `options`. */
static void list_options(const command_t *command, const option_t *options[], struct option longs[])
{
    int count = 0;
    for (const option_t *const *table = command->options; *table; table++) {
        for (const option_t *option = *table; option->name && count < MAX_OPTIONS; option++, count++) {
            int argument = value_is_optional(option) ? optional_argument
                           : option->value           ? required_argument
                                                     : no_argument;
            options[count] = option;
            longs[count] = (struct option){option->name, argument, NULL, FIRST_OPTION + count};
        }
    }
    longs[count] = (struct option){"help", no_argument, NULL, HELP};
}

static bool take_operand(const command_t *command, const char **operands, size_t *count, const char *text)
{
    if (!command->operand || (*count && !command->run_list))
        return refuse("unexpected argument '%s'; see vdpsim %s --help", text, command->name);
    operands[(*count)++] = text;
    return true;
}

static bool take_option(const option_t *option, const char *text)
{
    const char *expected = option->parse(option->target, text);
    return !expected || refuse("--%s: expected %s, not '%s'", option->name, expected, text ? text : "");
}

const given_t *options_given(void)
{
    return given;
}

/* The help calls such a value FILE, or OUT and an ending. */
static bool names_a_file(const option_t *option)
{
    return option->value && (!strcmp(option->value, "FILE") || !strncmp(option->value, "OUT", 3));
}

static char *filled_in(const char *text, const char *name)
{
    char *whole = format_string("%s", "");
    for (const char *mark; *text; text = mark + strlen(NAME_MARK)) {
        mark = strstr(text, NAME_MARK);
        char *start = whole;
        whole = mark ? format_string("%s%.*s%s", start, (int)(mark - text), text, name)
                     : format_string("%s%s", start, text);
        free(start);
        if (!mark)
            break;
    }
    return whole;
}

bool options_fill_in(const char *name)
{
    for (given_t *one = given; one->option; one++) {
        if (!names_a_file(one->option) || !strstr(one->text, NAME_MARK))
            continue;
        one->text = filled_in(one->text, name);
        if (!take_option(one->option, one->text))
            return false;
    }
    return true;
}

/* getopt_long wants "--warn=error", but people also type "--warn error". */
static const char *value_of(const option_t *option, int argc, char **argv)
{
    if (optarg || !value_is_optional(option) || optind == argc)
        return optarg;
    char *typed = format_string("[=%s]", argv[optind]);
    bool is_value = !strcasecmp(typed, option->value);
    free(typed);
    return is_value ? argv[optind++] : NULL;
}

static bool refuse_option(const command_t *command, int code, const char *text)
{
    if (code == ':')
        return refuse("%s needs a value; see vdpsim %s --help", text, command->name);
    if (optopt >= FIRST_OPTION)
        return refuse("%s: this option takes no value", text);
    if (optopt)
        return refuse("unknown option '-%c'; see vdpsim %s --help", optopt, command->name);
    return refuse("unknown or ambiguous option '%s'; see vdpsim %s --help", text, command->name);
}

status_t command_main(const command_t *command, int argc, char **argv)
{
    const option_t *options[MAX_OPTIONS];
    struct option longs[MAX_OPTIONS + 2] = {0};
    list_options(command, options, longs);

    static const char **operands;
    size_t count = 0;
    operands = allocate(argc * sizeof *operands);
    given_t *next = given = allocate(argc * sizeof *given);
    bool ok = true;
    for (int code; ok && (code = getopt_long(argc, argv, "-:h", longs, NULL)) != -1;) {
        if (code == HELP)
            return print_help(command);
        const option_t *option = code >= FIRST_OPTION ? options[code - FIRST_OPTION] : NULL;
        if (code == OPERAND) {
            ok = take_operand(command, operands, &count, optarg);
        } else if (option) {
            *next = (given_t){option, value_of(option, argc, argv)};
            ok = take_option(option, next++->text);
        } else {
            ok = refuse_option(command, code, argv[optind - 1]);
        }
    }
    while (ok && optind < argc)
        ok = take_operand(command, operands, &count, argv[optind++]);
    if (!ok)
        return STATUS_BAD_INPUT;
    return command->run_list ? command->run_list(operands, count) : command->run(*operands);
}
