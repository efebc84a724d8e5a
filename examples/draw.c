/* Draws colour bars with the command engine and writes the field to standard output as a PPM picture.
 *
 *     cc draw.c $(pkg-config --cflags --libs v9938) -o draw && ./draw > bars.ppm
 */
#include <stdio.h>
#include <v9938.h>

enum { NTSC_LINES = 262, HMMV = 0xc0, STATUS_2_CE = 0x01 };

static v9938_t vdp;
static uint8_t vram[V9938_VRAM_BYTES];
static uint32_t frame[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH];

static void set_register(uint8_t number, uint8_t value)
{
    v9938_write(&vdp, 1, value);
    v9938_write(&vdp, 1, 0x80 | number);
}

static void fill(uint8_t x, uint8_t y, uint8_t width, uint8_t height, uint8_t colour)
{
    const uint8_t command[] = {x, 0, y, 0, width, 0, height, 0, (uint8_t)(colour * 0x11), 0, HMMV};
    set_register(17, 36); /* port 3 fills R#36 and onwards */
    for (size_t i = 0; i < sizeof command; i++)
        v9938_write(&vdp, 3, command[i]);

    set_register(15, 2);
    do
        v9938_run(&vdp, V9938_LINE_CLOCKS);
    while (v9938_read(&vdp, 1) & STATUS_2_CE);
}

int main(void)
{
    v9938_init(&vdp, vram, V9938_RAM_128K);
    v9938_set_frame(&vdp, frame[0], V9938_FRAME_WIDTH);

    set_register(8, 0x0a); /* 64K chips, no sprites */
    set_register(0, 0x06); /* GRAPHIC 4 */
    set_register(2, 0x1f);
    set_register(1, 0x40);              /* display on */
    v9938_run(&vdp, V9938_LINE_CLOCKS); /* the mode is latched once a line */
    for (uint8_t colour = 0; colour < 16; colour++)
        fill((uint8_t)(16 * colour), 0, 16, 192, colour);

    /* The rest of this field, then a whole one. */
    v9938_run(&vdp, v9938_clocks_to_field_end(&vdp));
    v9938_run(&vdp, v9938_clocks_to_field_end(&vdp));

    printf("P6 %d %d 255\n", V9938_FRAME_WIDTH, NTSC_LINES);
    for (int y = 0; y < NTSC_LINES; y++)
        for (int x = 0; x < V9938_FRAME_WIDTH; x++)
            for (int shift = 16; shift >= 0; shift -= 8)
                putchar((int)(frame[y][x] >> shift & 0xff));
    return fflush(stdout) == 0 ? 0 : 1;
}
