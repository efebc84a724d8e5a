"""vdptest passes on our MSX2, does nothing unsafe, and prints a code that `vdpsim decode` explains."""

import binascii
import os
import re
import subprocess

import pytest
from programs import run
from vdptest_runs import BUILD, COM, ROM, Report, run_dos, screen_of, unsafe_writes

VDPSIM = os.environ["VDPSIM"]


@pytest.fixture(scope="module")
def report():
    return Report(run(VDPSIM, "run", COM, "--engine", "c", "--seconds", "60", cwd=BUILD).stdout)


def test_the_dos_program_passes(report):
    assert report.is_clean()
    assert "V9938, 50 Hz, 128 KB\n" in report.text
    assert report.text.endswith(f"\n{report.passed} passed, 0 failed\n")


@pytest.mark.parametrize("chip, hz", [("v9938", "60"), ("v9958", "50")])
def test_the_cartridge_passes_safely_and_ends_in_text(vdpsim, tmp_path, chip, hz):
    options = "--chip", chip, "--hz", hz, "--vram", "vram.bin", "--record", "run.vdp"
    vdpsim("run", ROM, "--engine", "c", "--seconds", "15", *options)
    screen = screen_of((tmp_path / "vram.bin").read_bytes())
    assert Report(screen).is_clean()
    assert f"{chip.upper()}, {hz} Hz, 128 KB\n" in screen
    assert unsafe_writes(tmp_path / "run.vdp") == []


def test_64_kb_are_found_out(vdpsim, report):
    small = run_dos(vdpsim, "--ram", "64")
    assert small.is_clean() and small.passed < report.passed
    assert ", 64 KB" in small.text


def test_an_unknown_option_gets_the_usage(vdpsim):
    assert vdpsim("run", COM, "--engine", "c", "--args", "/?").stdout.startswith("Usage: VDPTEST [/P]")


def test_the_code_gives_every_rule(vdpsim, report):
    listed = vdpsim("decode", report.code).stdout
    assert listed.startswith("V9938, 50 Hz, 128 KB\n")
    assert listed.endswith(f"\n{report.passed} passed, 0 failed\n")
    assert len(re.findall(r"ours .*, the machine's", listed)) == report.passed + len(report.agreeing)
    assert re.search(r"time-field +ours 313.00 lines, the machine's 31[23]\.", listed)
    assert re.search(r"collision-y +S#5: ours AA, the machine's AA\n.*line \+ 7.*emulator", listed)


def test_the_code_may_be_typed_in_many_ways(vdpsim, report):
    code, right = report.code, vdpsim("decode", report.code).stdout
    lookalikes = code.replace("0", "O").replace("1", "l").replace("V", "U")
    for words in [code.lower()], code.split("-"), ["Code:", code.replace("-", "\u2013")], [lookalikes + "."]:
        assert vdpsim("decode", *words).stdout == right
    for encoding in "utf-8-sig", "utf-16":
        saved = report.text.replace("\n", "\r\n").encode(encoding)
        assert subprocess.run([VDPSIM, "decode"], input=saved, capture_output=True).stdout.decode() == right


def test_any_mistyped_or_missing_letter_is_noticed(vdpsim, report):
    code = report.code.replace("-", "")
    for place, letter in enumerate(code):
        for wrong in "X" if letter != "X" else "Y", "":
            refusal = vdpsim("decode", code[:place] + wrong + code[place + 1 :], status=2)
            assert "checksum is wrong" in refusal.stderr and not refusal.stdout


def test_what_is_no_code_or_no_key_is_refused(vdpsim, tmp_path, report):
    assert "too few" in vdpsim("decode", "abc", status=2).stderr
    assert "too long" in vdpsim("decode", "A" * 1000, status=2).stderr
    key = (BUILD / "vdptest.tsv").read_text()
    rows = key.splitlines(keepends=True)
    one_item = binascii.crc_hqx(b"a\tcheck\t0\tint 1 0 /INT\t", 0)
    for text, cause in (
        (f"{one_item}\t0\na\tcheck\t0\tdie\tA rule.\tint 1 0 /INT\n", "another version"),
        ("", "no vdptest.tsv"),
        (key + "a\tb\n", "no row"),
        (key.replace("\n", "\t\n"), "edited"),
        ("".join(rows[:100]), "cut short"),
        ("".join(rows[:1] + sorted(rows[1:])), "edited"),
    ):
        (tmp_path / "other.tsv").write_text(text)
        refusal = vdpsim("decode", "--key", "other.tsv", report.code, status=2)
        assert cause in refusal.stderr and not refusal.stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_report_and_the_key_may_be_files_from_windows(vdpsim, tmp_path, report, encoding):
    for name, text in ("RESULT.TXT", report.text), ("key.tsv", (BUILD / "vdptest.tsv").read_text()):
        (tmp_path / name).write_text(text, encoding, newline="\r\n")
    assert vdpsim("decode", "--key", "key.tsv", "RESULT.TXT").stdout == vdpsim("decode", report.code).stdout


def test_the_safety_test_sees_dc_through_either_port(tmp_path):
    writes = [(1, 0), (1, 0x87)] * 5000 + [(1, 1), (1, 0x89), (1, 8), (1, 0x91), (3, 0), (3, 1)]
    (tmp_path / "dc.vdp").write_text("".join(f"0 w {port} {byte:02x}\n" for port, byte in writes))
    assert unsafe_writes(tmp_path / "dc.vdp") == [(0, 9, 1)] * 2
