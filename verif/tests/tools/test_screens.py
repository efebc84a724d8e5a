"""Screen files, with the flaws that real ones have."""

import gzip
import struct

import pytest
from pictures import BLACK, BLUE, CYAN, GREEN, RED, WHITE, Picture

ORANGE, VIOLET = "740", "307"


def bsave(data, start=0, end=None):
    return struct.pack("<BHHH", 0xFE, start, start + len(data) - 1 if end is None else end, 0) + data


def packed(data):
    return struct.pack("<BHHH", 0xFD, 0, len(data), 0) + data


def copy(width, height, data):
    return struct.pack("<HH", width, height) + data


def palette(colour):
    red, green, blue = map(int, colour)
    return bytes(2) + bytes([red << 4 | blue, green]) * 15


def vram(*pieces):
    memory = bytearray()
    for address, data in pieces:
        memory += bytes(address - len(memory)) + data
    return bytes(memory)


RED_PAGE = b"\x88" * 128 * 212


@pytest.fixture
def show(vdpsim, tmp_path):
    """Writes the files, and gives the picture of the first."""

    def run(files, *options, engine="c"):
        for name, data in files.items():
            (tmp_path / name).write_bytes(data)
        vdpsim("run", next(iter(files)), "--engine", engine, "--png", "out.png", "--warn=error", *options)
        return Picture(tmp_path / "out.png")

    return run


TILE = vram((0, b"\xf0" * 8), (0x2000, b"\x82" * 8))
MODES = {  # the file, the picture's height, and the first 16 pixels
    "a.sc0": (vram((0, b"\1"), (0x808, b"\xc0" * 8)), 384, None),
    "a.sc1": (TILE, 384, [RED] * 8 + [GREEN] * 8),
    "a.SC2": (vram((0, b"\xf0" * 8), (0x1800, b"\0\1"), (0x2000, b"\x82" * 8)), 384, [RED] * 8 + [GREEN] * 8),
    "a.sc3": (b"\x82" * 1536, 384, [RED] * 8 + [GREEN] * 8),
    "a.SR2": (TILE, 384, [RED] * 8 + [GREEN] * 8),
    "a.sr3": (b"\x82" * 1536, 384, [RED] * 8 + [GREEN] * 8),
    "a.sc4": (TILE, 384, [RED] * 8 + [GREEN] * 8),
    "a.Sc5": (b"\x82" * 4, 424, [RED, RED, GREEN, GREEN] * 4),
    "a.sr6": (b"\x26" * 4, 424, [BLACK, GREEN, BLACK, GREEN] * 4),
    "a.ge7": (b"\x82" * 8, 424, [RED, GREEN] * 8),
    "a.pic": (b"\x1c\xe3" * 4, 424, ["700", "700", "077", "077"] * 4),
}


@pytest.mark.parametrize("name", MODES)
def test_the_ending_gives_the_mode(show, name):
    data, height, first_pixels = MODES[name]
    picture = show({name: bsave(data)})
    assert picture.size == (512, height)
    if first_pixels:
        assert [picture.at(x, 0) for x in range(16)] == first_pixels
    else:
        assert picture.colours()[WHITE] == 4 * 16


def test_80_columns_are_recognised(show):
    text = vram((0, b" " * 1919 + b"\1"), (0x1008, b"\xc0" * 8))
    assert show({"a.sc0": bsave(text)}).colours((492, 368, 498, 384))[WHITE] == 2 * 16


def test_a_short_screen_3_gets_the_names_of_the_bios(show):
    picture = show({"a.sc3": bsave(vram((8 * (5 * 32 + 31) + 7, b"\x88")))})
    assert picture.colours()[RED] == picture.colours((496, 376, 512, 384))[RED] == 16 * 8


