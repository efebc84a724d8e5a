"""Reads the pictures that vdpsim writes, in the chip's own colour levels."""

from PIL import Image

# Red, green and blue of the palette after reset, from the data book.
DEFAULT_PALETTE = "000 000 161 373 117 237 511 267 711 733 661 664 141 625 555 777".split()
BLACK, GREEN, BLUE, CYAN, RED, YELLOW, WHITE = (DEFAULT_PALETTE[i] for i in (1, 2, 4, 7, 8, 10, 15))


def levels(rgb):
    return "".join(str(round(channel * 7 / 255)) for channel in rgb)


class Picture:
    def __init__(self, path):
        self.image = Image.open(path).convert("RGB")
        self.size = self.image.size

    def at(self, x, y):
        return levels(self.image.getpixel((x, y)))

    def dot(self, x, y):
        """In the coordinates of a mode with 256 pixels a line."""
        return self.at(2 * x, 2 * y)

    def colours(self, box=None):
        return {levels(rgb): count for count, rgb in self.image.crop(box).getcolors(512)}
