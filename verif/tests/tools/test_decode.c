/* The decoder: its words, and that it follows the ports as the chip does. */
#include "engine/decode.h"
#include "fuzz/random.h"
#include "rig/support.h"

#include <stdlib.h>

/* `accesses` is like "w1 04 w1 87 r1 0c". Returns the words for the last. */
static words_t last_words(v9938_chip_t chip, const char *accesses)
{
    decoder_t decoder = {.chip = chip};
    words_t words = {0};
    for (const char *at = accesses; *at; at += at[5] ? 6 : 5) {
        const meaning_t meaning = decode_access(&decoder, at[0] == 'w', (unsigned)(at[1] - '0'),
                                                (uint8_t)strtoul(at + 3, NULL, 16));
        words_clear(&words);
        say_access(&words, &decoder, &meaning);
    }
    return words;
}

static const struct {
    v9938_chip_t chip;
    const char *accesses, *words;
} CASES[] = {
    {V9938_CHIP_V9938, "w1 f4", "port 1: first byte F4h"},
    {V9938_CHIP_V9938, "w1 f4 w1 87", "R#7 = F4h, text colour and backdrop: TC=15 BD=4"},
    {V9938_CHIP_V9938, "w1 62 w1 81", "R#1 = 62h, mode: BL=1 IE0=1 M1=0 M2=0 line-blink=0 SI=1 MAG=0"},
    {V9938_CHIP_V9938, "w1 06 w1 82", "R#2 = 06h, name table or bitmap: A16-A10=01800h"},
    {V9938_CHIP_V9938, "w1 f7 w1 92", "R#18 = F7h, display adjust: up=-1 left=7"},
    {V9938_CHIP_V9938, "w1 08 w1 99", "R#25 = 08h, no register of the V9938"},
    {V9938_CHIP_V9958, "w1 08 w1 99", "R#25 = 08h, mode: CMD=0 VDS=0 YAE=0 YJK=1 WTE=0 MSK=0 SP2=0"},
    {V9938_CHIP_V9958, "w1 0a w1 88", "R#8 = 0Ah, mode: TP=0 CB=0 VR=1 SPD=1"},
    {V9938_CHIP_V9938, "w1 00 w1 c7", "port 1: C7h, no effect"},
    {V9938_CHIP_V9938, "w1 02 w1 8f r1 2d", "S#2 reads 2Dh, flags: TR=0 VR=0 HR=1 BD=0 EO=0 CE=1"},
    {V9938_CHIP_V9938, "w1 02 r1 80",
     "S#0 reads 80h, flags: F=1 5S=0 C=0 sprite=0; port 1 forgets its first byte"},
    {V9938_CHIP_V9938, "w1 03 w1 90 w2 00 w2 00 w2 71 w2 04", "P#4, palette: red=7 green=4 blue=1"},
    {V9938_CHIP_V9938, "w1 05 w1 8e w1 34 w1 52", "VRAM 15234h is set for writing"},
    {V9938_CHIP_V9938, "w1 ff w1 7f w0 01 w0 02", "VRAM 00000h = 02h"},
    {V9938_CHIP_V9938, "w1 06 w1 80 w1 ff w1 7f w0 01 w0 02", "VRAM 04000h = 02h"},
    {V9938_CHIP_V9938, "w1 06 w1 80 w1 ff w1 3f r0 aa", "VRAM 03FFFh reads AAh"},
    {V9938_CHIP_V9938, "w1 24 w1 91 w3 08 w3 00 w3 00 w3 01 w3 00 w3 01 w3 d4 w3 00 w3 11 w3 04 w3 c0",
     "R#46 = C0h, HMMV dx=8 dy=256 nx=256 ny=212 clr=11h DIX"},
    {V9938_CHIP_V9938, "w1 9b w1 ae", "R#46 = 9Bh, LMMM sx=0 sy=0 dx=0 dy=0 nx=0 ny=0 op=TXOR"},
};

START_TEST(accesses_are_put_in_words)
{
    const words_t words = last_words(CASES[_i].chip, CASES[_i].accesses);
    ck_assert_str_eq(words.text, CASES[_i].words);
}
END_TEST

START_TEST(status_bits_are_named)
{
    words_t one = {0}, several = {0};
    say_status_bits(&one, V9938_CHIP_V9938, 2, 0x01);
    ck_assert_str_eq(one.text, "S#2 bit 0, CE");
    say_status_bits(&several, V9938_CHIP_V9958, 1, 0x83);
    ck_assert_str_eq(several.text, "S#1 bit 7; bit 1, ID; bit 0, FH");
}
END_TEST

/* The mode stays as it is, since the chip looks at that only once a line. */
START_TEST(random_accesses_mean_what_the_chip_does)
{
    static v9938_t vdp;
    static uint8_t vram[V9938_VRAM_BYTES];
    decoder_t decoder = {.chip = _i ? V9938_CHIP_V9958 : V9938_CHIP_V9938};
    random_t random = {1};
    v9938_init_chip(&vdp, vram, V9938_RAM_128K, decoder.chip);
    v9938_run(&vdp, V9938_LINE_CLOCKS);
    for (int i = 0; i < 20000; i++) {
        const unsigned port = random_in(&random, 0, 3);
        const bool writes = !one_in(&random, 8);
        const uint8_t value = random_byte(&random);
        decoder_t after = decoder;
        const meaning_t meaning = decode_access(&after, writes, port, value);
        if (meaning.kind == MEANS_REGISTER &&
            (meaning.number < 2 || meaning.number == 9 || meaning.number > 44))
            continue;
        decoder = after;
        if (writes)
            v9938_write(&vdp, port, value);
        else
            v9938_read(&vdp, port);
        v9938_run(&vdp, 200);

        if (meaning.kind == MEANS_VRAM_WRITE)
            ck_assert_uint_eq(v9938_peek_vram(&vdp, meaning.address), value);
        if (meaning.kind == MEANS_PALETTE)
            ck_assert_uint_eq(v9938_peek_palette(&vdp, meaning.number), meaning.value);
        ck_assert_uint_eq(v9938_peek_register(&vdp, 7), decoder.reg[7]);
        ck_assert_uint_eq(v9938_peek_register(&vdp, 17), decoder.reg[17] & 0xbf);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("decode", &tests);
    tcase_add_loop_test(tests, accesses_are_put_in_words, 0, COUNT(CASES));
    tcase_add_test(tests, status_bits_are_named);
    tcase_add_loop_test(tests, random_accesses_mean_what_the_chip_does, 0, 2);
    return suite;
}
