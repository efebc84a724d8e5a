"""Fixed seeds of vdpsim fuzz."""

import os
import re
import signal
import subprocess
from xml.etree import ElementTree

import pytest


@pytest.mark.parametrize(("seed", "events"), [("1", 159319), ("2", 190599), ("3", 193232), ("4", 190358)])
def test_the_two_models_agree_on_what_a_seed_has_always_given(vdpsim, seed, events):
    said = vdpsim("fuzz", "--seed", seed, "--clocks", "2e7").stdout
    assert "no failure in 20000000 clocks" in said and f" {events} events" in said


@pytest.mark.parametrize("seed", ["1", "2"])
def test_the_two_models_of_the_v9958_agree(vdpsim, seed):
    said = vdpsim("fuzz", "--chip", "v9958", "--seed", seed, "--clocks", "2e7").stdout
    assert "no failure in 20000000 clocks" in said


def test_a_run_without_a_seed_prints_one_that_repeats_it(vdpsim):
    first = vdpsim("fuzz", "--clocks", "5000")
    seed = re.search(r"--seed (\d+)", first.stderr)[1]
    assert vdpsim("fuzz", "--clocks", "5000", "--seed", seed).stdout == first.stdout


def test_ctrl_c_tells_how_far_it_got_and_is_no_pass(tmp_path):
    command = [os.environ["VDPSIM"], "fuzz", "--clocks", "1e9", "--junit", "a.xml"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as process:
        assert "using --seed" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert int(re.search(r"no failure in (\d+) clocks", process.stdout.read())[1]) < 1e9
    assert process.returncode == 130
    assert "interrupted" in ElementTree.parse(tmp_path / "a.xml").find(".//failure").get("message")


def test_a_clean_run_leaves_only_its_junit_file(vdpsim, tmp_path):
    vdpsim(*"fuzz --seed 7 --clocks 1000 --without pen,reset --out a.vdp --junit a.xml".split())
    assert [path.name for path in tmp_path.iterdir()] == ["a.xml"]
    assert ElementTree.parse(tmp_path / "a.xml").find("testsuite/testcase").get("name") == "seed 7"
