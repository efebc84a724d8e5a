"""Measures which share `vdpsim check` catches of the mutants that change VRAM, a read or the picture.

Random programs, judged as any trace is, tell which those are. A run goes on from its log of verdicts.
"""

import argparse
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from random_programs import Program

PROGRAMS = 20
NEEDED = {"quick": 75, "whole": 90}
NO_MUTANT = "0"
# An adapter has no pin for what these do.
UNSEEN_UNITS = ("_pins.v", "_pointer.v", "_colour_bus.v", "_composite.v")


class Bench:
    def __init__(self, folder: Path, chip: str, command: list[str]) -> None:
        self.command = [*command, "--chip", chip, "--build-dir", str(folder), "--fail-fast", "--jobs", "1"]
        self.programs = folder / "programs"
        self.programs.mkdir(exist_ok=True)
        for seed in range(PROGRAMS):
            (self.programs / f"{seed:02}.vdp").write_text(Program(seed, chip == "v9958").text())
        corpus = Path(command[0]).with_name("corpus")
        inputs = [Path(command[0]), *sorted(corpus.iterdir()), *sorted(self.programs.iterdir())]
        self.version = hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest()[:8]
        table = (corpus / "cases.tsv").read_text()
        rows = [line.split("\t") for line in table.splitlines()[1:]]
        rows = [row for row in rows if row[1] in ("both", chip) and row[3] == "rule"]
        self.sets = {
            name: [f"--only={row[0]}" for row in rows if row[2] == name] for name in ("quick", "full")
        }

    def differs(self, mutant: str, *words: str) -> bool:
        """A mutant that fails the smoke test differs too."""
        done = subprocess.run(
            [*self.command, *words],
            env=os.environ | {"MUTANT": mutant},
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode and (
            mutant == NO_MUTANT or not (done.returncode == 1 or "smoke test" in done.stderr)
        ):
            sys.exit(
                f"vdpsim check ended with {done.returncode} under MUTANT={mutant}\n{done.stdout}{done.stderr}"
            )
        return done.returncode != 0

    def shows(self, mutant: str) -> bool:
        return self.differs(mutant, str(self.programs), "--only=*.vdp")

    def verdict(self, mutant: str) -> str:
        if not self.shows(mutant):
            return "unseen"
        if self.differs(mutant, *self.sets["quick"]):
            return "quick"
        return "whole" if self.differs(mutant, *self.sets["full"]) else "MISSED"


def report(verdicts: list[str]) -> bool:
    seen = len(verdicts) - verdicts.count("unseen")
    print(f"{seen} of the mutants change VRAM, a read or the picture.")
    caught, enough = 0, seen > 0
    for name, needed in NEEDED.items():
        caught += verdicts.count(name)
        share = 100 * caught / max(seen, 1)
        print(f"The {name} corpus catches {caught}, {share:.1f}% (at least {needed}% is needed)")
        enough &= share >= needed
    return enough


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds mutants.json")
    parser.add_argument("--chip", default="v9938")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("command", nargs="+", help="vdpsim check, with the files and --top")
    arguments = parser.parse_args()

    bench = Bench(arguments.folder, arguments.chip, arguments.command)
    bench.shows(NO_MUTANT)
    log = arguments.folder / f"verdicts-{bench.version}.log"
    log.touch()
    earlier: dict[str, str] = dict(line.split() for line in log.read_text().splitlines())
    listing = json.loads((arguments.folder / "mutants.json").read_text())
    mutants = [mutant for mutant in listing if not mutant["place"].split(":")[0].endswith(UNSEEN_UNITS)]

    def verdict_of(mutant: dict[str, str]) -> str:
        verdict = earlier.get(mutant["id"], "")
        if not verdict:
            verdict = bench.verdict(mutant["id"])
            with log.open("a") as file:
                file.write(f"{mutant['id']} {verdict}\n")
        print(f"{verdict:7}{mutant['id']} {mutant['place']}: {mutant['change']}", flush=True)
        return verdict

    with ThreadPoolExecutor(arguments.jobs) as pool:
        sys.exit(not report(list(pool.map(verdict_of, mutants))))


if __name__ == "__main__":
    main()
