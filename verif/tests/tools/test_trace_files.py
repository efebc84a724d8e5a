"""Traces as files: their encodings, slips that deserve a warning, pipes, and lengths beyond memory."""

import os
import resource
import subprocess

import pytest

TRACE = "# café\n+144 w 1 04 87\n+144\u00a0r 1 00/80\n+144 end\n"
EVENTS = ["144 w 1 04", "288 w 1 87", "432 r 1 00/80", "576 end"]
MEMORY_LIMIT = 16 << 20


def events_in(path):
    return [line for line in path.read_text().splitlines() if line[0].isdigit()]


@pytest.fixture
def run(vdpsim, tmp_path):
    """Gives the messages, and leaves the events in again.vdp."""

    def run(content, status=0):
        (tmp_path / "a.vdp").write_bytes(content)
        return vdpsim("run", "a.vdp", "--engine", "c", "--record", "again.vdp", status=status).stderr

    return run


@pytest.mark.parametrize(
    "content",
    [
        ("\ufeff" + TRACE).encode("utf-16-le"),
        ("\ufeff" + TRACE).encode("utf-16-be"),
        ("\ufeff#" + "\U0001f600" * 9000 + "\n" + TRACE).encode("utf-16-be"),
        ("\ufeff#" + "\u3042" * 9000 + "\n" + TRACE).encode("utf-16-le"),
        ("\ufeff# \udc00 \ud800\n" + TRACE).encode("utf-16-le", "surrogatepass"),
        ("\ufeff" + TRACE).encode("utf-16-le") + b"\n",
        ("\ufeff" + TRACE).encode().decode("latin-1").encode("utf-16"),
    ],
    ids=["le", "be", "pairs across pieces", "grows in UTF-8", "half a pair", "odd length", "encoded twice"],
)
def test_utf_16_means_the_same(run, tmp_path, content):
    assert run(content) == ""
    assert events_in(tmp_path / "again.vdp") == EVENTS


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", [TRACE, "100 end"])
def test_nul_bytes_are_refused_with_their_likely_cause(run, text, encoding):
    (message,) = run(text.encode(encoding), status=2).splitlines()
    assert "a.vdp:" in message and "UTF-16 without a byte-order mark" in message


def test_a_nul_in_a_comment_has_always_been_accepted(run, tmp_path):
    assert "NUL" in run(b"# \0\n" + TRACE.encode())
    assert events_in(tmp_path / "again.vdp") == EVENTS


@pytest.mark.parametrize(
    "line",
    ["r 1 #80", "r 1 #80/#80", "w 1 04 #87", "w 1 04#87", "w 1 04 #FF ; R#7", "w 1 04 #fa the backdrop"],
)
def test_a_byte_that_is_taken_for_a_comment_gets_a_warning(run, line):
    assert "a.vdp:2: warning: # starts a comment" in run(f"\n+144 {line}\n+144 end".encode())


@pytest.mark.parametrize(
    "line", ["r 1 # 80", "r 1 00/80 #80", "w 1 04 #add one", "w 1 04 #be quick", "w 1 04 #1st", "int 1 #1"]
)
def test_an_ordinary_comment_gets_none(run, line):
    assert run(f"#80\n+144 {line}\n+144 end".encode()) == ""


def test_many_such_warnings_are_counted(run):
    lines = run(b"+144 r 1 #80\n" * 500).splitlines()
    assert len(lines) == 11 and "500 lines" in lines[-1]


def run_from_pipe(tmp_path, content, *options):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_LIMIT, MEMORY_LIMIT))

    (tmp_path / "pipe.vdp").symlink_to("/dev/stdin")
    command = [os.environ["VDPSIM"], "run", "pipe.vdp", "--engine", "c", *options]
    return subprocess.run(command, cwd=tmp_path, input=content, capture_output=True, preexec_fn=limit_memory)


def test_a_trace_larger_than_memory_is_played_and_recorded(tmp_path):
    count = MEMORY_LIMIT // 10
    one_long_line = b"+24 w 2" + b" 0" * count + b" " * MEMORY_LIMIT + b"\n"
    result = run_from_pipe(tmp_path, one_long_line + b"+24 end", "--record", "again.vdp")
    assert result.returncode == 0, result.stderr
    recording = (tmp_path / "again.vdp").read_bytes()
    assert len(recording) > MEMORY_LIMIT
    assert recording.count(b" w 2 00\n") == count


def test_an_error_on_the_last_line_is_found_before_anything_runs(tmp_path):
    (tmp_path / "old.png").write_text("precious")
    result = run_from_pipe(tmp_path, b"77000000000 r 1\n+24 jump\n", "--png", "old.png")
    assert result.returncode == 2 and b"pipe.vdp:2: expected" in result.stderr
    assert (tmp_path / "old.png").read_text() == "precious"
