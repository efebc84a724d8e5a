"""`vdpsim check` names every fault of the stand-ins, and nothing in those that have none."""

import os
import re
from pathlib import Path

import pytest
from programs import ROOT, run
from stand_ins import FAULTS, HABITS, check, verdicts

BUILD = Path(os.path.relpath(Path(os.environ["VDPSIM"]).parent, ROOT))


def figures(text):
    """How far off each probe is."""
    return {name: int(off) for name, off in re.findall(r"^  (\S+) +\d+ +\d+ +([-+]\d+)", text, re.M)}


@pytest.mark.parametrize("name", FAULTS)
def test_the_quick_set_names_the_fault(tmp_path, name):
    case, aspect, _ = FAULTS[name]
    check(tmp_path, "--quick", "--only", case, "--junit=r.xml", status=1, lead=1001, ramp=1, **{name: 1})
    kind, text = verdicts(tmp_path / "r.xml")[f"{case} {aspect}"]
    assert kind == "failure" and re.search(r"\nRule: \w.*\nEvidence: \w", text)


def test_a_slow_core_with_every_habit_has_no_fault(tmp_path):
    habits = dict.fromkeys((*HABITS, "offsets", "nt_by_pairs", "odd_sync", "int_pulses", "no_busy"), 1)
    text = check(tmp_path, "--quick", "--shard=1/2", lead=726413, ramp=2, late=7, slow=4, **habits).stdout
    assert re.search(r"\n\d\d\d cases: no difference\n", text)
    assert "GRAPHIC 5 +1, GRAPHIC 6 +1, TEXT 1 -2, TEXT 2 -2" in text
    assert "0 72 180 252" in text

    # The picture is 16 clocks late, so all else seems early.
    off = figures(text)
    assert (off["hr-rises"], off["int-50-212"]) == (-16, pytest.approx(3 * 1368 - 16, abs=1))
    assert off["hmmv-picture"] > 200


def test_a_fast_core_on_a_fast_clock_has_no_fault(tmp_path):
    only = [f"--only={name}" for name in ("*-g7", "busy-*", "tr-*", "stop*", "lmcm-*", "pal-212")]
    text = check(tmp_path, "--quick", "--clock-ratio=3", *only, lead=337856, ratio=3, ramp=1, fast=1).stdout
    assert "Lead at 60 Hz      33785" in text and "0 46 90 123 162 191 227 255" in text


def test_timing_counts_only_when_asked(tmp_path):
    only = ["--only=time-hmmv", "--only=timing", "--junit=r.xml", "--limit=int-*=2", "--limit=hmmv-*=10"]
    check(tmp_path, *only, "--strict", status=1, slow=2)
    assert set(verdicts(tmp_path / "r.xml")) == {"time-hmmv CE", "timing hmmv-picture", "timing hmmv-border"}
    check(tmp_path, "--only=time-hmmv", slow=2)


def test_a_late_change_of_nt_is_no_fault(tmp_path):
    (tmp_path / "nt.vdp").write_text(
        "1000 w 1 06\n+48 w 1 80 40 81 04 87 28 88\n800000 w 1 02\n+48 w 1 89\n+99 end"
    )
    assert "drifted" in check(tmp_path, "nt.vdp", "--only=nt.vdp", nt_by_pairs=1).stdout
    assert "drifted" not in check(tmp_path, "nt.vdp", "--only=nt.vdp").stdout


def test_a_silent_vsync_costs_a_bounded_time(tmp_path):
    assert "vsync_n does not fall twice" in check(tmp_path, status=2, slip=3).stderr


def test_an_installed_copy_checks_v9958_ese_and_keeps_its_build(tmp_path):
    prefix, work = tmp_path / "a prefix", tmp_path / "my core"
    run("make", "install", f"BUILD={BUILD}", f"PREFIX={prefix}", cwd=ROOT)
    share = prefix / "share/v9938"
    (work / "the headers").mkdir(parents=True)
    (work / "the adapter.v").write_text(
        '`include "name.vh"\n' + (share / "examples/check/ese_adapter.v").read_text()
    )
    header = work / "the headers/name.vh"
    header.write_text("`define ESE_CORE v9958_ese\n")

    def check_ese(*words, status=0):
        files = ["the adapter.v", share / "fpga/hosts/v9958_ese.f", "--top", "ese_adapter"]
        flags = ["--build-dir", "the builds", "--", "-Ithe headers"]
        return run(prefix / "bin/vdpsim", "check", *files, *words, *flags, cwd=work, status=status)

    first = check_ese("--chip=v9958", "--quick", "--shard=2/2")
    assert "building" in first.stderr and re.search(r"\n\d\d\d cases: no difference\n", first.stdout)
    as_v9938 = check_ese("--only=v9938-*", "--only=ce")
    assert "is current" in as_v9938.stderr and "\n1 case: no difference" in as_v9938.stdout
    header.write_text("`define ESE_CORE v9958_esf\n")
    assert "v9958_esf" in check_ese("--only=ce", status=2).stderr
