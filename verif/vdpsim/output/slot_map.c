#include "output/slot_map.h"

#include "output/drawing.h"

#include <stdlib.h>
#include <string.h>

enum {
    OWNERS = V9938_OWNER_DUMMY + 1,
    LINES = V9938_FRAME_HEIGHT,
    SLOT_CLOCKS = 6,
    LONGEST_CYCLE_CLOCKS = 26, /* a burst of six */
    LINE_HEIGHT = 2,
    LEFT = 84,
    TOP = 76,
    MARGIN = 16,
    TICK = 4,
    CLOCKS_PER_LABEL = 128,
    LINES_PER_LABEL = 20,
    PAPER = 0x14161c,
    INK = 0xd8dae0
};

/* In the legend's order. The bright ones are Okabe and Ito's colours, for colour-blind readers. */
static const struct {
    v9938_owner_t owner;
    uint32_t colour;
    const char *label;
} LEGEND[OWNERS] = {
    {V9938_OWNER_DISPLAY, 0x0072b2, "DISPLAY"}, {V9938_OWNER_SPRITES, 0x009e73, "SPRITES"},
    {V9938_OWNER_REFRESH, 0xcc79a7, "REFRESH"}, {V9938_OWNER_CPU, 0xf0e442, "CPU"},
    {V9938_OWNER_COMMAND, 0xd55e00, "COMMAND"}, {V9938_OWNER_NONE, 0x8a8f99, "FREE"},
    {V9938_OWNER_DUMMY, 0x3a3f4b, "DUMMY"},
};

typedef struct {
    uint8_t ras[LINES][V9938_LINE_CLOCKS]; /* where /RAS falls, 1 + the index in LEGEND; otherwise 0 */
    unsigned cycles[OWNERS];
    int lines;
} field_t;

struct slot_map {
    field_t current, whole;
};

static void on_dram_cycle(void *context, position_t ras, v9938_owner_t owner)
{
    field_t *current = &((slot_map_t *)context)->current;
    if (ras.line >= LINES || ras.line_clock >= V9938_LINE_CLOCKS)
        return;
    uint8_t entry = 0;
    while (LEGEND[entry].owner != owner)
        entry++;
    current->ras[ras.line][ras.line_clock] = 1 + entry;
    current->cycles[entry]++;
    current->lines = ras.line + 1;
}

static void on_field(void *context)
{
    slot_map_t *map = context;
    map->whole = map->current;
    memset(&map->current, 0, sizeof map->current);
}

static void draw_number(const image_t *image, int left, int top, const char *label, unsigned number)
{
    char *text = format_string("%s%s%u", label, *label ? " " : "", number);
    draw_text(image, left, top, text, INK);
    free(text);
}

static void draw_legend(const image_t *image, const field_t *field)
{
    for (int entry = 0; entry < OWNERS; entry++) {
        const int left = LEFT + entry * (V9938_LINE_CLOCKS / OWNERS);
        draw_box(image, left, MARGIN, LETTER_HEIGHT, LETTER_HEIGHT, LEGEND[entry].colour);
        draw_number(image, left + LETTER_HEIGHT + 2 * TICK, MARGIN, LEGEND[entry].label,
                    field->cycles[entry]);
    }
}

static void draw_axes(const image_t *image, const field_t *field)
{
    const int label_top = TOP - LETTER_HEIGHT - 2 * TICK;
    for (int clock = 0; clock < V9938_LINE_CLOCKS; clock += CLOCKS_PER_LABEL) {
        draw_box(image, LEFT + clock, TOP - TICK, 1, TICK, INK);
        draw_number(image, LEFT + clock, label_top, clock ? "" : "CLOCK", clock);
    }
    for (int line = 0; line < field->lines; line += LINES_PER_LABEL) {
        draw_box(image, LEFT - TICK, TOP + line * LINE_HEIGHT, TICK, 1, INK);
        draw_number(image, line ? LEFT - 4 * LETTER_WIDTH : TICK, TOP + line * LINE_HEIGHT,
                    line ? "" : "LINE", line);
    }
}

/* Only fetches come in bursts; those reach to the next cycle. A dark pixel parts neighbours. */
static void draw_line(const image_t *image, const uint8_t *ras, int top)
{
    int next = V9938_LINE_CLOCKS;
    for (int clock = V9938_LINE_CLOCKS - 1; clock >= 0; clock--) {
        if (!ras[clock])
            continue;
        const v9938_owner_t owner = LEGEND[ras[clock] - 1].owner;
        const bool fetch =
            owner == V9938_OWNER_DISPLAY || owner == V9938_OWNER_SPRITES || owner == V9938_OWNER_DUMMY;
        const int room = next - clock;
        const int width = room < SLOT_CLOCKS || (fetch && room <= LONGEST_CYCLE_CLOCKS) ? room : SLOT_CLOCKS;
        draw_box(image, LEFT + clock, top, width - 1, LINE_HEIGHT, LEGEND[ras[clock] - 1].colour);
        next = clock;
    }
}

slot_map_t *slot_map_start(session_t *session)
{
    slot_map_t *map = allocate(sizeof *map);
    session_observe(session,
                    &(observer_t){.context = map, .on_field = on_field, .on_dram_cycle = on_dram_cycle});
    return map;
}

image_t slot_map_draw(const slot_map_t *map)
{
    const field_t *field = map->whole.lines ? &map->whole : &map->current;
    image_t image = image_new(LEFT + V9938_LINE_CLOCKS + MARGIN, TOP + field->lines * LINE_HEIGHT + MARGIN);
    draw_box(&image, 0, 0, image.width, image.height, PAPER);
    draw_legend(&image, field);
    draw_axes(&image, field);
    for (int line = 0; line < field->lines; line++)
        draw_line(&image, field->ras[line], TOP + line * LINE_HEIGHT);
    return image;
}
