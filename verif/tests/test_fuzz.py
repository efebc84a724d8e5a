"""Fixed seeds of vdpsim fuzz."""

import re
from xml.etree import ElementTree

import pytest


@pytest.mark.parametrize("seed", ["1", "2", "3", "4"])
def test_the_two_models_agree(vdpsim, seed):
    assert "no failure in 20000000 clocks" in vdpsim("fuzz", "--seed", seed, "--clocks", "2e7").stdout


def test_a_run_without_a_seed_prints_one_that_repeats_it(vdpsim):
    first = vdpsim("fuzz", "--clocks", "5000")
    seed = re.search(r"--seed (\d+)", first.stderr)[1]
    assert vdpsim("fuzz", "--clocks", "5000", "--seed", seed).stdout == first.stdout


def test_a_clean_run_leaves_only_its_junit_file(vdpsim, tmp_path):
    vdpsim(
        "fuzz",
        "--seed",
        "7",
        "--clocks",
        "1000",
        "--without",
        "pen,reset",
        "--out",
        "a.vdp",
        "--junit",
        "a.xml",
    )
    assert [path.name for path in tmp_path.iterdir()] == ["a.xml"]
    assert ElementTree.parse(tmp_path / "a.xml").find("testsuite/testcase").get("name") == "seed 7"
