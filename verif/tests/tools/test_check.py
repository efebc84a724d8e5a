"""`vdpsim check` as a core's maintainer uses it. test_stand_ins.py has the longer runs."""

import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from programs import ROOT
from stand_ins import check, verdicts

TEMPLATE = ROOT / "examples/check/adapter.v"
RTL = ROOT / "rtl/v9938.f"
MAGENTA = (255, 0, 255)

# An HMMV of 8 by 2 pixels in GRAPHIC 5.
FILL = """1000 w 1 08
+48 w 1 80 0a 88 24 91
+2000 w 3 00
+48 w 3 00 04 00 08 00 02 00 5a 00 c0
"""


def test_a_report_has_the_rule_the_evidence_and_what_shows_it(tmp_path):
    only = ["--only=mode-g4", "--only=mode-g5", "--only=hmmv-g5", "--only=collision-y", "--only=vram-g4"]
    faults = {"first_two_dots": 1, "bytes_ignore_nx": 1, "collision_y_is_greater": 1}
    text = check(tmp_path, *only, "--report", "a <b>", "--junit", "r.xml", status=1, **faults).stdout
    assert "5 cases: 4 new and 0 changed differences, from 3 causes" in text
    assert "The picture, at its left edge only: 2 cases" in text and "in columns 0-3 " in text
    assert re.search(r"Rule: HMMV fills .*\n +Evidence: data book", text)
    assert re.search(r"\(X 260, Y 9\) .* by line \d+: HMMV dx=248 dy=9 nx=12", text)
    assert re.search(r"collision-y\n.*\n +Evidence: emulator .*\n.*\n.* line \d+: S#5", text)
    assert {name for name, (kind, _) in verdicts(tmp_path / "r.xml").items() if kind == "failure"} == {
        "mode-g4 picture", "mode-g5 picture", "hmmv-g5 vram", "collision-y S3-S6",
    }  # fmt: skip

    report = tmp_path / "a <b>"
    links = set(re.findall(r'href="([^"]+)"', (report / "index.html").read_text()))
    assert links == {str(path.relative_to(report)) for path in (report / "cases").iterdir()}
    assert {"cases/hmmv-g5-vram.png", "cases/hmmv-g5.vdp", "cases/collision-y.vcd"} < links
    assert "<pre>\n<b>5 cases: 4 new" in (report / "index.html").read_text()
    assert "Lead at 60 Hz" in (report / "report.txt").read_text()
    picture = Image.open(report / "cases/mode-g4.png").convert("RGB")
    marked = {
        x for x in range(picture.width) for y in range(40, 420, 2) if picture.getpixel((x, y)) == MAGENTA
    }
    assert marked >= set(range(1060, 1064)) and max(marked) == 1063

    # The 126 wrong bytes are too wide for a closer view, so each wrong nibble has 2 by 2 pixels.
    vram = Image.open(report / "cases/hmmv-g5-vram.png").convert("RGB").crop((1060, 0, 1584, 306))
    assert 126 * 4 <= {colour: count for count, colour in vram.getcolors()}[MAGENTA] <= 126 * 8

    # The trace of the report shows the fault again, and a mended core takes its exhibits away.
    again = [report / "cases/hmmv-g5.vdp", "--only=*hmmv-g5*", "--report", report]
    assert "VRAM, as HMMV writes it: 2 cases" in check(tmp_path, *again, status=1, bytes_ignore_nx=1).stdout
    check(tmp_path, *again)
    assert not list(report.glob("cases/*hmmv*.png"))


