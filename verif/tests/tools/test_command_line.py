"""vdpsim run with traces: its outputs, its failures, and what it refuses."""

import os
import re
import shlex
import signal
import struct
import subprocess
import time
from xml.etree import ElementTree

import pytest

BLUE = "1000 w 1 04\n+180 w 1 87\n358416 end\n"


@pytest.fixture(autouse=True)
def traces(tmp_path):
    (tmp_path / "blue.vdp").write_text(BLUE)
    (tmp_path / "failing.vdp").write_text("1000 w 1 04\n+180 w 1 87\n400000 int 0\n")
    (tmp_path / "bad.vdp").write_text("1000 w 1 04\n+180 w 4 87\n")
    (tmp_path / "folder.vdp").mkdir()


def size_of(png):
    return struct.unpack(">II", png.read_bytes()[16:24])


def files_in(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir() if path.is_file()}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "Usage:"),
        ("walk", "unknown command 'walk'"),
        ("blue.vdp", "put run or play before it"),
        ("--engine c run", "options come after the command"),
        ("run bad.vdp --png old.png", "bad.vdp:2: expected a port"),
        ("run missing.vdp --png old.png", "missing.vdp: cannot read: No such file"),
        ("run folder.vdp", "folder.vdp: this folder has no trace"),
        ("run notes.txt", "notes.txt: cannot tell the kind of input"),
        ("play blue.vdp blue.vdp", "unexpected argument"),
        ("run blue.vdp failing.vdp --png old.png", "every input would write to this file"),
        ("run blue.vdp --shard 0/2", "--shard: expected I/N with I from 1 to N"),
        ("run blue.vdp --shard 3/2", "--shard: expected I/N"),
        ("run blue.vdp --shard 2", "--shard: expected I/N"),
        ("run --shard 1/2", "--shard needs inputs"),
        ("run blue.vdp --jobs 0", "--jobs: expected 1 to 256"),
        ("run blue.vdp --colour", "unknown or ambiguous option '--colour'"),
        ("run blue.vdp --png", "--png needs a value"),
        ("run blue.vdp --png --xram", "--png: expected a file's name"),
        ("run blue.vdp --xram=yes", "takes no value"),
        ("run blue.vdp --engine vhdl", "--engine: expected c, rtl or both, not 'vhdl'"),
        ("run blue.vdp --chip v9918", "--chip: expected v9938 or v9958"),
        ("run blue.vdp --ram 48", "--ram: expected 16, 32, 64 or 128"),
        ("run blue.vdp --png old.png --vram nowhere/a.bin", "nowhere/a.bin: cannot write: No such file"),
        ("run blue.vdp --png ..", "..: cannot write: Is a directory"),
        ("run blue.vdp --vram /dev/full", "/dev/full: cannot write: No space left"),
        ("run blue.vdp --record ./blue.vdp", "will not overwrite an input"),
        ("run --slots blue.vdp", "--slots: expected a name for its output"),
        ("run --png blue.vdp failing.vdp", "--png: expected a name for its output"),
        ("run blue.vdp --png -", "such as /dev/stdout"),
        ("run blue.vdp --failure-wave nowhere/a.fst", "nowhere/a.fst: cannot write"),
        ("run blue.vdp --wave a.vcd --failure-wave a.fst", "a.gtkw: two outputs cannot go to one file"),
        ("run blue.vdp --png old.png --raster ./old.png", "two outputs cannot go to one file"),
        ("run blue.vdp --wave a.txt", "--wave: expected a name that ends in .fst or .vcd"),
        ("run blue.vdp --wave-from 5", "need --wave"),
        ("run blue.vdp --wave a.fst --wave-from 1:2 --wave-to 1:1", "--wave-to is before --wave-from"),
        ("run blue.vdp --wave a.fst --wave-to 1:", "expected a clock, or FIELD:LINE"),
        ("run blue.vdp --engine c --wave a.fst --wave-from 9:0", "no clock of the run"),
        ("run blue.vdp --expect-png old.png", "old.png: not a PNG file"),
        ("run blue.vdp --slots old.png --expect-png old.png", "old.png: will not overwrite an input"),
        ("run blue.vdp --diff-png a.png", "needs --expect-png"),
        ("fuzz --clocks 0", "--clocks: expected a number above 0"),
        ("fuzz --seed -1", "--seed: expected a whole number"),
        ("fuzz --seed 1e30", "--seed: expected a whole number"),
        ("fuzz --without sprite", "--without: expected some of sprites,"),
        ("fuzz --out nowhere/a.vdp", "nowhere/a.vdp: cannot write"),
        ("fuzz --clocks 1 --junit blue.vdp", "--junit: expected a name for its output"),
        ("fuzz blue.vdp", "unexpected argument"),
    ],
)
def test_bad_input_gives_status_2_and_changes_no_file(vdpsim, tmp_path, arguments, cause):
    (tmp_path / "old.png").write_text("precious")
    before = files_in(tmp_path)
    assert cause in vdpsim(*arguments.split(), status=2).stderr
    assert files_in(tmp_path) == before


