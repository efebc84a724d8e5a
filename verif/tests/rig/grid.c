#include "rig/grid.h"

#include "rig/table.h"

const setting_t schedule_settings[SETTINGS] = {{"blank", "blank", V9938_GRAPHIC4, true, false},
                                               {"bitmap", "bitmap", V9938_GRAPHIC4, false, true},
                                               {"bitmap_spr", "bitmap_spr", V9938_GRAPHIC4, false, false},
                                               {"char", "char1", V9938_GRAPHIC2, false, false},
                                               {"char", "char2", V9938_GRAPHIC3, false, false},
                                               {"text", "text", V9938_TEXT2, false, false}};

void show_setting(setting_t setting)
{
    show(setting.mode);
    if (setting.blanked)
        clear_bits(1, R1_BL);
    if (setting.sprites_off)
        set_bits(8, R8_SPD);
}

clock_number_t clock_of(grid_t position)
{
    int x = (int)(position % GRID);
    return position / GRID * LINE + x + (x > 1322) + (x > 1326) + (x > 1330) + (x > 1334);
}

grid_t grid_of(clock_number_t clock)
{
    grid_t position = clock / LINE * GRID + clock % LINE;
    while (position && clock_of(position - 1) >= clock)
        position--;
    return position;
}

static grid_t find_slot(const char *schedule, grid_t earliest, bool for_cpu)
{
    grid_t best = INT64_MAX;
    FOR_EACH_ROW (row, "access-slots.csv") {
        if (!row_has(row, "schedule", schedule) || (for_cpu && !number_in(row, "cpu")))
            continue;
        grid_t slot = earliest / GRID * GRID + number_in(row, "grid");
        while (dot_start(slot) < earliest)
            slot += GRID;
        if (slot < best)
            best = slot;
    }
    return best;
}

grid_t command_slot(const char *schedule, grid_t earliest)
{
    return find_slot(schedule, earliest, false);
}

grid_t cpu_slot(const char *schedule, grid_t earliest)
{
    return find_slot(schedule, earliest, true);
}
