"""Every output is whole, or the status is 2, the old file stays, and the JUnit report is not green."""

import os
import resource
import subprocess
from xml.etree import ElementTree

import pytest

KB, MB = 1 << 10, 1 << 20
GREEN = '<?xml version="1.0"?><testsuites><testsuite failures="0" errors="0"/></testsuites>'


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "blue.vdp").write_text("1000 w 1 04\n+180 w 1 87\n30000 end\n")
    (tmp_path / "failing.vdp").write_text("1000 w 1 04\n+180 w 1 87\n30000 int 0\n")
    (tmp_path / "bad.vdp").write_text("1000 w 4 87\n")


def run(line, limit=None, size=0):
    """`line` is for the shell, so it may close or redirect the standard streams."""
    return subprocess.run(
        f'exec "$VDPSIM" {line}',
        shell=True,
        capture_output=True,
        text=True,
        timeout=120,
        preexec_fn=lambda: limit is None or resource.setrlimit(limit, (size, size)),
    )


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def timeless(name, data):
    """A waveform's header has the date."""
    return data[330:] if name.endswith(".fst") else data.split(b"$end", 1)[-1]


def error_in(path):
    suite = ElementTree.parse(path).find("testsuite")
    assert suite.get("errors") == "1"
    return suite.find("testcase/error").get("message")


OUTPUTS = [
    ("run blue.vdp --wave a.fst", "a.fst", 0),
    ("run blue.vdp --wave a.vcd --wave-to 2000", "a.vcd", 0),
    ("run failing.vdp --failure-wave a.fst", "a.fst", 1),
    ("run failing.vdp", "failing-failure.fst", 1),
    ("run blue.vdp --png a.png", "a.png", 0),
    ("run blue.vdp --dram-log a.csv", "a.csv", 0),
]


def outcome_is_sound(folder, line, name, status, whole, limit, size):
    """True if the output was written."""
    (folder / name).write_text("precious")
    before = files_in(folder)
    result = run(line, limit, size)
    after = files_in(folder)
    if result.returncode == status:
        assert timeless(name, after[name]) == timeless(name, whole), size
        return True
    assert result.returncode == 2, (size, result.stderr)
    assert f"{name}: cannot write" in result.stderr or "out of memory" in result.stderr
    assert after == before, size
    return False


@pytest.mark.parametrize(("line", "name", "status"), OUTPUTS)
def test_a_limit_on_file_size(tmp_path, line, name, status):
    assert run(line).returncode == status
    whole = (tmp_path / name).read_bytes()
    for size in 0, 400, len(whole) // 2, len(whole) - 1:
        assert not outcome_is_sound(tmp_path, line, name, status, whole, resource.RLIMIT_FSIZE, size)
    assert outcome_is_sound(tmp_path, line, name, status, whole, resource.RLIMIT_FSIZE, 8 * MB)


@pytest.mark.parametrize(("line", "name", "status"), OUTPUTS[:3])
def test_a_limit_on_memory(tmp_path, line, name, status):
    assert run(line).returncode == status
    whole = (tmp_path / name).read_bytes()
    least = next(size for size in range(0, 400 * MB, MB) if starts_with(size))
    for size in least, least + MB, least + 2 * MB, least + 50 * MB, least + 133 * MB:
        outcome_is_sound(tmp_path, line, name, status, whole, resource.RLIMIT_AS, size)
    assert outcome_is_sound(tmp_path, line, name, status, whole, resource.RLIMIT_AS, least + 400 * MB)


def starts_with(memory):
    return memory > 8 * MB and run("--version", resource.RLIMIT_AS, memory).returncode == 0


@pytest.mark.parametrize(
    ("option", "name"),
    [("--wave", "a.fst"), ("--wave", "a.vcd"), ("--record", "a.vdp"), ("--slots", "a.png"), ("--junit", "a")],
)
def test_a_full_device(tmp_path, option, name):
    (tmp_path / name).symlink_to("/dev/full")
    result = run(f"run blue.vdp {option} {name}")
    assert result.returncode == 2 and f"{name}: cannot write: No space left" in result.stderr
    assert not (tmp_path / "a.gtkw").exists()


def test_a_long_run_ends_as_soon_as_an_output_breaks(tmp_path):
    (tmp_path / "hour.vdp").write_text("77000000000 end")
    assert run("run hour.vdp --dram-log /dev/full").returncode == 2


@pytest.mark.parametrize("closed", ["2>&-", ">&-", "<&- >&- 2>&-"])
def test_no_message_lands_in_an_output(tmp_path, closed):
    line = "run failing.vdp --failure-wave none --png a.png --dram-log a.csv"
    assert run(line).returncode == 1
    usual = files_in(tmp_path)
    assert run(f"{line} --junit a.xml {closed}").returncode == 1
    assert ElementTree.parse("a.xml").find(".//failure") is not None
    os.remove("a.xml")
    assert files_in(tmp_path) == usual


