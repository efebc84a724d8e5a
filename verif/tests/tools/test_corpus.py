"""The corpus agrees with the manual and with the C model, and its quick set is wide and short."""

import csv
import os
import re
from fnmatch import filter as matching
from pathlib import Path

import pytest
from programs import ROOT

CORPUS = Path(os.environ["VDPSIM"]).parent / "corpus"
CASES = list(csv.DictReader((CORPUS / "cases.tsv").read_text().splitlines(), delimiter="\t"))
NAMES = [case["name"] for case in CASES]
REASONS = {"None: pins", "None: memory bus", "None: strobes", "None: memory size"}


def traces(chip, **columns):
    chosen = (case for case in CASES if case["chips"] in ("both", chip) and columns.items() <= case.items())
    return [CORPUS / f"{case['name']}.vdp" for case in chosen]


def rows_of_accuracy():
    """The evidence and the last cell of every row that names a test."""
    for heading, body in re.findall(
        r"^(\|.*\| Test \|.*)\n\|-.*\n((?:\|.*\n)+)", (ROOT / "docs/accuracy.md").read_text(), re.M
    ):
        assert heading.endswith("| Cases |")
        for row in body.splitlines():
            cells = row.strip("| ").split(" | ")
            yield "choice" if heading.startswith("| Choice") else cells[1].lower(), cells[-1]


def test_every_row_of_accuracy_has_cases_or_says_why_not():
    rows = list(rows_of_accuracy())
    assert len(rows) > 150
    for _, cell in rows:
        patterns = re.findall("`(.*?)`", cell)
        assert patterns or cell in REASONS
        assert [pattern for pattern in patterns if not matching(NAMES, pattern)] == []


def test_every_case_has_the_evidence_of_a_row_that_names_it():
    evidence = dict.fromkeys(NAMES, "")
    for words, cell in rows_of_accuracy():
        for pattern in re.findall("`(.*?)`", cell):
            for name in matching(NAMES, pattern):
                evidence[name] += words
    assert [(c["name"], c["evidence"]) for c in CASES if c["evidence"] not in evidence[c["name"]]] == []


def test_each_case_has_its_own_name_and_one_rule():
    assert len(set(NAMES)) == len(NAMES)
    assert [case["name"] for case in CASES if not re.fullmatch(r"[^{}]+\.", case["rule"])] == []


@pytest.mark.parametrize("chip", ["v9938", "v9958"])
def test_the_quick_set_is_short_and_touches_everything(chip):
    quick = traces(chip, set="quick", kind="rule")
    text = "".join(trace.read_text() for trace in quick)
    assert sum(map(int, re.findall(r"^(\d+) +end$", text, re.M))) < 100e6
    commands = set(re.findall(r"w 1 (\w).*# R#46", text))
    assert commands == set("0456789abcdef")
    assert set(re.findall(r"r 1 \w\w(?:/(?!00)\w\w)? +# S#(\d+)", text)) == set(map(str, range(16)))
    pictures = {trace.stem for trace in traces(chip, set="quick", picture="yes")}
    assert len(matching(pictures, "mode-*")) == 10
    assert {"sprite-crowd-g2", "sprite-crowd-g3"} <= pictures


@pytest.mark.parametrize("chip", ["v9938", "v9958"])
def test_the_c_model_gives_what_the_cases_state(vdpsim, chip):
    """Their values are written from the rules. Only a timing may be too fast for the chip."""
    options = "--chip", chip, "--engine", "c", "--jobs", "1"
    vdpsim("run", *traces(chip, kind="timing"), *options)
    notes = vdpsim("run", *traces(chip, kind="rule"), *options, "--warn").stderr
    totals = re.findall(r"lost accesses: (\d+), replaced bytes: (\d+), overrun commands: (\d+)", notes)
    assert set(totals) == {("0", "0", "0")}
