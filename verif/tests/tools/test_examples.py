"""Each example shows what its comment says, and the manual's pictures are today's."""

from collections import Counter
from itertools import groupby
from pathlib import Path

import pytest
from pictures import BLACK, BLUE, CYAN, GREEN, RED, WHITE, YELLOW, Picture

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES, IMAGES = ROOT / "examples", ROOT / "docs" / "images"
FIELD = 262 * 1368
LIGHT_BLUE = "237"


@pytest.fixture
def show(vdpsim, tmp_path):
    def run(name, fields=None):
        ending = f"{fields * FIELD} end\n" if fields else ""
        (tmp_path / name).write_text((EXAMPLES / name).read_text() + ending)
        vdpsim("run", name, "--engine", "c" if fields else "both", "--warn=error", "--png", "out.png")
        return Picture(tmp_path / "out.png")

    return run


def test_blink(show):
    first_word, second_word = (210, 176, 240, 192), (276, 176, 306, 192)
    on, off = show("blink.vdp"), show("blink.vdp", fields=15)
    assert set(on.colours(first_word)) == {BLACK, YELLOW}
    assert on.colours(second_word) == off.colours(second_word) == off.colours(first_word)
    assert set(off.colours(first_word)) == {WHITE, BLUE}


def test_plot(show):
    picture = show("plot.vdp")
    assert [picture.dot(x, 16) for x in (16, 20, 24, 28, 48)] == [RED, YELLOW, GREEN, LIGHT_BLUE, WHITE]
    assert picture.dot(16, 32) == picture.dot(239, 72) == CYAN
    assert [picture.dot(*place) for place in ((48, 96), (120, 140), (207, 191))] == [RED, YELLOW, GREEN]


def test_scroll(show):
    picture = show("scroll.vdp", fields=52)
    assert [picture.dot(100, y) for y in (15, 16, 31, 32)] == [BLACK, GREEN, GREEN, BLACK]
    assert (picture.dot(160, 128), picture.dot(32, 176)) == (LIGHT_BLUE, RED)


def test_page_flip(show):
    assert show("page-flip.vdp").colours() == {RED: 128 * 128, BLACK: 512 * 384 - 128 * 128}
    assert set(show("page-flip.vdp", fields=18).colours()) == {GREEN, BLACK}


def test_interlace(show):
    picture = show("interlace.vdp")
    assert [picture.at(64, y) for y in range(79, 177)] == [BLACK] + [RED, WHITE] * 48 + [BLACK]


def test_split(show):
    picture = show("split.vdp")
    assert picture.colours((0, 0, 512, 192)) == {BLUE: 512 * 192}
    assert picture.colours((0, 192, 512, 384)) == {GREEN: 512 * 192}


def test_the_manual_has_the_pictures_that_vdpsim_makes(vdpsim):
    vdpsim("run", EXAMPLES / "sunset.vdp", "--warn=error", "--expect-png", IMAGES / "sunset.png")
    vdpsim("run", EXAMPLES / "yjk-scroll.vdp", "--warn=error", "--expect-png", IMAGES / "yjk-scroll.png")


def test_the_manual_has_the_picture_of_the_boot(vdpsim, tmp_path):
    vdpsim("run", "--engine", "c", "--png", "boot.png")
    ours, manuals = (Picture(folder / "boot.png").image for folder in (tmp_path, IMAGES))
    for image in ours, manuals:
        image.paste(0, (400, 194, 432, 210))  # the last digits of C-BIOS's version
    assert (ours.size, ours.tobytes()) == (manuals.size, manuals.tobytes())


SLOT_COLOURS = {
    (0x00, 0x72, 0xB2): "display",
    (0x00, 0x9E, 0x73): "sprites",
    (0xCC, 0x79, 0xA7): "refresh",
    (0xF0, 0xE4, 0x42): "cpu",
    (0xD5, 0x5E, 0x00): "command",
    (0x8A, 0x8F, 0x99): "free",
}


@pytest.mark.parametrize("engine", ["c", "rtl"])
def test_the_slot_map_has_the_measured_schedule(vdpsim, tmp_path, engine):
    vdpsim("run", EXAMPLES / "slots.vdp", "--engine", engine, "--slots", "slots.png")
    image = Picture(tmp_path / "slots.png").image

    def cycles(*rows):
        pixels = (SLOT_COLOURS.get(image.getpixel((x, y))) for y in rows for x in range(image.width))
        return Counter(owner for owner, _ in groupby(pixels) if owner)

    def on_lines(*lines):
        return cycles(*(76 + 2 * line for line in lines))

    assert set(cycles(20)) == set(SLOT_COLOURS.values()), "the legend"
    assert on_lines(5) == {"free": 154, "refresh": 8}
    assert on_lines(40) == {"display": 32, "sprites": 32 + 4 * 6, "free": 31, "refresh": 8}
    assert on_lines(240) == {"display": 32, "free": 88, "refresh": 8}
    everything = on_lines(*range(262))
    assert (everything["cpu"], everything["command"]) == (88, 128 * 28)
    assert image.tobytes() == Picture(IMAGES / "slots.png").image.tobytes()