def test_a_closed_pipe_is_a_failure_to_write():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:
        result = subprocess.run([os.environ["VDPSIM"], "--help"], stdout=pipe, stderr=subprocess.PIPE)
    assert result.returncode == 2 and b"Broken pipe" in result.stderr


def test_an_output_joins_a_standard_stream_that_goes_to_a_file(tmp_path):
    assert run("run failing.vdp --failure-wave none --junit /dev/stderr 2>>log").returncode == 1
    assert (tmp_path / "log").read_text().count("int_n is 1") == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run bad.vdp --junit a.xml", "bad.vdp:1: expected a port"),
        ("run missing.vdp --junit a.xml", "cannot read"),
        ("run blue.vdp --junit a.xml --colour", "unknown or ambiguous option"),
        ("run blue.vdp --ram 48 --jun=a.xml", "--ram: expected"),
        ("run blue.vdp --png --junit a.xml", "--png: expected"),
        ("blue.vdp --junit a.xml", "unknown command"),
        ("run blue.vdp --junit a.xml --vram nowhere/a.bin", "nowhere/a.bin: cannot write"),
        ("run blue.vdp --junit a.xml --png /dev/full", "No space left"),
        ("run blue.vdp --junit a.xml --png /dev/stdout >&-", "/dev/stdout: cannot write"),
        ("run blue.vdp --junit a.xml --wave a.fst --wave-from 9:0", "no clock of the run"),
        ("run failing.vdp --junit a.xml --failure-wave none --vram /dev/full", "No space left"),
        ("fuzz --clocks 0 --junit a.xml", "--clocks: expected"),
        ("fuzz --clocks 9 --junit a.xml --out nowhere/a.vdp", "cannot write"),
        ("fuzz --clocks 9 --junit a.xml >/dev/full", "cannot write to standard output"),
        ("fuzz --clocks 9 --junit a.xml >&-", "cannot write to standard output"),
    ],
)
def test_junit_tells_of_any_status_2(tmp_path, line, cause):
    (tmp_path / "a.xml").write_text(GREEN)
    assert run(line).returncode == 2
    assert cause in error_in("a.xml")


def test_junit_tells_of_a_waveform_that_ends_the_program():
    assert run("run blue.vdp --junit a.xml --wave a.fst", resource.RLIMIT_FSIZE, 10 * KB).returncode == 2
    assert error_in("a.xml") == "a.fst: cannot write: File too large"


def test_a_report_that_cannot_be_written_leaves_no_old_one(tmp_path):
    (tmp_path / "report").write_text(GREEN)
    assert run("run blue.vdp --junit report", resource.RLIMIT_FSIZE, 0).returncode == 2
    assert not (tmp_path / "report").exists()


def test_a_report_of_an_error_replaces_no_other_kind_of_file(tmp_path):
    (tmp_path / "notes.txt").write_text("precious")
    before = files_in(tmp_path)
    for name in "notes.txt", "blue.vdp":
        assert run(f"run --colour --junit {name}").returncode == 2
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("options", ["--j 2", "--junit {}.xml"])
def test_a_refused_name_gets_no_report(tmp_path, options):
    before = files_in(tmp_path)
    assert run(f"run blue.vdp {options}").returncode == 2
    assert files_in(tmp_path) == before


def test_a_gtkw_file_is_replaced_until_the_user_changes_it(tmp_path):
    gtkw = tmp_path / "a.gtkw"
    run("run blue.vdp --wave a.fst --engine c")
    assert "rtl.ras_n" not in gtkw.read_text()
    run("run blue.vdp --wave a.fst")
    assert "rtl.ras_n" in gtkw.read_text()

    edited = gtkw.read_text().replace("1400 1000", "1400 1001")
    gtkw.write_text(edited)
    os.remove("a.fst")
    result = run("run failing.vdp --failure-wave a.fst")
    assert result.returncode == 1 and "a.gtkw seems to have been edited" in result.stderr
    assert f"that clock is at {round(30000e12 / 21477270)} ps" in result.stderr
    assert gtkw.read_text() == edited and (tmp_path / "a.fst").exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--wave a.vcd", "a.vcd will take about 400 GB"),
        ("--wave a.fst", "a.fst will take about 5 GB if the run lasts 46.56 s"),
        ("--wave a.vcd --wave-from 2:0 --wave-to 29:0", "a.vcd will take about 4 GB"),
        ("--wave a.vcd --wave-from 2:0 --wave-to 3:0", None),
    ],
)
def test_a_huge_waveform_is_announced_before_the_run(options, words):
    said = run(f"run --seconds 46.56 {options} --dram-log /dev/full").stderr  # which soon ends it
    assert words in said if words else " GB" not in said


def test_the_value_of_warn_may_be_a_word_of_its_own(tmp_path):
    (tmp_path / "fast.vdp").write_text("1000 w 0 01\n" + "+24 w 0 02\n" * 200 + "+2000 end\n")
    assert run("run --warn fast.vdp").returncode == 0
    assert run("run --warn error fast.vdp").returncode == run("run fast.vdp --warn Error").returncode == 1