def test_help_and_version(vdpsim):
    assert re.fullmatch(r"vdpsim \d+\.\d+\.\d+\n", vdpsim("--version").stdout)
    everything, run = vdpsim("--help").stdout, vdpsim("run", "--help").stdout
    assert "--clocks N" in everything and "--engine c|rtl|both" in everything
    assert "--engine c|rtl|both" in run and "--clocks N" not in run


@pytest.mark.parametrize("chip", ["v9938", "V9958"])
def test_the_engines_write_the_same_files(vdpsim, tmp_path, chip):
    results = []
    for engine in "both", "c", "rtl":
        outputs = "--png p.png --raster r.png --vram v.bin --dram-log d.csv --xram"
        vdpsim("run", "blue.vdp", "--chip", chip, "--engine", engine, *outputs.split())
        results.append(files_in(tmp_path))
    assert results[0] == results[1] == results[2]
    assert size_of(tmp_path / "p.png") == (512, 384)
    assert size_of(tmp_path / "r.png") == (684, 262)
    assert results[0]["v.bin"] == bytes(3 * 65536)
    assert results[0]["d.csv"].startswith(b"ras,cas,bank,op,row,column,data\n")


def test_the_ram_comes_from_the_trace_unless_an_option_names_it(vdpsim, tmp_path):
    (tmp_path / "small.vdp").write_text("version 2\nram 64 xram\n10 end\n")
    vdpsim("run", "small.vdp", "--vram", "a.bin")
    assert (tmp_path / "a.bin").read_bytes() == bytes(65536) + b"\xff" * 65536 + bytes(65536)
    vdpsim("run", "small.vdp", "--vram", "a.bin", "--ram", "128")
    assert (tmp_path / "a.bin").read_bytes() == bytes(3 * 65536)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_trace_from_windows_gives_the_same_picture(vdpsim, tmp_path, encoding):
    text = "# Größe\n" + BLUE.upper().replace(" ", "\t")
    (tmp_path / "BLUE.VDP").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    vdpsim("run", "blue.vdp", "--engine", "c", "--png", "a.png")
    vdpsim("run", "BLUE.VDP", "--engine", "c", "--expect-png", "a.png")


@pytest.mark.parametrize("kind", ["--png", "--raster"])
def test_another_picture_than_expected_fails_and_is_drawn(vdpsim, tmp_path, kind):
    (tmp_path / "red.vdp").write_text(BLUE.replace("04", "08"))
    vdpsim("run", "blue.vdp", "--engine", "c", kind, "blue.png")
    vdpsim("run", "blue.vdp", "--expect-png", "blue.png")
    assert not (tmp_path / "blue-diff.png").exists()
    report = vdpsim("run", "red.vdp", "--engine", "c", "--expect-png", "blue.png", status=1).stderr
    assert f"differs from blue.png in {512 * 384 if kind == '--png' else ''}" in report
    assert size_of(tmp_path / "blue-diff.png") == size_of(tmp_path / "blue.png")


def test_a_failed_run_writes_its_outputs_and_junit(vdpsim, tmp_path):
    name = "a <b> & 'c\" \x01\udcff.vdp"
    (tmp_path / "failing.vdp").rename(tmp_path / name)
    vdpsim("run", name, "--png", "a.png", "--junit", "a.xml", "--failure-wave", "none", status=1)
    assert size_of(tmp_path / "a.png") == (512, 384)
    case = ElementTree.parse(tmp_path / "a.xml").find("testsuite/testcase")
    assert case.get("name") == "a <b> & 'c\" ??.vdp"
    assert "int_n is 1, expected 0" in case.find("failure").get("message")
    assert not list(tmp_path.glob("*.fst"))


def stop_with(number, folder, arguments, temporaries):
    """Sends the signal once vdpsim has opened that many outputs, and returns the exit status."""
    with subprocess.Popen([os.environ["VDPSIM"], *arguments.split()], cwd=folder) as process:
        while process.poll() is None and len(list(folder.glob(".vdpsim-??????"))) < temporaries:
            time.sleep(0.01)
        process.send_signal(number)
    return process.returncode


def test_an_interrupted_run_neither_passes_nor_compares_its_picture(vdpsim, tmp_path):
    (tmp_path / "long.vdp").write_text("1000000000 end")
    vdpsim("run", "blue.vdp", "--engine", "c", "--png", "blue.png")
    arguments = "run long.vdp --junit a.xml --png a.png --expect-png blue.png"
    assert stop_with(signal.SIGTERM, tmp_path, arguments, 2) == 130
    assert "interrupted" in ElementTree.parse(tmp_path / "a.xml").find(".//failure").get("message")
    assert not (tmp_path / "blue-diff.png").exists()


def test_a_run_that_stops_before_its_window_keeps_its_status(vdpsim, tmp_path):
    (tmp_path / "long.vdp").write_text("1000000000 end")
    window = "--wave a.fst --wave-from 900:0"
    assert stop_with(signal.SIGINT, tmp_path, f"run long.vdp {window} --png a.png", 4) == 130
    assert "stopped before --wave-from" in vdpsim("run", "failing.vdp", *window.split(), status=1).stderr
    assert [path.name for path in tmp_path.glob("*.fst")] == ["failing-failure.fst"]


