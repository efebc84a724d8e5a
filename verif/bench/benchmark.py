"""Runs vdpbench's scenes on its paths, and prints the speed tables in Markdown.

Exit status 1 means that two paths gave different results.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

CLOCK_HZ = 21_477_270
SCENES = ["idle", "sprites", "commands", "text", "upload", "boot", "yjk"]
STILL_SCENES = ["idle", "sprites", "text"]  # openMSX can show these without a Z80 program
FIELDS = {"run": 600, "tick": 60, "rtl": 10, "lock-step": 10}
BOOT_FIELDS = 120
SHORT_FIELDS = 3  # under callgrind
GROWTH_RUNS = 3

# Times real time, and the seconds to run for. Only at the lower speed does openMSX draw every field.
OPENMSX_PACES = [(4, 5), (100, 20)]
OPENMSX_SETTINGS = """<!DOCTYPE settings SYSTEM 'settings.dtd'>
<settings><settings>
<setting id="renderer">SDL</setting><setting id="scale_factor">1</setting>
<setting id="sound_driver">null</setting>
</settings></settings>
"""


@dataclass
class Run:
    clocks: int
    seconds: float
    real_time: float
    checksum: str
    peak_kb: int


@dataclass
class Bench:
    program: Path
    runs: int
    folder: Path

    def run(self, scene: str, path: str, fields: int, *more: str, under: Sequence[str] = ()) -> Run:
        command = [*under, str(self.program), scene, "--path", path, "--fields", str(fields), *more]
        done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
        if done.returncode:
            sys.exit(done.returncode)
        return Run(**json.loads(done.stdout))

    def sorted_runs(self, scenes: Iterable[str], paths: Sequence[str]) -> dict[tuple[str, str], list[Run]]:
        """Quickest first. All take turns, so that a spell of load on the machine spoils few runs of each."""
        cases = [(scene, path) for scene in scenes for path in paths]
        rounds = [[self.run(*case, length(*case)) for case in cases] for _ in range(self.runs)]
        return {case: sorted(runs, key=lambda run: run.seconds) for case, runs in zip(cases, zip(*rounds))}

    def instructions_per_clock(self, scene: str, path: str) -> float:
        profile = self.folder / "callgrind.out"
        callgrind = ["valgrind", "-q", "--tool=callgrind", "--toggle-collect=timed_part"]
        whole_boot = (scene, path) == ("boot", "run")
        fields = BOOT_FIELDS if whole_boot else SHORT_FIELDS if path in ("run", "tick") else 1
        run = self.run(scene, path, fields, under=[*callgrind, f"--callgrind-out-file={profile}"])
        total = next(line for line in profile.read_text().splitlines() if line.startswith("totals:"))
        return int(total.split()[1]) / run.clocks

    def openmsx(self, scene: str, pace: int, seconds: int) -> tuple[float, float]:
        """Its speed in CPU time, and the share of the fields that it drew."""
        state, result, settings = (self.folder / name for name in ("state.bin", "seconds", "settings.xml"))
        self.run(scene, "run", 1, "--state", str(state))
        environment = os.environ | dict.fromkeys(["HOME", "OPENMSX_HOME", "TMPDIR"], str(self.folder))
        environment |= {"BENCH_STATE": str(state), "BENCH_RESULT": str(result)}
        environment |= {"BENCH_SECONDS": str(seconds), "BENCH_SPEED": str(pace), "SDL_VIDEODRIVER": "dummy"}
        script = str(Path(__file__).with_name("openmsx.tcl"))
        settings.write_text(OPENMSX_SETTINGS)
        command = ["openmsx", "-setting", str(settings), "-machine", "C-BIOS_MSX2", "-script", script]
        subprocess.run(command, env=environment, check=True, timeout=300, capture_output=True)
        cpu_seconds, drawn = map(float, result.read_text().split())
        return seconds / cpu_seconds, drawn / (60 * seconds)


def length(scene: str, path: str) -> int:
    return BOOT_FIELDS if scene == "boot" else FIELDS[path]


def speed(run: Run) -> float:
    """As a multiple of real time."""
    return run.clocks / run.seconds / CLOCK_HZ


def millions(run: Run) -> float:
    """Of clocks a second."""
    return run.clocks / run.seconds / 1e6


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print("|---" * len(columns) + "|")


def measure_speeds(bench: Bench, scenes: Sequence[str], paths: Sequence[str]) -> None:
    title = "Million clocks a second of CPU time (times real time): the median; the best"
    print_heading(title, "Scene", *paths, "Checksums")
    timed = bench.sorted_runs(scenes, paths)
    for scene in scenes:
        runs = {path: timed[scene, path][bench.runs // 2] for path in paths}
        for path, run in runs.items():
            expected = bench.run(scene, "run", length(scene, path)).checksum
            if run.checksum != expected:
                sys.exit(f"{scene}: the checksum is {run.checksum} on {path}, but {expected} on run")
        cells = (
            f"{millions(run):.1f} ({speed(run):.2f}x); {millions(timed[scene, path][0]):.1f}"
            for path, run in runs.items()
        )
        print_row(scene, *cells, "equal")


def count_instructions(bench: Bench, scenes: Iterable[str], paths: Sequence[str]) -> None:
    print_heading("Instructions a clock (callgrind)", "Scene", *paths)
    for scene in scenes:
        print_row(scene, *(f"{bench.instructions_per_clock(scene, path):.2f}" for path in paths))


def measure_growth(bench: Bench, scene: str, paths: Sequence[str]) -> None:
    title = f"Ten times the length ({scene}, the best of {GROWTH_RUNS})"
    print_heading(title, "Path", "Fields", "Seconds", "Peak memory, KB")
    for path in paths:
        fields = length(scene, path)
        pairs = [[bench.run(scene, path, n) for n in (fields, 10 * fields)] for _ in range(GROWTH_RUNS)]
        run, long = (min(runs, key=lambda run: run.seconds) for runs in zip(*pairs))
        seconds = f"{run.seconds:.2f}, {long.seconds:.2f} ({long.seconds / run.seconds:.1f} times)"
        print_row(path, f"{fields}, {10 * fields}", seconds, f"{run.peak_kb}, {long.peak_kb}")


def compare_with_openmsx(bench: Bench, scenes: Iterable[str]) -> None:
    """The two take turns, and so meet the same load. The best run of each has met the least."""
    columns = (name for pace, _ in OPENMSX_PACES for name in (f"openMSX at {pace}x (fields drawn)", "Ratio"))
    print_heading("Times real time, in CPU time: the best run of each", "Scene", "run", *columns)
    for scene in scenes:
        ours, theirs = [], []
        for _ in range(bench.runs):
            ours.append(speed(bench.run(scene, "run", FIELDS["run"])))
            theirs.append([bench.openmsx(scene, *pace) for pace in OPENMSX_PACES])
        cells = [f"{max(ours):.0f}"]
        for best, drawn in (max(runs) for runs in zip(*theirs)):
            cells += [f"{best:.0f} ({drawn:.0%})", f"{max(ours) / best:.2f}"]
        print_row(scene, *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vdpbench", type=Path)
    parser.add_argument("--scenes", nargs="*", choices=SCENES)
    parser.add_argument("--paths", nargs="*", choices=list(FIELDS))
    parser.add_argument("--runs", type=int, choices=range(1, 100, 2), metavar="ODD", default=9)
    arguments = parser.parse_args()
    scenes, paths = arguments.scenes or SCENES, arguments.paths or list(FIELDS)

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.vdpbench.resolve(), arguments.runs, Path(folder))
        measure_speeds(bench, scenes, paths)
        count_instructions(bench, scenes, paths)
        if not arguments.scenes and not arguments.paths:
            measure_growth(bench, "commands", paths)
        if "run" in paths and shutil.which("openmsx"):
            compare_with_openmsx(bench, [scene for scene in scenes if scene in STILL_SCENES])


if __name__ == "__main__":
    main()
