/* Simulates one board's design from its pins, and compares its video with the C model's. */
#include "board.h"
#include "reference.h"
#include "scenes.h"
#include "screen_watch.h"
#include "sdram_model.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    bool faulty = argc == 3 && strcmp(argv[2], "--faulty-vram") == 0;
    if (argc != 2 && !faulty) {
        fprintf(stderr, "Usage: %s DIRECTORY-FOR-PICTURES [--faulty-vram]\n", argv[0]);
        return 2;
    }
    for (int location = 0; location < V9938_BANK_BYTES; location++)
        sdram_preload((uint32_t)location, (uint32_t)reference_initial_word(location));
    picture_directory = argv[1];
    board_start();
    (faulty ? watch_faulty_demo : board.demo ? watch_demo : play_cpu_scenes)();
    printf("%s: passed, %u frames compared\n", argv[1], monitor.frames);
    return 0;
}
