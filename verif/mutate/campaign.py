"""Runs the tests on every mutant until one fails, and reports the share that they catch.

Each verdict is logged at once. A second run repeats none of them while the RTL and the test are the same.
"""

import argparse
import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

VERIF = Path(__file__).resolve().parents[1]
FUZZ_SEEDS, FUZZ_CLOCKS = (1, 2, 3, 4), "2e7"  # as in verif/tests/test_fuzz.py
THRESHOLD = 95
NO_MUTANT = "0"

Mutant = dict[str, str]


@dataclass
class Test:
    name: str
    command: list[str]
    sources: list[Path]
    only_if: str = ""  # a pattern that the mutant's line must match, for a test that is slow and special

    def __post_init__(self) -> None:
        contents = b"".join(path.read_bytes() for path in sorted(self.sources))
        self.key = f"{self.name} {hashlib.sha256(contents).hexdigest()[:8]}"


def list_tests(vdpsim: Path, suites: list[Path]) -> list[Test]:
    """The likeliest to fail soon come first."""
    generator = list((VERIF / "fuzz").iterdir())
    fuzz = [
        Test(
            f"fuzz seed {seed}",
            [str(vdpsim), "fuzz", f"--seed={seed}", f"--clocks={FUZZ_CLOCKS}", "--shrink=0"],
            generator,
        )
        for seed in FUZZ_SEEDS
    ]
    traces = [
        Test(f"trace {path.stem}", [str(vdpsim), "run", str(path), "--failure-wave=none"], [path])
        for path in sorted((VERIF / "traces").rglob("*.vdp"))
    ]
    programs = [
        Test(f"suite {path.name}", [str(path)], [VERIF / "tests" / f"test_{path.name}.c"]) for path in suites
    ]
    for test in programs:
        if test.name == "suite variants":
            test.only_if = r"\b(ce|step|rst|[A-Z_]+ [!=]= 0)\b"
    return fuzz[:1] + traces + fuzz[1:] + programs


class Campaign:
    def __init__(self, log: Path, tests: list[Test]) -> None:
        self.log, self.tests = log, tests
        lines = log.read_text().splitlines() if log.exists() else []
        entries = (line.split("\t") for line in lines if line.endswith(("\tpasses", "\tfails")))
        self.known = {(mutant, test): verdict == "passes" for mutant, test, verdict in entries}

    def passes(self, mutant: str, test: Test) -> bool:
        if (mutant, test.key) not in self.known:
            with tempfile.TemporaryDirectory() as folder:
                environment = os.environ | {"MUTANT": mutant}
                done = subprocess.run(
                    test.command,
                    cwd=VERIF.parent if test.name.startswith("suite") else folder,
                    env=environment,
                    capture_output=True,
                    check=False,
                )
            if done.returncode not in (0, 1) or (done.returncode and mutant == NO_MUTANT):
                output = (done.stdout + done.stderr).decode(errors="replace")
                sys.exit(f"{test.name} ended with status {done.returncode} under MUTANT={mutant}\n{output}")
            self.known[mutant, test.key] = done.returncode == 0
            with self.log.open("a") as log:
                print(mutant, test.key, "fails" if done.returncode else "passes", sep="\t", file=log)
        return self.known[mutant, test.key]

    def killer(self, mutant: Mutant) -> str:
        """The test that catches it, or nothing."""
        tests = [test for test in self.tests if re.search(test.only_if, mutant["line"])]
        tests.sort(key=lambda test: self.known.get((mutant["id"], test.key), True))
        return next((test.name for test in tests if not self.passes(mutant["id"], test)), "")


def read_equivalents() -> dict[str, str]:
    lines = Path(__file__).with_name("equivalent.txt").read_text().splitlines()
    return dict(line.split(maxsplit=1) for line in lines if line and not line.startswith("#"))


def describe(mutant: Mutant) -> str:
    return f"{mutant['id']} {mutant['place']}: {mutant['change']}\n    {mutant['line']}"


def report(mutants: list[Mutant], killers: list[str]) -> bool:
    equivalents = read_equivalents()
    caught = [m for m, killer in zip(mutants, killers) if killer]
    counted = [m for m, killer in zip(mutants, killers) if killer or m["id"] not in equivalents]
    mislabelled = [m for m in caught if m["id"] in equivalents]
    for mutant in counted:
        if mutant not in caught:
            print("Survives:", describe(mutant))
    for mutant in mislabelled:
        print("Caught, though listed as equivalent:", describe(mutant))

    by_kind = Counter(m["kind"] for m in caught)
    for kind, count in sorted(Counter(m["kind"] for m in counted).items()):
        print(f"{kind:12}{by_kind[kind]:4} of {count}")
    by_layer = Counter(killer.split()[0] for killer in killers if killer)
    print("First caught by:", ", ".join(f"{layer} {count}" for layer, count in by_layer.most_common()))
    share = 100 * len(caught) / len(counted)
    print(f"{len(mutants)} mutants, {len(mutants) - len(counted)} equivalent. ", end="")
    print(f"Caught: {len(caught)} of {len(counted)}, {share:.1f}% (at least {THRESHOLD}% is needed)")
    return share >= THRESHOLD and not mislabelled


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", type=Path, help="mutants.json")
    parser.add_argument("vdpsim", type=Path)
    parser.add_argument("suites", type=Path, nargs="*")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()

    listing = json.loads(arguments.listing.read_text())
    mutants: list[Mutant] = listing["mutants"]
    tests = list_tests(arguments.vdpsim.resolve(), [path.resolve() for path in arguments.suites])
    campaign = Campaign(arguments.listing.with_name(f"verdicts-{listing['rtl']}.log"), tests)
    pool = ThreadPoolExecutor(arguments.jobs)
    killers = []
    try:
        list(pool.map(lambda test: campaign.passes(NO_MUTANT, test), tests))
        for mutant, killer in zip(mutants, pool.map(campaign.killer, mutants)):
            killers.append(killer)
            print(f"{len(killers)}/{len(mutants)}", mutant["id"], mutant["place"], killer or "-", flush=True)
    except KeyboardInterrupt:
        sys.exit("Stopped. The next run goes on from here.")
    finally:
        pool.shutdown(cancel_futures=True)
    sys.exit(not report(mutants, killers))


if __name__ == "__main__":
    main()
