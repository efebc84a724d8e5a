"""The verdicts of `make coverage` and `make mutate`, on made-up counts and a made-up simulator."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

VERIF = Path(__file__).resolve().parents[2]
EQUIVALENT = re.search(r"^\w+", (VERIF / "mutate" / "equivalent.txt").read_text(), re.MULTILINE)[0]


def run(script, *arguments):
    return subprocess.run(
        [sys.executable, "-B", VERIF / script, *arguments], capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize(
    ("lines", "toggles", "status"),
    [
        ([1, 9], [4] * 19 + [0], 0),
        ([1] * 999 + [0], [4], 1),
        ([1], [4] * 18 + [3, 3], 1),
        ([], [], 1),
    ],
    ids=["just enough", "one line missed", "power-on alone toggles", "no counts"],
)
def test_coverage_is_held_to_its_thresholds(tmp_path, lines, toggles, status):
    (tmp_path / "counts").mkdir()
    with (tmp_path / "counts" / "run").open("w") as file:
        for page, counts in ("v_line", lines), ("v_toggle", toggles):
            for line, count in enumerate(counts):
                fields = {"f": "rtl/a.v", "l": line, "n": 1, "page": page, "o": "x"}
                key = "".join(f"\x01{name}\x02{value}" for name, value in fields.items())
                print(f"C '{key}' {count}", file=file)
    done = run("coverage/rtl_report.py", tmp_path / "counts", "--missed", tmp_path / "missed.txt")
    assert (done.returncode, done.stderr) == (status, "")


def campaign(folder, ids, script):
    """The simulator notes each of its runs in the file `runs`."""
    mutants = [{"id": name, "place": "a.v:1", "line": "", "kind": "term", "change": ""} for name in ids]
    (folder / "mutants.json").write_text(json.dumps(mutants))
    (folder / "vdpsim").write_text(f'#!/bin/sh\necho >> "{folder}/runs"\ncase $MUTANT in {script} esac\n')
    (folder / "vdpsim").chmod(0o755)
    return run("mutate/campaign.py", folder / "mutants.json", "--vdpsim", folder / "vdpsim", "--jobs=1")


CAUGHT = [f"c{number}" for number in range(19)]


@pytest.mark.parametrize(
    ("ids", "script", "status", "words"),
    [
        ([*CAUGHT, "s", EQUIVALENT], "c?|c??) exit 1;;", 0, "1 equivalent. Caught: 19 of 20"),
        ([*CAUGHT[1:], "s"], "c?|c??) exit 1;;", 1, "Survives: s a.v:1"),
        ([EQUIVALENT], f"{EQUIVALENT}) exit 1;;", 1, "Caught, though listed as equivalent"),
        (CAUGHT, "*) exit 1;;", 1, "status 1 under MUTANT=0"),
        (CAUGHT, "c?|c??) exit 2;;", 1, "status 2 under MUTANT=c0"),
    ],
    ids=["just enough", "too few", "wrong label", "fails without a mutant", "breaks down"],
)
def test_mutation_is_held_to_its_threshold(tmp_path, ids, script, status, words):
    done = campaign(tmp_path, ids, script)
    assert done.returncode == status
    assert words in done.stdout + done.stderr


def test_mutation_resumes_until_the_simulator_changes(tmp_path):
    assert campaign(tmp_path, ["a"], "a|b) exit 1;;").returncode == 0
    (tmp_path / "runs").unlink()
    assert campaign(tmp_path, ["a", "b"], "a|b) exit 1;;").returncode == 0
    assert (tmp_path / "runs").read_text() == "\n"
    assert campaign(tmp_path, ["a", "b"], "b) exit 1;;").returncode == 1
