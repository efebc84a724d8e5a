"""vdpsim run with several inputs, and --shard."""

import os
import re
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from pictures import Picture

PASSING, FAILING, MALFORMED = "100 int 1\n200 end\n", "100 int 0\n200 end\n", "100 w 7 00\n"
LONG = "2000000000 end\n"


@pytest.fixture
def write(tmp_path):
    def files(contents):
        for name, text in contents.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)

    return files


def outcomes(report):
    cases = ElementTree.parse(report).iter("testcase")
    return {case.get("name"): [(child.tag, child.get("message")) for child in case] for case in cases}


def test_a_folder_is_searched_to_any_depth_and_each_input_runs_once(vdpsim, tmp_path, write):
    write({"t/b.vdp": PASSING, "t/deep/A.VDP": PASSING, "t/notes.txt": "", "t/.old/c.vdp": FAILING})
    result = vdpsim("run", "t/", "t/b.vdp", "--junit", "r.xml")
    assert outcomes(tmp_path / "r.xml") == {"t/b.vdp": [], "t/deep/A.VDP": []}
    assert result.stdout == "2 of 2 passed, 0 failed, 0 could not run\n"
    assert "[2/2] ok" in result.stderr


def test_a_failure_spares_the_others_and_leaves_a_waveform_of_its_own(vdpsim, tmp_path, write):
    write({"a/x.vdp": FAILING, "b/x.vdp": FAILING, "b/y.vdp": PASSING, "b/z.vdp": FAILING})
    vdpsim("run", "a", "b", "--junit", "r.xml", "--jobs", "3", status=1)
    found = outcomes(tmp_path / "r.xml")
    assert [name for name, problems in found.items() if problems] == ["a/x.vdp", "b/x.vdp", "b/z.vdp"]
    assert found["b/z.vdp"][0][0] == "failure" and "int_n" in found["b/z.vdp"][0][1]
    waves = sorted(path.name for path in tmp_path.glob("*.fst"))
    assert waves == ["a_x.vdp-failure.fst", "b_x.vdp-failure.fst", "z-failure.fst"]


def test_a_bad_input_is_an_error_in_the_same_report(vdpsim, tmp_path, write):
    write({"a.vdp": MALFORMED, "b.vdp": PASSING, "c.vdp": FAILING})
    vdpsim("run", "a.vdp", "b.vdp", "c.vdp", "d.vdp", "--junit=r.xml", "--failure-wave=none", status=2)
    a, b, c, d = outcomes(tmp_path / "r.xml").values()
    assert a[0][0] == "error" and a[0][1].startswith("a.vdp:1: expected a port")
    assert not b and c[0][0] == "failure"
    assert d == [("error", "d.vdp: cannot read: No such file or directory")]


def test_braces_stand_for_the_name_of_each_input(vdpsim, tmp_path, write):
    write({"t/blue.vdp": "100 w 1 04\n+180 w 1 87\n", "t/red.vdp": "100 w 1 08\n+180 w 1 87\n"})
    vdpsim("run", "t", "--engine", "c", "--png", "t/{}.png")
    assert Picture(tmp_path / "t/blue.png").colours() != Picture(tmp_path / "t/red.png").colours()
    vdpsim("run", "t", "--engine", "c", "--expect-png", "t/{}.png")
    vdpsim("run", "t/red.vdp", "--engine", "c", "--expect-png", "t/{}.png")
    assert "1 of 2 passed" in vdpsim("run", "t", "--engine=c", "--expect-png=t/red.png", status=1).stdout


def test_no_two_inputs_write_to_one_file(vdpsim, tmp_path, write):
    write({"a/b/x.vdp": PASSING, "a_b/x.vdp": PASSING})
    vdpsim("run", "a", "a_b", "--engine", "c", "--vram", "{}.bin")
    assert sorted(path.name for path in tmp_path.glob("*.bin")) == ["a_b_x.vdp-2.bin", "a_b_x.vdp.bin"]
    assert "every input would write" in vdpsim("run", "a", "a_b", "--vram", "none", status=2).stderr


def test_shards_share_out_the_inputs_whatever_their_order(vdpsim, tmp_path, write):
    names = [f"{number}.vdp" for number in range(7)]
    write(dict.fromkeys(names, PASSING))

    def share(shard, inputs):
        vdpsim("run", *inputs, "--engine", "c", "--shard", shard, "--junit", "r.xml")
        return list(outcomes(tmp_path / "r.xml"))

    assert [share(f"{i}/3", names) for i in (1, 2, 3)] == [names[0::3], names[1::3], names[2::3]]
    assert share("2/3", names[::-1]) == names[1::3]
    assert share("2/2", names[:1]) == []


def test_the_shards_of_a_fuzz_add_up_to_the_whole(vdpsim):
    def figures(*shard):
        said = vdpsim("fuzz", "--seed", "1", "--clocks", "3e6", *shard).stdout
        return [int(n) for n in re.search(r"(\d+) clocks \((\d+) power-ons, (\d+) events", said).groups()]

    first, second = figures("--shard", "1/2"), figures("--shard", "2/2")
    assert all(first) and all(second)
    assert [a + b for a, b in zip(first, second)] == figures()


def test_a_signal_stops_every_job_and_the_report_is_no_pass(tmp_path, write):
    write({"a.vdp": PASSING, "b.vdp": LONG, "c.vdp": LONG, "d.vdp": LONG})
    command = [os.environ["VDPSIM"], "run", ".", "--jobs", "2", "--junit", "r.xml"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        assert "ok ./a.vdp" in process.stderr.readline()
        process.send_signal(signal.SIGTERM)
        process.stderr.read()
    assert process.returncode == 130
    a, b, _, d = outcomes(tmp_path / "r.xml").values()
    assert not a and b[0][0] == "failure" and d[0][0] == "skipped"
