/* The kernels for processors with AVX2. A vector holds eight pixels: half a cell, or a whole cell's dots. */
#include "colour.h"
#include "shortcut_kernels.h"

#include <string.h>

#if !defined(V9938_PLAIN) && defined(HAS_AVX2_KERNELS)

#include <immintrin.h>

#define KERNEL static __attribute__((target("avx2"), flatten))
#define HELPER static inline __attribute__((target("avx2"), always_inline))

typedef __m256i vector_t;

HELPER vector_t load(const void *from)
{
    return _mm256_loadu_si256(from);
}

HELPER void store(void *to, vector_t vector)
{
    _mm256_storeu_si256(to, vector);
}

HELPER vector_t each(uint32_t value)
{
    return _mm256_set1_epi32((int)value);
}

HELPER vector_t each_word_at(const uint8_t *bytes)
{
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return each(word);
}

HELPER vector_t eight_bytes(const uint8_t *bytes)
{
    return _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)bytes));
}

/* `on` where the top bit of `choice` is set. */
HELPER vector_t choose(vector_t choice, vector_t on, vector_t off)
{
    return (vector_t)_mm256_blendv_ps((__m256)off, (__m256)on, (__m256)choice);
}

/* By the low three bits of each index. */
HELPER vector_t look_up_8(vector_t table, vector_t index)
{
    return _mm256_permutevar8x32_epi32(table, index);
}

typedef struct {
    vector_t left, right;
} two_t;

HELPER two_t load_two(const uint32_t *table)
{
    return (two_t){load(table), load(table + 8)};
}

/* By the low four bits. */
HELPER vector_t look_up_16(two_t table, vector_t index)
{
    return choose(_mm256_slli_epi32(index, 28), look_up_8(table.right, index), look_up_8(table.left, index));
}

HELPER two_t doubled(vector_t dots)
{
    return (two_t){look_up_8(dots, _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3)),
                   look_up_8(dots, _mm256_setr_epi32(4, 4, 5, 5, 6, 6, 7, 7))};
}

/* --- Layers --- */

HELPER vector_t nibble_pixels(two_t inks, const uint8_t *bytes)
{
    return look_up_16(inks,
                      _mm256_srlv_epi32(each_word_at(bytes), _mm256_setr_epi32(4, 0, 12, 8, 20, 16, 28, 24)));
}

/* The inks of the second half of a dot lie 4 further. */
HELPER vector_t graphic5_pixels(two_t inks, vector_t bits)
{
    const vector_t codes = _mm256_srlv_epi32(bits, _mm256_setr_epi32(6, 4, 2, 0, 14, 12, 10, 8)) & each(3);
    return look_up_8(inks.left, codes | _mm256_set1_epi64x(4LL << 32));
}

/* A pixel of GRAPHIC 7 is the sum of its three guns' pixels. */
#define GREEN(chip, n)     RGB_PIXEL(chip, (n) << 5, 0, n, 0)
#define RED(chip, n)       RGB_PIXEL(chip, (n) << 2, n, 0, 0)
#define FOUR(gun, chip, n) gun(chip, n), gun(chip, (n) + 1), gun(chip, (n) + 2), gun(chip, (n) + 3)
#define GUNS(chip)         FOUR(GREEN, chip, 0), FOUR(GREEN, chip, 4), FOUR(RED, chip, 0), FOUR(RED, chip, 4)
static const uint32_t greens_and_reds[2][16] = {{GUNS(V9938_CHIP_V9938)}, {GUNS(V9938_CHIP_V9958)}};

HELPER vector_t graphic7_dots(const v9938_t *vdp, two_t guns, vector_t bytes)
{
    const __m256 blues = _mm256_broadcast_ps((const void *)graphic7_pixels[vdp->chip]);
    return look_up_8(guns.left, _mm256_srli_epi32(bytes, 5)) |
           look_up_8(guns.right, _mm256_srli_epi32(bytes, 2)) | (vector_t)_mm256_permutevar_ps(blues, bytes);
}