def test_only_new_and_changed_differences_fail(tmp_path):
    known = tmp_path / "known.txt"
    only = ["--only=status-*", "--only=carry-wraps"]
    check(tmp_path, *only, "--write-known", known, s6_fixed_bits=1)
    assert re.fullmatch(r"#.*\nstatus-fixed-s6 +fixed-bits +[0-9a-f]{8} +#.*\n", known.read_text())

    check(tmp_path, *only, "--known", known, "--junit", "r.xml", s6_fixed_bits=1, lead=77, slow=2)
    assert [(name, kind) for name, (kind, _) in verdicts(tmp_path / "r.xml").items()] == [
        ("status-fixed-s6 fixed-bits", "skipped")
    ]
    assert (
        "1 new and 0 changed"
        in check(tmp_path, *only, "--known", known, status=1, s6_fixed_bits=1, s10_reads_0=1).stdout
    )
    assert re.search("now pass\n.*:2: status-fixed-s6", check(tmp_path, *only, "--known", known).stdout)

    # Writing it again keeps the user's reasons, and what it says of cases that do not run.
    known.write_bytes("status-fixed-s6\tFIXED-BITS 0123ABCD # ours\r\nmode-* * # later".encode("utf-16"))
    assert "0 new and 1 changed" in check(tmp_path, *only, "--known", known, status=1, s6_fixed_bits=1).stdout
    check(tmp_path, *only, "--known", known, "--write-known", known, s6_fixed_bits=1)
    assert re.fullmatch(
        r"mode-\* +\* +# later\nstatus-fixed-s6 +fixed-bits +(?!0123abcd)\w{8} +# ours\n", known.read_text()
    )


def test_an_entry_passes_only_once_all_that_it_covers_has_a_verdict(tmp_path):
    known = tmp_path / "known.txt"
    known.write_text("status-fixed-s? fixed-bits\nline-g4 vram 0123abcd\ntiming int-line\n")
    only = ["--only=status-fixed-s4", "--only=line-g4", "--only=timing"]
    assert (
        "now pass" not in check(tmp_path, *only, "--known", known, "--write-known", known, crashes=1).stdout
    )
    assert [line.split()[1] for line in known.read_text().splitlines()] == [
        "fixed-bits",
        "vram",
        "int-line",
        "run",
    ]


def test_pictures_go_by_their_group_unless_the_mode_itself_is_wrong(tmp_path):
    only = ["--only=mode-g1", "--only=sprite-crowd-g[12]"]
    assert "group 'sprites': 2 cases" in check(tmp_path, only[1], status=1, pattern_of_name_before=1).stdout
    assert "GRAPHIC 1: 2 cases" in check(tmp_path, *only, status=1, pattern_of_name_before=1).stdout


def test_a_file_that_the_core_cannot_read_is_named(tmp_path):
    assert "absent.hex" in check(tmp_path, "--only=ce", lacks_file=1).stderr


def test_a_users_traces_are_paced_and_can_be_known(tmp_path):
    (tmp_path / "my traces").mkdir()
    (tmp_path / "my traces/waits #1.vdp").write_text(FILL + "+2000 w 3 00\n+48 w 1 02 8f\n+48 r 1\n")
    (tmp_path / "my traces/hurries.vdp").write_text(FILL + "+48 w 1 00 ae\n")
    words = ["my traces", "--only=*.vdp", "--junit=r.xml"]
    check(tmp_path, *words, "--write-known=known", bytes_ignore_nx=1, slow=8, no_busy=1)
    assert [line.split()[:2] for line in (tmp_path / "known").read_text().splitlines()[1:]] == [
        ["my?traces/waits??1.vdp", "vram"]
    ]
    text = check(tmp_path, *words, "--known=known", bytes_ignore_nx=1, fast=1).stdout
    assert "hurries.vdp: counts only with --strict, as it disturbs" in text
    found = verdicts(tmp_path / "r.xml")
    assert "known" in found.pop("my traces/waits #1.vdp vram")[1]
    assert "speed" in found.pop("my traces/hurries.vdp vram")[1]
    assert not found


def test_the_shards_make_the_whole(tmp_path):
    def names(*words):
        check(tmp_path, "--only=carry-*", "--junit=r.xml", *words)
        return [test.get("name") for test in ElementTree.parse(tmp_path / "r.xml").iter("testcase")]

    first, second = names("--shard=1/2"), names("--shard=2/2")
    assert first and second and sorted(first + second) == sorted(names())


