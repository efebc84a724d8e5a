"""vdptest names the rule that a faulty chip breaks, and never hangs. The faults are in planted-faults.sed."""

import re

import pytest
from programs import run
from vdptest_runs import BUILD, COM, Report, unsafe_writes


def run_with(fault, folder, *options):
    command = BUILD / "planted/vdpsim", "run", COM, "--engine", "c", "--seconds", "60", *options
    return Report(run(*command, cwd=folder, FAULT=fault).stdout)


def test_the_copy_passes_without_a_fault(tmp_path):
    assert run_with("none", tmp_path).is_clean()


@pytest.mark.parametrize(
    "fault, failures, explained",
    [
        ("xor", {"operation-xor", "operation-txor"}, "VRAM 00401: ours 33, the machine's 7B"),
        ("s6", {"status-fixed-s6"}, "S#6.*: ours FC, the machine's 00"),
        ("carry", {"carry-t1", "carry-mc", "carry-g1", "carry-g2"}, "VRAM 04000: ours 22, the machine's 00"),
        (
            "pair",
            {"pair-after-vram-write", "pair-after-vram-read", "pair-after-status"},
            "ours A1, the machine's B2",
        ),
    ],
)
def test_a_fault_fails_its_own_rules_alone(vdpsim, tmp_path, fault, failures, explained):
    report = run_with(fault, tmp_path, "--record", "run.vdp")
    assert set(report.failures) == failures and report.failed == len(failures)
    assert re.search(explained, vdpsim("decode", report.code).stdout.split("Questions")[0])
    assert fault == "pair" or unsafe_writes(tmp_path / "run.vdp") == []


@pytest.mark.parametrize(
    "fault, failure", [("bd", "bd-cleared-by-s9"), ("slow", "time-hmmv"), ("hr", "vr-192")]
)
def test_a_fault_is_named(tmp_path, fault, failure):
    assert failure in run_with(fault, tmp_path).failures


def test_a_question_never_fails(vdpsim, tmp_path):
    report = run_with("number", tmp_path)
    assert (report.failed, report.differing) == (0, ["number-without-5s"])
    assert re.search("number-without-5s .*ours 05, the machine's 1F", vdpsim("decode", report.code).stdout)


@pytest.mark.parametrize("stuck", ["ce", "vr"])
def test_a_stuck_flag_gives_one_screen_of_failures_and_no_hang(vdpsim, tmp_path, stuck):
    report = run_with(stuck, tmp_path)
    assert report.failed > 50
    result_and_prompt = report.text[report.text.index("Failed:") :] + "\nA>"
    assert len(result_and_prompt.splitlines()) <= 24
    listed = vdpsim("decode", report.code).stdout
    assert "however long it waited" in listed and "no room for the value" in listed
    assert listed.endswith(f"\n{report.passed} passed, {report.failed} failed\n")