/* Limits two levels to each word, and makes bytes of them as BYTE_OF_5_BITS does. */
HELPER vector_t bytes_of_levels(vector_t levels)
{
    levels = _mm256_min_epi16(_mm256_max_epi16(levels, _mm256_setzero_si256()), _mm256_set1_epi16(31));
    return _mm256_mulhrs_epi16(_mm256_slli_epi16(levels, 4), _mm256_set1_epi16(16846));
}

/* Each half of the vector is a group of four dots. */
HELPER vector_t yjk_dots(const v9938_t *vdp, two_t inks, vector_t bytes, bool yae)
{
    const vector_t low = _mm256_slli_epi32(bytes, 29);
    const vector_t chromas = _mm256_srai_epi32(low | _mm256_srli_epi32(_mm256_slli_epi64(low, 32), 3), 26);
    const vector_t k = _mm256_shuffle_epi32(chromas, 0x55), j = _mm256_shuffle_epi32(chromas, 0xff);
    const vector_t y = _mm256_srli_epi32(bytes, 3);
    const vector_t red = _mm256_add_epi32(y, j), green = _mm256_add_epi32(y, k);
    const vector_t quarters =
        _mm256_sub_epi32(_mm256_add_epi32(_mm256_slli_epi32(y, 3), each(BLUE_QUARTERS(0, 0, 0))),
                         _mm256_add_epi32(_mm256_add_epi32(red, red), green));
    const vector_t red_and_blue =
        _mm256_blend_epi16(_mm256_srai_epi32(quarters, 2), _mm256_slli_epi32(red, 16), 0xaa);
    const vector_t code = _mm256_slli_epi32(bytes, 24);
    const vector_t dots = code | bytes_of_levels(red_and_blue) | _mm256_slli_epi32(bytes_of_levels(green), 8);
    if (!yae)
        return dots;
    const vector_t index = _mm256_srli_epi32(bytes, 4), ink = look_up_16(inks, index);
    const vector_t transparent = _mm256_cmpeq_epi32(index, each(palette_is_transparent(vdp, 0) ? 0 : 16));
    return choose(_mm256_slli_epi32(bytes, 28), choose(transparent, ink, code | (ink & each(~OPAQUE))), dots);
}

HELPER two_t cell_pixels(const v9938_t *vdp, unsigned layer, two_t inks, size_t cell)
{
    const uint8_t *bytes = vdp->display.bytes;
    switch (layer) {
    case V9938_GRAPHIC1: {
        const size_t colours = vdp->display.colours[cell];
        const vector_t on = each(vdp->derived.inks[colours >> 4]),
                       off = each(vdp->derived.inks[colours & 15]);
        const vector_t pattern = _mm256_set1_epi8((char)bytes[cell]);
        return (two_t){
            choose(_mm256_sllv_epi32(pattern, _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 3, 3)), on, off),
            choose(_mm256_sllv_epi32(pattern, _mm256_setr_epi32(4, 4, 5, 5, 6, 6, 7, 7)), on, off)};
    }
    case V9938_MULTICOLOUR:
        return (two_t){each(vdp->derived.inks[bytes[cell] >> 4]), each(vdp->derived.inks[bytes[cell] & 15])};
    case V9938_GRAPHIC4:
        return doubled(nibble_pixels(inks, &bytes[4 * cell]));
    case V9938_GRAPHIC5: {
        const vector_t bits = each_word_at(&bytes[4 * cell]);
        return (two_t){graphic5_pixels(inks, bits), graphic5_pixels(inks, _mm256_srli_epi32(bits, 16))};
    }
    case V9938_GRAPHIC6:
        return (two_t){nibble_pixels(inks, &bytes[8 * cell]), nibble_pixels(inks, &bytes[8 * cell + 4])};
    case V9938_GRAPHIC7:
        return doubled(graphic7_dots(vdp, inks, eight_bytes(&bytes[8 * cell])));
    default:
        return doubled(yjk_dots(vdp, inks, eight_bytes(&bytes[8 * cell]), layer == YAE_LAYER));
    }
}