@pytest.mark.parametrize(
    "data",
    [
        bsave(RED_PAGE),
        bsave(RED_PAGE, end=len(RED_PAGE)),
        bsave(RED_PAGE, end=0xFFFF),
        bsave(RED_PAGE, start=0x8000),
        bsave(RED_PAGE.ljust(0x8000, b"\0"), start=0x8000, end=0),
        bsave(RED_PAGE) + b"\x1a" * 121,
        RED_PAGE,
        packed(b"\0\0\x88" * 105 + b"\0\xf0\x88" + b"\x0f\x88" + b"\x88") + b"\0" * 9,
    ],
    ids=["exact", "end one too high", "cut short", "page 1", "end wraps", "padded", "no header", "packed"],
)
def test_flaws_do_no_harm(show, data):
    assert show({"a.sr5": data}).colours() == {RED: 512 * 424}


def test_bytes_beyond_the_end_address_are_not_shown(show):
    assert show({"a.sc5": bsave(RED_PAGE[:128]) + b"\xff" * 100}).colours() == {RED: 1024, BLACK: 512 * 422}


@pytest.mark.parametrize(
    "name, data, words",
    [
        ("a.sc8", bsave(RED_PAGE, end=0xFF), "26880 bytes lie beyond the end"),
        ("a.sc5", bsave(RED_PAGE * 2), "beyond a SCREEN 5 picture"),
        ("a.sc2", bsave(RED_PAGE), "beyond a SCREEN 2 picture"),
        ("a.sc5", bsave(RED_PAGE)[:1007], "holds only 1000 of the 27136 bytes"),
        ("a.sr7", packed(RED_PAGE)[:1007], "holds only 1000 of the 27136 bytes"),
        ("a.sri", RED_PAGE, "holds only 27136 of the 108544 bytes"),
        ("a.gl5", copy(256, 212, RED_PAGE[:1000]), "holds only 1000 of the 27136 bytes"),
        ("a.gl5", copy(256, 106, RED_PAGE), "beyond 256 x 106 pixels"),
        ("a.gl5", copy(64, 848, RED_PAGE), "first 212 of its 848 lines"),
    ],
    ids=range(9),
)
def test_data_that_is_left_out_or_missing_is_pointed_out(vdpsim, tmp_path, name, data, words):
    (tmp_path / name).write_bytes(data)
    assert words in vdpsim("run", name, "--engine", "c").stderr


def test_padding_is_not_worth_a_word(vdpsim, tmp_path):
    (tmp_path / "a.sc2").write_bytes(bsave(bytes(0x4000), end=0x4000) + b"\x1a" * 121)
    assert vdpsim("run", "a.sc2", "--engine", "c").stderr == ""


@pytest.mark.parametrize("start", [b"BM", b"\x1f\x8b\x08", b"some words"])
def test_raw_pixels_may_look_like_another_kind_of_file(show, start):
    assert show({"a.sr5": start.ljust(len(RED_PAGE), b"\x44")}).dot(255, 211) == BLUE


def test_raw_pixels_may_look_like_a_header(show):
    picture = show({"a.sr5": b"\xfe\x88" + RED_PAGE[2:]})
    assert (picture.dot(0, 0), picture.dot(255, 211)) == (WHITE, RED)


WITH_TABLE = bsave(vram((0, b"\x88"), (0x7680, palette(ORANGE))))


