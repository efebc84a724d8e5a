/* The options that say which chip it is, and what RAM it has. */
#include "run.h"

#include <strings.h>

static session_config_t chosen;
static uint64_t ram_kilobytes;
static bool xram;

static const char *parse_chip(void *target, const char *text)
{
    session_config_t *config = target;
    config->chip = strcasecmp(text, "v9958") ? V9938_CHIP_V9938 : V9938_CHIP_V9958;
    config->chip_chosen = config->chip == V9938_CHIP_V9958 || !strcasecmp(text, "v9938");
    return config->chip_chosen ? NULL : "v9938 or v9958";
}

static const char *parse_ram(void *target, const char *text)
{
    return !parse_number(target, text) && ram_size_exists(*(uint64_t *)target) ? NULL : "16, 32, 64 or 128";
}

const option_t chip_options[] = {
    {"chip", "v9938|v9958", "the chip of an MSX2 (the default), or of an MSX2+", parse_chip, &chosen},
    {0},
};

const option_t ram_options[] = {
    {"ram", "16|32|64|128", "the VRAM that is fitted, in KB (default 128)", parse_ram, &ram_kilobytes},
    {"xram", NULL, "also fit 64 KB of expansion RAM", parse_flag, &xram},
    {0},
};

session_config_t config_chosen(void)
{
    chosen.ram = (unsigned)ram_kilobytes | (xram ? V9938_RAM_EXPANSION : 0);
    return chosen;
}