HELPER void compose_cells(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned layer, size_t first,
                          size_t end)
{
    const two_t inks = load_two(layer == V9938_GRAPHIC7 ? greens_and_reds[vdp->chip] : vdp->derived.inks);
    if (first % 2)
        store(&out[HALF_PIXELS * first], cell_pixels(vdp, layer, inks, first / 2).right);
    for (size_t cell = (first + 1) / 2; cell < end / 2; cell++) {
        const two_t pixels = cell_pixels(vdp, layer, inks, cell);
        store(&out[HALF_PIXELS * (2 * cell)], pixels.left);
        store(&out[HALF_PIXELS * (2 * cell + 1)], pixels.right);
    }
    if (end % 2)
        store(&out[HALF_PIXELS * (end - 1)], cell_pixels(vdp, layer, inks, end / 2).left);
}

HELPER vector_t text_pixels(const v9938_t *vdp, bool text1, two_t colours, size_t half)
{
    const vector_t pattern = _mm256_set1_epi8((char)vdp->display.bytes[text1 ? half / 2 : half]);
    const vector_t bits = !text1     ? _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 0, 0)
                          : half % 2 ? _mm256_setr_epi32(3, 3, 4, 4, 5, 5, 0, 0)
                                     : _mm256_setr_epi32(0, 0, 1, 1, 2, 2, 0, 0);
    return choose(_mm256_sllv_epi32(pattern, bits), colours.left, colours.right);
}

/* Each half but the last writes two pixels too many, which the next puts right. */
HELPER void compose_text(const v9938_t *restrict vdp, uint32_t *restrict out, bool text1, size_t first,
                         size_t end)
{
    if (!text1 && blink_is_on(vdp)) {
        shortcut_portable_kernels.compose[V9938_TEXT2](vdp, out, first, end);
        return;
    }
    const two_t colours = {each(vdp->derived.inks[vdp->reg[7] >> 4]),
                           each(vdp->derived.inks[vdp->reg[7] & 15])};
    size_t half = first;
    if (half % 2 && half + 1 < end) {
        store(&out[TEXT_HALF_PIXELS * half], text_pixels(vdp, text1, colours, half));
        half++;
    }
    for (size_t cell = half / 2; cell < (end - 1) / 2; cell++)
        for (size_t i = 0; i < 2; i++)
            store(&out[TEXT_HALF_PIXELS * (2 * cell + i)], text_pixels(vdp, text1, colours, 2 * cell + i));
    if (end % 2 == 0 && half + 2 <= end)
        store(&out[TEXT_HALF_PIXELS * (end - 2)], text_pixels(vdp, text1, colours, end - 2));
    const vector_t last = text_pixels(vdp, text1, colours, end - 1);
    out += TEXT_HALF_PIXELS * (end - 1);
    _mm_storeu_si128((void *)out, _mm256_castsi256_si128(last));
    _mm_storel_epi64((void *)(out + 4), _mm256_extracti128_si256(last, 1));
}

#define COMPOSER(name, compose, layer)                                                                       \
    KERNEL void name(const v9938_t *vdp, uint32_t *out, size_t first, size_t end)                            \
    {                                                                                                        \
        compose(vdp, out, layer, first, end);                                                                \
    }
COMPOSER(characters, compose_cells, V9938_GRAPHIC1)
COMPOSER(multicolour, compose_cells, V9938_MULTICOLOUR)
COMPOSER(graphic4, compose_cells, V9938_GRAPHIC4)
COMPOSER(graphic5, compose_cells, V9938_GRAPHIC5)
COMPOSER(graphic6, compose_cells, V9938_GRAPHIC6)
COMPOSER(graphic7, compose_cells, V9938_GRAPHIC7)
COMPOSER(text1, compose_text, true)
COMPOSER(text2, compose_text, false)
COMPOSER(yjk, compose_cells, YJK_LAYER)
COMPOSER(yae, compose_cells, YAE_LAYER)

static void undefined(const v9938_t *vdp, uint32_t *out, size_t first, size_t end)
{
    shortcut_portable_kernels.compose[V9938_UNDEFINED_MODE](vdp, out, first, end);
}

/* --- Rows of pixels. Each is covered from both ends by runs that may overlap. --- */

