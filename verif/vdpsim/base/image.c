#include "base/image.h"

#include "base/report.h"

#include <png.h>
#include <stdlib.h>

enum { MAX_FILE_BYTES = 64 << 20, MAX_SIDE = 4096, RGB = 0xffffff, MAGENTA = 0xff00ff };

image_t image_new(int width, int height)
{
    return (image_t){width, height, allocate((size_t)width * (size_t)height * sizeof(uint32_t))};
}

void image_free(image_t *image)
{
    free(image->pixels);
    *image = (image_t){0};
}

static size_t pixel_count(const image_t *image)
{
    return (size_t)image->width * (size_t)image->height;
}

bool image_write(const image_t *image, output_t *output)
{
    uint8_t *bytes = allocate(3 * pixel_count(image));
    for (size_t i = 0; i < pixel_count(image); i++) {
        bytes[3 * i] = (uint8_t)(image->pixels[i] >> 16);
        bytes[3 * i + 1] = (uint8_t)(image->pixels[i] >> 8);
        bytes[3 * i + 2] = (uint8_t)image->pixels[i];
    }
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = PNG_FORMAT_RGB,
        .flags = PNG_IMAGE_FLAG_FAST,
    };
    FILE *stream = output_stream(output);
    bool encoded = png_image_write_to_stdio(&png, stream, false, bytes, 0, NULL);
    free(bytes);
    if (encoded || ferror(stream))
        return output_commit(output);
    refuse("%s: cannot write: %s", output_path(output), png.message);
    output_discard(output);
    return false;
}

static bool decode(image_t *image, png_image *png, const char *path)
{
    if (png->width > MAX_SIDE || png->height > MAX_SIDE)
        return refuse("%s: too large: the limit is %d pixels a side", path, MAX_SIDE);
    png->format = PNG_FORMAT_RGB;
    uint8_t *bytes = allocate((size_t)3 * png->width * png->height);
    bool ok = png_image_finish_read(png, NULL, bytes, 0, NULL);
    if (ok) {
        *image = image_new((int)png->width, (int)png->height);
        for (size_t i = 0; i < pixel_count(image); i++)
            image->pixels[i] = (uint32_t)(bytes[3 * i] << 16 | bytes[3 * i + 1] << 8 | bytes[3 * i + 2]);
    }
    free(bytes);
    return ok || refuse("%s: a damaged PNG file: %s", path, png->message);
}

bool image_read(image_t *image, const char *path)
{
    size_t size;
    uint8_t *file = file_read(path, MAX_FILE_BYTES, &size);
    if (!file)
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION};
    bool ok = png_image_begin_read_from_memory(&png, file, size) ? decode(image, &png, path)
                                                                 : refuse("%s: not a PNG file", path);
    png_image_free(&png);
    free(file);
    return ok;
}

/* Outside the picture, a value that no pixel has. */
static uint32_t pixel_at(const image_t *image, int x, int y)
{
    return x < image->width && y < image->height ? image->pixels[y * image->width + x] & RGB : UINT32_MAX;
}

size_t image_compare(const image_t *actual, const image_t *expected, image_t *difference)
{
    *difference = image_new(actual->width > expected->width ? actual->width : expected->width,
                            actual->height > expected->height ? actual->height : expected->height);
    size_t count = 0;
    for (int y = 0; y < difference->height; y++) {
        for (int x = 0; x < difference->width; x++) {
            uint32_t pixel = pixel_at(actual, x, y);
            bool differs = pixel != pixel_at(expected, x, y);
            difference->pixels[y * difference->width + x] = differs ? MAGENTA : pixel >> 2 & 0x3f3f3f;
            count += differs;
        }
    }
    return count;
}