@pytest.mark.parametrize(
    "files, colour",
    [
        ({"a.sc5": WITH_TABLE}, ORANGE),
        ({"a.sc5": bsave(WITH_TABLE[7:], start=0x8000)}, ORANGE),
        ({"a.sc5": WITH_TABLE[:-5]}, ORANGE),
        ({"a.sc5": WITH_TABLE[:-25]}, RED),
        ({"a.sc5": bsave(vram((0, b"\x88"), (0x7680, bytes(32))))}, RED),
        ({"a.sc5": bsave(b"\x88" * 0x8000)}, RED),
        ({"a.SC5": WITH_TABLE, "A.pl5": palette(VIOLET) + palette(CYAN) * 7}, VIOLET),
        ({"a.sc5": WITH_TABLE, "a.PL5": bsave(palette(VIOLET), start=0x7680)}, VIOLET),
        ({"a.sc5": WITH_TABLE, "a.pl5": b"\xc5packed with Pletter" * 4}, ORANGE),
        ({"a.sc5": WITH_TABLE, "a.pl7": palette(VIOLET)}, ORANGE),
        ({"a.sr7": packed(b"\x88"), "a.pl7": palette(VIOLET)}, VIOLET),
        ({"a.sr7": packed(b"\x88"), "a.pl5": palette(VIOLET)}, VIOLET),
        ({"a.sc2": bsave(vram((0, b"\xff"), (0x1B80, palette(ORANGE)), (0x2000, b"\x80")))}, ORANGE),
        ({"a.sc5": WITH_TABLE, "A.PAL": palette(VIOLET)}, VIOLET),
        ({"a.sc5": WITH_TABLE, "a.pal": palette(CYAN), "a.pl5": palette(VIOLET)}, VIOLET),
        ({"a.sc5": WITH_TABLE, "a.pal": b"JASC-PAL\r\n0100\r\n16\r\n"}, ORANGE),
        ({"a.sc5": WITH_TABLE, "a.pal": b"\1\2\3" * 16}, ORANGE),
        ({"a.sr2": bsave(TILE), "a.pal": bsave(palette(VIOLET), start=0x1B80)}, VIOLET),
        ({"a.gl5": copy(2, 1, b"\x88"), "a.pal": palette(VIOLET)}, VIOLET),
        ({"a.gl7": copy(2, 1, b"\x88"), "a.pl7": palette(VIOLET)}, VIOLET),
    ],
    ids=range(20),
)
def test_the_palette_is_chosen(show, files, colour):
    assert show(files).at(0, 0) == colour


def test_the_palette_option_comes_first(show):
    files = {"a.sc5": WITH_TABLE, "a.pl5": palette(CYAN), "other": palette(VIOLET)}
    assert show(files, "--palette", "other").at(0, 0) == VIOLET


@pytest.mark.parametrize(
    "files",
    [
        {"a.sc5": bsave(b"\x88" * 256), "A.S15": bsave(b"\x44" * 256)},
        {"a.s17": bsave(b"\x44" * 512), "a.sc7": bsave(b"\x88" * 512)},
        {"a.sri": (b"\x88" * 256 + b"\x44" * 256) * 2},
        {"a.S50": bsave(b"\x88" * 256), "a.S51": bsave(b"\x44" * 256)},
        {"a.s71": bsave(b"\x44" * 512), "a.s70": bsave(b"\x88" * 512)},
    ],
    ids=["upper", "lower", "sri", "s50", "s71"],
)
def test_interlaced_pictures_are_woven(show, files):
    picture = show(files, engine="both")
    assert [picture.at(511, y) for y in range(5)] == [RED, BLUE, RED, BLUE, BLACK]


@pytest.mark.parametrize(
    "name, data, rows",
    [
        ("a.GL5", copy(3, 2, b"\x82\x44\x28"), [[RED, GREEN, BLUE], [BLUE, GREEN, RED]]),
        ("a.gl5", bsave(copy(1, 2, b"\x82"), start=0xC000), [[RED], [GREEN]]),
        ("a.gl5", copy(254, 1, b"\x88" * 127), [[RED] * 254]),
        ("a.gl6", copy(3, 2, b"\x8a\x2f"), [[GREEN, BLACK, GREEN], [GREEN, BLACK, GREEN]]),
        ("a.gl7", copy(301, 2, b"\x88" * 150 + b"\x84" + b"\x44" * 150), [[RED] * 301, [BLUE] * 301]),
        ("a.gl8", copy(1, 2, b"\x1c\xe3") + b"\x1a" * 122, [["700"], ["077"]]),
        ("a.cpy", copy(2, 2, b"\x1c\x1c\xe3\xe3"), [["700"] * 2, ["077"] * 2]),
        ("a.dat", copy(2, 2, b"\x88\x44"), [[RED] * 2, [BLUE] * 2]),
    ],
    ids=range(8),
)
def test_a_rectangle_of_copy_lies_at_the_top_left(show, name, data, rows):
    picture = show({name: data})
    pixel_width = 1 if name[-1] in "67" else 2
    for y, row in enumerate([*rows, []]):
        assert [picture.at(pixel_width * x, 2 * y) for x in range(len(row) + 1)] == [*row, BLACK]