HELPER void fill_run(uint32_t *out, vector_t pixels, size_t count)
{
    for (size_t i = 0; i < count; i += 8)
        store(out + i, pixels);
}

HELPER void copy_run(uint32_t *out, const uint32_t *in, size_t count)
{
    for (size_t i = 0; i < count; i += 8)
        store(out + i, load(in + i) | each(OPAQUE));
}

KERNEL void fill(uint32_t *out, size_t count, uint32_t first, uint32_t second)
{
    const vector_t pixels = _mm256_set1_epi64x((int64_t)((uint64_t)second << 32 | first));
    uint32_t *const end = out + count;
    if (count % 2)
        end[-1] = first;
    uint32_t *const even_end = end - count % 2;
    if (count >= 32) {
        for (; out + 32 < even_end; out += 32)
            fill_run(out, pixels, 32);
        fill_run(even_end - 32, pixels, 32);
    } else if (count >= 16) {
        fill_run(out, pixels, 16);
        fill_run(even_end - 16, pixels, 16);
    } else if (count >= 8) {
        fill_run(out, pixels, 8);
        fill_run(even_end - 8, pixels, 8);
    } else {
        for (size_t i = 0; i < 6 && i + 1 < count; i += 2)
            _mm_storel_epi64((void *)(out + i), _mm256_castsi256_si128(pixels));
    }
}

KERNEL void copy_opaque(uint32_t *out, const uint32_t *in, size_t count)
{
    if (count > 64) {
        for (size_t i = 0; i < count - 64; i += 64)
            copy_run(out + i, in + i, 64);
        copy_run(out + count - 64, in + count - 64, 64);
    } else if (count > 32) {
        copy_run(out, in, 32);
        copy_run(out + count - 32, in + count - 32, 32);
    } else if (count > 16) {
        copy_run(out, in, 16);
        copy_run(out + count - 16, in + count - 16, 16);
    } else if (count >= 8) {
        copy_run(out, in, 8);
        copy_run(out + count - 8, in + count - 8, 8);
    } else {
        for (size_t i = 0; i < 7 && i < count; i++)
            out[i] = in[i] | OPAQUE;
    }
}

/* --- Sprites --- */

/* As sprite_line_shows, sprite_line_colour and display_sprite_pixel. */
HELPER void overlay_halves(const v9938_t *restrict vdp, uint32_t *restrict out, size_t first, size_t end,
                           bool tp, bool graphic5)
{
    const two_t inks = load_two(vdp->derived.sprite_inks);
    const vector_t spread = _mm256_setr_epi32(0x0100, 0x0100, 0x0302, 0x0302, 0x0504, 0x0504, 0x0706, 0x0706);
    for (size_t half = first; half < end; half++) {
        vector_t dots = _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)&vdp->sprites.dots[4 * half]));
        if (_mm256_testz_si256(dots, dots))
            continue;
        dots = _mm256_shuffle_epi8(dots, spread);
        const vector_t clear =
            _mm256_cmpeq_epi32(dots & each(tp ? DOT_OCCUPIED : DOT_COLOUR), _mm256_setzero_si256());
        if (tp)
            dots &= _mm256_cmpeq_epi32(dots & each(DOT_COVERED), _mm256_setzero_si256());
        const vector_t pixels =
            graphic5 ? look_up_8(inks.left, _mm256_srlv_epi32(dots, _mm256_set1_epi64x(2)) & each(3))
                     : look_up_16(inks, dots);
        store(&out[HALF_PIXELS * half], choose(clear, load(&out[HALF_PIXELS * half]), pixels));
    }
}

KERNEL void overlay_sprites(const v9938_t *vdp, uint32_t *out, size_t first, size_t end)
{
    const bool tp = vdp->reg[8] & R8_TP;
    if (vdp->sequencer.mode == V9938_GRAPHIC5)
        overlay_halves(vdp, out, first, end, tp, true);
    else if (tp)
        overlay_halves(vdp, out, first, end, true, false);
    else
        overlay_halves(vdp, out, first, end, false, false);
}

HELPER vector_t each_dot(unsigned value)
{
    return _mm256_set1_epi16((short)value);
}