def test_an_output_goes_where_its_link_points(vdpsim, tmp_path):
    (tmp_path / "a.png").symlink_to("folder.vdp/b.png")
    (tmp_path / "folder.vdp/b.png").symlink_to("c.png")
    (tmp_path / "lost.png").symlink_to("nowhere/a.png")
    (tmp_path / "loop.png").symlink_to("loop.png")
    vdpsim("run", "blue.vdp", "--engine", "c", "--png", "a.png")
    assert size_of(tmp_path / "folder.vdp/c.png") == (512, 384)
    for name in "lost.png", "loop.png":
        assert f"{name}: cannot write" in vdpsim("run", "blue.vdp", "--png", name, status=2).stderr
    assert all((tmp_path / name).is_symlink() for name in ("a.png", "lost.png", "loop.png"))


@pytest.mark.parametrize(
    ("number", "arguments", "temporaries"),
    [
        (signal.SIGPIPE, "run long.vdp --wave a.fst --wave-to 9 --png old.png", 4),
        (signal.SIGHUP, "fuzz --clocks 1e9 --junit old.png", 1),
        (signal.SIGXFSZ, "run long.vdp --dram-log old.png", 1),
    ],
)
def test_a_fatal_signal_changes_no_file(tmp_path, number, arguments, temporaries):
    (tmp_path / "long.vdp").write_text("1000000000 end")
    (tmp_path / "old.png").write_text("precious")
    before = files_in(tmp_path)
    assert stop_with(number, tmp_path, arguments, temporaries) == -number
    assert files_in(tmp_path) == before


def test_a_long_wait_for_a_waveform_is_explained_and_can_be_cut_short(tmp_path):
    (tmp_path / "late.vdp").write_text("300000000 int 0")
    before = files_in(tmp_path)
    command = [os.environ["VDPSIM"], "run", "late.vdp", "--engine", "c"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        assert any("running again" in line for line in process.stderr)
        process.terminate()
    assert files_in(tmp_path) == before


def clocks_in(vcd):
    times = [int(line[1:]) for line in vcd.read_text().splitlines() if line.startswith("#")]
    return [round(time * 21477270e-12) for time in times[::2]]


@pytest.mark.parametrize("chip", ["v9938", "v9958"])
@pytest.mark.parametrize("engine", ["both", "c", "rtl"])
def test_a_waveform_covers_its_window_and_has_what_the_gtkw_shows(vdpsim, tmp_path, engine, chip):
    vdpsim(
        *f"run blue.vdp --chip {chip} --engine {engine} --wave a.vcd --wave-from 1300 --wave-to 0:1".split()
    )
    assert clocks_in(tmp_path / "a.vcd") == list(range(1300, 2 * 1368))

    scopes, signals = [], set()
    for words in map(
        str.split, (tmp_path / "a.vcd").read_text().partition("$enddefinitions")[0].splitlines()
    ):
        if words[:1] == ["$scope"]:
            scopes.append(words[2])
        elif words[:1] == ["$upscope"]:
            scopes.pop()
        elif words[:1] == ["$var"]:
            signals.add(".".join([*scopes, "".join(words[4:-1])]))
    shown = set(re.findall(r"\} (TOP\S+)", (tmp_path / "a.gtkw").read_text()))
    assert len(shown) > 40 and shown <= signals
    assert any(name.endswith(".wait_n") for name in shown) == (chip == "v9958")


def ask_gtkwave(command, folder):
    (folder / "ask.tcl").write_text(
        'puts "marker [gtkwave::getMarker]"\n'
        'puts "shown [gtkwave::getDisplayedSignals]"\n'
        'puts "mode [gtkwave::getTraceValueAtMarkerFromName {C mode}]"\n'
        "gtkwave::/File/Quit\n"
    )
    command = ["xvfb-run", "-a", *command, "-S", "ask.tcl"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120).stdout


def test_the_gtkw_alone_finds_its_waveform_wherever_the_two_are_moved(vdpsim, tmp_path):
    vdpsim("run", "blue.vdp", "--wave", "folder.vdp/a b.fst", "--wave-to", "100")
    (tmp_path / "folder.vdp").rename(tmp_path / "moved")
    assert "TOP.vdpsim_wave.rtl.ras_n" in ask_gtkwave(["gtkwave", "moved/a b.gtkw"], tmp_path)


def test_a_failure_leaves_a_waveform_that_gtkwave_opens_at_its_clock(vdpsim, tmp_path):
    (tmp_path / "failing.vdp").rename(tmp_path / "it's $HOME.vdp")
    report = vdpsim("run", "it's $HOME.vdp", status=1).stderr
    command = shlex.split(report.splitlines()[-1])
    assert command == ["gtkwave", "it's $HOME-failure.fst", "it's $HOME-failure.gtkw"]

    said = ask_gtkwave(command, tmp_path)
    assert f"marker {round(400000e12 / 21477270)}\n" in said
    assert "mismatch TOP.vdpsim_wave.rtl.int_n TOP.vdpsim_wave.model.int_n" in said
    assert "GRAPHIC 1" in said
