#include "check/aspects.h"

#include "base/report.h"

#include <string.h>

/* The evidence is the weakest that docs/accuracy.md gives for the usual uses of the aspect. */
const aspect_text_t ASPECT_TEXT[ASPECTS] = {
    [ASPECT_RUN] = {"run", "The simulation stops", "No stimulus stops the chip.", "data book"},
    [ASPECT_VRAM] = {"vram", "VRAM", "Port 0 and the commands leave the chip's bytes in VRAM.", "emulator"},
    [ASPECT_PORT0] = {"port0", "Reads of port 0",
                      "Port 0 gives the byte that was fetched ahead, from an address that writes share.",
                      "die"},
    [ASPECT_OTHER_PORTS] = {"ports2-3", "Reads of ports 2 and 3", "Ports 2 and 3 read FFh.", "emulator"},
    [ASPECT_PICTURE] = {"picture", "The picture",
                        "VRAM, the registers and the palette give the chip's picture.", "emulator"},
    [ASPECT_F] = {"F", "F, the flag for the picture's end",
                  "F rises after the last line of the picture, and a read of S#0 clears it.", "measured"},
    [ASPECT_5S] = {"5S", "5S, the flag for too many sprites",
                   "5S rises when a shown line has too many sprites, and a read of S#0 clears it.",
                   "emulator"},
    [ASPECT_C] = {"C", "C, the flag for a collision of sprites",
                  "C rises when two sprites overlap in the picture, and a read of S#0 clears it.",
                  "emulator"},
    [ASPECT_SPRITE_NUMBER] = {"sprite-number", "The sprite number in S#0",
                              "S#0 names the first sprite too many, or else the last that was looked at.",
                              "emulator"},
    [ASPECT_FH] = {"FH", "FH, the flag of the line interrupt",
                   "FH rises on the line that R#19 names, and lasts only while IE1 is set.", "measured"},
    [ASPECT_TR] = {"TR", "TR, the flag for a transfer",
                   "Only HMMC, LMMC and LMCM set TR. A write to R#44 or a read of S#7 clears it.",
                   "software"},
    [ASPECT_BD] = {"BD", "BD, the flag of SRCH", "SRCH sets BD on a find, and only a read of S#9 clears it.",
                   "measured"},
    [ASPECT_CE] = {"CE", "CE, the flag for a running command",
                   "CE falls once a command has done its last access.", "measured"},
    [ASPECT_COLLISION_XY] = {"S3-S6", "The collision's coordinates in S#3 to S#6",
                             "The first collision leaves X + 12 and Y + 7 in S#3 to S#6, until S#5 is read.",
                             "emulator"},
    [ASPECT_COLOUR] = {"S7", "The colour in S#7", "S#7 is R#44, which only the CPU, POINT and LMCM change.",
                       "data book"},
    [ASPECT_BORDER_X] = {"S8-S9", "The X in S#8 and S#9", "S#8 and S#9 hold the X at which SRCH stopped.",
                         "measured"},
    [ASPECT_FIXED_BITS] = {"fixed-bits", "The fixed bits of the status registers",
                           "The unused bits of S#2, S#4, S#6 and S#9 read 1, and S#10 to S#15 read FFh.",
                           "emulator"},
    [ASPECT_LOOSE_BITS] = {"HR-VR-EO-ID", "HR, VR, EO or the chip's number",
                           "HR, VR and EO follow the beam, and S#1 holds the chip's number.", "measured"},
    [ASPECT_INT] = {"int", "/INT", "/INT is low while F is set with IE0, or FH with IE1.", "measured"},
};

uint8_t aspect_bits(aspect_t aspect, unsigned number)
{
    static const uint8_t BITS[ASPECTS][16] = {
        [ASPECT_F] = {[0] = 0x80},
        [ASPECT_5S] = {[0] = 0x40},
        [ASPECT_C] = {[0] = 0x20},
        [ASPECT_SPRITE_NUMBER] = {[0] = 0x1f},
        [ASPECT_FH] = {[1] = 0x01},
        [ASPECT_TR] = {[2] = 0x80},
        [ASPECT_BD] = {[2] = 0x10},
        [ASPECT_CE] = {[2] = 0x01},
        [ASPECT_COLLISION_XY] = {[3] = 0xff, 0x01, 0xff, 0x03},
        [ASPECT_COLOUR] = {[7] = 0xff},
        [ASPECT_BORDER_X] = {[8] = 0xff, 0x01},
        [ASPECT_LOOSE_BITS] = {[1] = 0x3e, 0x62},
        [ASPECT_FIXED_BITS] =
            {[1] = 0xc0, 0x0c, [4] = 0xfe, [6] = 0xfc, [9] = 0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff},
    };
    return BITS[aspect][number];
}

uint8_t beam_bits(unsigned number)
{
    return aspect_bits(ASPECT_F, number) | aspect_bits(ASPECT_5S, number) | aspect_bits(ASPECT_C, number) |
           aspect_bits(ASPECT_SPRITE_NUMBER, number) | aspect_bits(ASPECT_FH, number) |
           aspect_bits(ASPECT_COLLISION_XY, number) | aspect_bits(ASPECT_LOOSE_BITS, number);
}

uint8_t command_bits(unsigned number)
{
    return aspect_bits(ASPECT_TR, number) | aspect_bits(ASPECT_BD, number) | aspect_bits(ASPECT_CE, number) |
           aspect_bits(ASPECT_COLOUR, number) | aspect_bits(ASPECT_BORDER_X, number);
}

const char *evidence_meaning(const char *evidence)
{
    static const char *const MEANINGS[][2] = {
        {"measured", "seen on a real chip"},
        {"die", "traced from a photograph of the V9958's silicon"},
        {"data book", "stated by Yamaha, but we know of no test"},
        {"software", "a program that works on real machines needs it"},
        {"emulator", "only what emulators do, so the chip may differ"},
        {"choice", "our guess, so your core may well be right"},
    };
    for (size_t i = 0; i < COUNT(MEANINGS); i++)
        if (!strcmp(evidence, MEANINGS[i][0]))
            return MEANINGS[i][1];
    return "see accuracy.md";
}