HELPER vector_t are_none(vector_t dots, unsigned bits)
{
    return _mm256_cmpeq_epi16(dots & each_dot(bits), _mm256_setzero_si256());
}

/* Sixteen dots, as `merged` in sprite_line.c. */
HELPER void draw_dots(v9938_t *vdp, uint16_t *dots, unsigned pattern, stroke_t stroke)
{
    const vector_t bits =
        _mm256_setr_epi16(INT16_MIN, 1 << 14, 1 << 13, 1 << 12, 1 << 11, 1 << 10, 1 << 9, 1 << 8, 1 << 7,
                          1 << 6, 1 << 5, 1 << 4, 1 << 3, 1 << 2, 1 << 1, 1);
    const vector_t drawn = _mm256_cmpeq_epi16(each_dot(pattern) & bits, bits), old = load(dots);
    if (_mm256_testz_si256(old, drawn)) {
        store(dots, old | (drawn & each_dot(stroke.ink | stroke.colliders)));
        return;
    }
    const vector_t ink = each_dot(stroke.ink), colliders = each_dot(stroke.colliders);
    const vector_t same_group = are_none(old ^ ink, DOT_GROUP);
    const vector_t covered = ~(are_none(old, DOT_OCCUPIED) | same_group) & each_dot(DOT_COVERED);
    const vector_t coloured =
        _mm256_blendv_epi8(old | (ink & same_group), (old & each_dot(~(unsigned)DOT_GROUP)) | ink | covered,
                           are_none(old, DOT_COLOUR));
    const vector_t merged = coloured | colliders | _mm256_slli_epi16(old & colliders, 2);
    store(dots, _mm256_blendv_epi8(old, merged, drawn));
    vdp->sprites.any_overlap |= !_mm256_testz_si256(merged & drawn, each_dot(DOT_TWO));
}

KERNEL void draw_sprite(v9938_t *vdp, unsigned place)
{
    enum { LAST_X = 256 - 32 };
    const stroke_t stroke = sprite_line_begin(vdp, place);
    uint32_t bits = stroke_dots(stroke);
    unsigned x = stroke.x;
    if (x > LAST_X) { /* then it is moved in, and what is outside falls off */
        bits = x < 256 ? bits >> (x - LAST_X) : (uint32_t)((uint64_t)bits << -x);
        x = x < 256 ? LAST_X : 0;
    }
    const uint64_t groups = __builtin_bswap64((uint64_t)bits << (32 - x % 8));
    const int empty =
        _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_cvtsi64_si128((int64_t)groups), _mm_setzero_si128()));
    vdp->sprites.cells |= (uint32_t)(uint8_t)~empty << x / 8;
    draw_dots(vdp, &vdp->sprites.dots[x], bits >> 16, stroke);
    if (bits & 0xffff)
        draw_dots(vdp, &vdp->sprites.dots[x + 16], bits, stroke);
}

/* The first byte of every two, from two vectors. */
HELPER vector_t even_bytes(vector_t first, vector_t second)
{
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(first & each_dot(0xff), second & each_dot(0xff)),
                                    0xd8);
}

KERNEL uint32_t all_notable_sprites(const v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned first)
{
    (void)first;
    vector_t y = even_bytes(load(ys), load(ys + 32));
    if (stride == 4)
        y = even_bytes(y, even_bytes(load(ys + 64), load(ys + 96)));
    const vector_t distance = _mm256_sub_epi8(_mm256_set1_epi8((char)vdp->tables.line), y);
    const vector_t beyond = distance & _mm256_set1_epi8((char)-sprites_height(vdp));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_cmpeq_epi8(beyond, _mm256_setzero_si256()) |
        _mm256_cmpeq_epi8(y, _mm256_set1_epi8((char)sprites_end_mark(vdp))));
}

const kernels_t shortcut_avx2_kernels = {{characters, characters, characters, multicolour, graphic4, graphic5,
                                          graphic6, graphic7, text1, text2, undefined, yjk, yae},
                                         overlay_sprites,
                                         fill,
                                         copy_opaque,
                                         draw_sprite,
                                         all_notable_sprites};

#endif