@pytest.mark.parametrize(
    "slip, hint",
    [
        (1, "red, green and blue never change"),
        (2, "check the order of red, green and blue"),
        (4, "peek_address counts as GRAPHIC 4 does"),
        (5, "cd_out holds the byte"),
        (6, "it is active low"),
        (7, "busy is high while no command runs"),
    ],
)
def test_a_broken_adapter_gets_a_hint(tmp_path, slip, hint):
    assert hint in check(tmp_path, "--only=mode-g4", "--junit=r.xml", status=2, slip=slip).stderr
    assert [kind for kind, text in verdicts(tmp_path / "r.xml").values() if hint in text] == ["error"]


def test_a_wrong_clock_ratio_gets_the_right_one_as_a_hint(tmp_path):
    assert "try --clock-ratio 2" in check(tmp_path, "--only=ce", status=2, ratio=2).stderr


@pytest.mark.parametrize(
    "setting, aspect, words",
    [
        ("never_done", "CE", "LINE dx="),
        ("crashes", "run", "Verilog $stop"),
        ("finishes", "run", "Verilog $finish"),
        ("loops", "run", "hangs within one clock"),
    ],
)
def test_a_core_that_stops_costs_only_its_case(tmp_path, setting, aspect, words):
    check(tmp_path, "--only=line-g4", "--only=vram-g4", "--junit=r.xml", status=1, **{setting: 1})
    ((name, (kind, text)),) = verdicts(tmp_path / "r.xml").items()
    assert (name, kind) == (f"line-g4 {aspect}", "failure") and words in text


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("v9938 core", "v9939 core", "v9939"),
        ("endmodule", "", "syntax error"),
        ("peek_data", "peeked", "adapter has no port peek_data"),
        ("[7:0]  red,", "[5:0]  red,", "the port red has 6 bits, and must have 8"),
    ],
)
def test_an_adapter_that_does_not_build(vdpsim, tmp_path, old, new, message):
    (tmp_path / "adapter.v").write_text(TEMPLATE.read_text().replace(old, new))
    assert message in vdpsim("check", "adapter.v", RTL, "--top", "adapter", "--only=ce", status=2).stderr


@pytest.mark.parametrize(
    "words, text, message",
    [
        (["missing.v"], "", "missing.v: cannot read"),
        (["--clock-ratio", "0"], "", "1 to 64"),
        (["--only", "mode-g9"], "", "no case"),
        (["--limit", "nothing=1"], "", "a probe and a number"),
        (["--junit", "core.v"], "module core;", "the name of a Verilog file"),
        (["--known", "x.vdp"], "\nmode-g4 pictures\n", "x.vdp:2: expected an aspect"),
        (["--known", "x.vdp"], "mode-g4 picture it is ours\n", "x.vdp:1: expected CASE-PATTERN"),
        (["--known", "x.vdp"], "mode-g4 picture ours\n", "x.vdp:1: expected a fingerprint"),
        (["--write-known", "notes"], "Dear diary, today\n", "will not replace"),
        (["x.vdp"], "version 2\n100 set reset_n 0\n", "x.vdp:2: vdpsim check cannot play this line"),
        (["x.vdp"], "version 2\nram 64\n", "other RAM"),
        (["x.vdp"], "version 3\nchip v9958\n", "x.vdp:2:"),
    ],
)
def test_bad_input_is_refused_before_any_build(vdpsim, tmp_path, words, text, message):
    for name in "x.vdp", "notes", "core.v":
        (tmp_path / name).write_text(text)
    assert message in vdpsim("check", TEMPLATE, RTL, "--top", "adapter", *words, status=2).stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == dict.fromkeys(
        ("x.vdp", "notes", "core.v"), text
    )
