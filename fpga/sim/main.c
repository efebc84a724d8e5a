/* Simulates one board's design from its pins, and compares its video with the C model's. */
#include "board.h"
#include "monitor.h"
#include "reference.h"
#include "scenes.h"
#include "sdram_model.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "Usage: %s DIRECTORY-FOR-PICTURES\n", argv[0]);
        return 2;
    }
    for (int location = 0; location < V9938_BANK_BYTES; location++)
        sdram_preload((uint32_t)location, (uint32_t)reference_initial_word(location));
    board_start();
    (board.demo ? watch_demo : play_cpu_scenes)(argv[1]);
    printf("%s: passed, %u frames compared\n", argv[1], monitor.frames);
    return 0;
}