def test_other_data_may_still_be_written_to_a_dat_file(vdpsim, tmp_path):
    (tmp_path / "a.vdp").write_text("100 end")
    for _ in range(2):
        vdpsim("run", "a.vdp", "--engine", "c", "--vram", "a.dat")


def test_a_small_ram_shows_what_fits(show, vdpsim):
    assert show({"a.sc5": RED_PAGE}, "--ram", "32").colours() == {RED: 512 * 424}
    assert "a.sc5: this picture needs --ram 32" in vdpsim("run", "a.sc5", "--ram", "16", status=2).stderr


def test_the_recording_of_a_screen_file_replays(show, vdpsim):
    show({"a.sc5": WITH_TABLE}, "--record", "a.vdp")
    vdpsim("run", "a.vdp", "--engine", "c", "--expect-png", "out.png")


@pytest.mark.parametrize(
    "name, data, cause",
    [
        ("a.sc5", b"", "empty"),
        ("a.sri", b"", "empty"),
        ("a.sc5", bsave(b"", end=0x69FF), "only a header"),
        ("a.sr8", packed(b""), "only a header"),
        ("a.sc2", b"\xfe\0\0", "within its 7-byte header"),
        ("a.sc5", bsave(b"abc", start=0x100, end=0x10), "end address"),
        ("a.sr7", packed(b"\0\0\0" * 257), "more than 64 KB"),
        ("a.sr7", packed(b"\0\5"), "first run"),
        ("a.sc8", bytes(70000), "too many"),
        ("a.sc8", bytes(1 << 20), "too large"),
        ("A.SCC", bsave(RED_PAGE), "--chip v9958"),
        ("a.s12", bsave(RED_PAGE), "--chip v9958"),
        ("a.sc5", b"\x89PNG\r\n\x1a\n" + bytes(120), "a PNG picture"),
        ("a.sri", b"\x89PNG\r\n\x1a\n" + bytes(504), "a PNG picture"),
        ("a.pic", b"\xff\xd8\xff\xe1\0\x10Exif" + bytes(118), "a JPEG picture"),
        ("a.pic", b"BM\x80\0\0\0" + bytes(122), "a BMP picture"),
        ("a.sc8", b"\x20\x55-lh5-" + bytes(121), "an LHA archive"),
        ("a.sc5", gzip.compress(b"\x88", mtime=0), "a gzip archive"),
        ("a.sc2", b"<!DOCTYPE html><title>404</title>", "a web page"),
        ("a.sc2", b"\n\n<!DOCTYPE html><title>\xc2\xb7</title>", "a web page"),
        ("a.sc5", b"404: Not Found", "this is text"),
        ("a.sri", bsave(b"", end=0xD3FF), "within its first line"),
        ("a.sc5", bsave(b"", end=0x69FF) + b"\x1a" * 121, "only a header"),
        ("a.sc2", bsave(b"\xc9", start=0xC000), "starts at C000h"),
        ("a.sc5", bsave(palette(ORANGE), start=0x7680), "starts at 7680h"),
        ("a.sc5", bsave(palette(ORANGE), start=0xF680), "starts at F680h"),
        ("a.gl5", copy(16, 16, b""), "only a header"),
        ("a.gl5", copy(300, 2, bytes(300)), "300 x 2 pixels"),
        ("a.gl8", copy(0, 9, bytes(9)), "0 x 9 pixels"),
        ("a.gl5", bsave(RED_PAGE), "not a COPY file of SCREEN 5"),
    ],
    ids=range(30),
)
def test_a_bad_file_is_refused_by_name_and_cause(vdpsim, tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    message = vdpsim("run", name, "--png", "out.png", status=2).stderr
    assert f"{name}: " in message
    assert cause in message
    assert not (tmp_path / "out.png").exists()
