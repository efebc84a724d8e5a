"""Runs the tests on every mutant until one fails, and reports the share that they catch.

Each verdict is logged at once, and is not worked out again while the test's program stays the same.
"""

import argparse
import hashlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

VERIF = Path(__file__).resolve().parents[1]
# Chip, seed and clocks. The long runs are those of verif/tests/tools/test_fuzz.py.
SHORT_FUZZ = [("v9958", 1, "3e6"), ("v9938", 1, "3e6")]
LONG_FUZZ = [("v9958", seed, "2e7") for seed in (1, 2)] + [("v9938", seed, "2e7") for seed in (1, 2, 3, 4)]
THRESHOLD = 95
NO_MUTANT = "0"


class Mutant(NamedTuple):
    id: str
    place: str
    line: str
    kind: str
    change: str

    def __str__(self) -> str:
        return f"{self.id} {self.place}: {self.change}\n    {self.line}"


class Verdict(NamedTuple):
    passes: bool
    seconds: float


class Test:
    def __init__(self, name: str, *command: str | Path) -> None:
        self.name, self.command = name, command
        words = (word.read_bytes() if isinstance(word, Path) else word.encode() for word in command)
        self.version = hashlib.sha256(b"".join(words)).hexdigest()[:8]

    def run(self, mutant: str) -> Verdict:
        """A crash is no verdict, and neither is a failure of the real RTL."""
        began = time.monotonic()
        with tempfile.TemporaryDirectory() as folder:
            for name in "verif", "fpga":  # the tests read data from these
                (Path(folder) / name).symlink_to(VERIF.parent / name)
            done = subprocess.run(
                self.command,
                cwd=folder,
                env=os.environ | {"MUTANT": mutant},
                capture_output=True,
                check=False,
            )
        output = (done.stdout + done.stderr).decode(errors="replace")
        crashed = done.returncode not in (0, 1) or "(after this point)" in output  # Check's words for it
        if crashed or (done.returncode and mutant == NO_MUTANT):
            sys.exit(f"{self.name} ended with status {done.returncode} under MUTANT={mutant}\n{output}")
        return Verdict(done.returncode == 0, time.monotonic() - began)


def list_tests(vdpsim: Path, suites: list[Path], boards: list[Path]) -> list[Test]:
    """The fuzzer comes first, since it catches most within a field or two."""
    fuzz: list[str | Path] = [vdpsim, "fuzz", "--shrink=0", "--no-wave"]
    traces = sorted((VERIF / "traces").rglob("*.vdp"))
    return (
        [
            Test(
                f"fuzz {chip} {seed} {clocks}",
                *fuzz,
                f"--chip={chip}",
                f"--seed={seed}",
                f"--clocks={clocks}",
            )
            for chip, seed, clocks in SHORT_FUZZ + LONG_FUZZ
        ]
        + [Test(f"trace {path.stem}", vdpsim, "run", path, "--failure-wave=none") for path in traces]
        + [Test(f"suite {path.name}", path) for path in suites]
        + [Test(f"board {path.parent.name}", path, ".") for path in boards]
    )


class Campaign:
    def __init__(self, log: Path) -> None:
        self.log = log
        self.verdicts: dict[tuple[str, str], Verdict] = {}
        self.earlier_killers: dict[str, str] = {}
        for line in log.read_text().splitlines() if log.exists() else []:
            if line.endswith(("\tpasses", "\tfails")):
                mutant, name, version, seconds, outcome = line.split("\t")[-5:]
                self.verdicts[mutant, version] = Verdict(outcome == "passes", float(seconds))
                if outcome == "fails":
                    self.earlier_killers[mutant] = name

    def verdict(self, mutant: str, test: Test) -> Verdict:
        if (mutant, test.version) not in self.verdicts:
            passes, seconds = self.verdicts[mutant, test.version] = test.run(mutant)
            outcome = "passes" if passes else "fails"
            with self.log.open("a") as log:
                log.write(f"{mutant}\t{test.name}\t{test.version}\t{seconds:.2f}\t{outcome}\n")
        return self.verdicts[mutant, test.version]

    def killer(self, mutant: Mutant, tests: list[Test]) -> str:
        """The test that catches it, or nothing."""
        tests = sorted(tests, key=lambda test: test.name != self.earlier_killers.get(mutant.id))
        for test in tests:
            if not self.verdict(mutant.id, test).passes:
                self.verdict(NO_MUTANT, test)  # ends the run, if the test fails in any case
                return test.name
        return ""


def read_equivalents() -> set[str]:
    """An entry is an id and a reason, which may go on in indented lines."""
    lines = Path(__file__).with_name("equivalent.txt").read_text().splitlines()
    return {line.split()[0] for line in lines if line[:1].isalnum()}


def report(killers: dict[Mutant, str], equivalents: set[str]) -> bool:
    caught = [mutant for mutant in killers if killers[mutant]]
    counted = [mutant for mutant in killers if killers[mutant] or mutant.id not in equivalents]
    mislabelled = [mutant for mutant in caught if mutant.id in equivalents]
    for mutant in counted:
        if not killers[mutant]:
            print("Survives:", mutant)
    for mutant in mislabelled:
        print("Caught, though listed as equivalent:", mutant)

    by_kind = Counter(mutant.kind for mutant in caught)
    for kind, count in sorted(Counter(mutant.kind for mutant in counted).items()):
        print(f"{kind:12}{by_kind[kind]:4} of {count}")
    by_layer = Counter(killers[mutant].split()[0] for mutant in caught)
    print("First caught by:", ", ".join(f"{layer} {count}" for layer, count in by_layer.most_common()))
    share = 100 * len(caught) / max(len(counted), 1)
    print(f"{len(killers)} mutants, {len(killers) - len(counted)} equivalent. ", end="")
    print(f"Caught: {len(caught)} of {len(counted)}, {share:.1f}% (at least {THRESHOLD}% is needed)")
    return share >= THRESHOLD and not mislabelled


def absolute(text: str) -> Path:
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", type=Path, help="mutants.json")
    parser.add_argument("--vdpsim", type=absolute, required=True)
    parser.add_argument("--suites", type=absolute, nargs="*", default=[])
    parser.add_argument("--boards", type=absolute, nargs="*", default=[])
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument(
        "--equivalents", choices=("first", "all"), default="first", help="the tests that they are put to"
    )
    arguments = parser.parse_args()

    mutants = [Mutant(**fields) for fields in json.loads(arguments.listing.read_text())]
    equivalents = read_equivalents()
    tests = list_tests(arguments.vdpsim, arguments.suites, arguments.boards)
    campaign = Campaign(arguments.listing.with_name("verdicts.log"))

    def killer(mutant: Mutant) -> str:
        spared = mutant.id in equivalents and arguments.equivalents == "first"
        return campaign.killer(mutant, tests[: len(SHORT_FUZZ)] if spared else tests)

    pool = ThreadPoolExecutor(arguments.jobs)
    killers = {}
    try:
        for mutant, name in zip(mutants, pool.map(killer, mutants)):
            killers[mutant] = name
            outcome = name or ("equivalent" if mutant.id in equivalents else "SURVIVES")
            print(f"{len(killers)}/{len(mutants)} {mutant.id} {mutant.place}: {outcome}", flush=True)
    except KeyboardInterrupt:
        sys.exit("Stopped. The next run goes on from here.")
    finally:
        pool.shutdown(cancel_futures=True)
    sys.exit(not report(killers, equivalents))


if __name__ == "__main__":
    main()
