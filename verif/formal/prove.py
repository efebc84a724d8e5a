"""Runs a proof of proofs.py with yosys-smtbmc: the base case, the induction and the covers."""

import argparse
import re
import resource
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from proofs import FAULTS, FREE_SIGNALS, FREE_UNITS, PROOFS, Fault

HERE = Path(__file__).parent
COVER_DEPTH = 300  # from power-on, through the first line latch and into the picture


class Disproved(Exception):
    pass


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def quoted(paths: list[Path]) -> str:
    return " ".join(f'"{path}"' for path in paths)


@dataclass
class Run:
    name: str
    chip: str
    rtl: list[Path]
    folder: Path
    yosys_command: str

    def yosys(self, name: str, script: list[str]) -> str:
        source, log = self.folder / f"{name}.ys", self.folder / f"{name}.log"
        source.write_text("\n".join(script) + "\n")
        command = [self.yosys_command, "-q", "-e", "did not match", "-l", str(log), str(source)]
        if subprocess.run(command).returncode != 0:
            sys.exit(f"{self.name}: yosys failed; see {log}")
        return log.read_text()

    def probes(self) -> str:
        """Declares each hierarchical name of formal_top.v, as wide as it is in the RTL."""
        self.folder.mkdir(parents=True, exist_ok=True)
        top = f"hierarchy -top {self.chip}_pins"
        wires = self.yosys("probes", [f"read_verilog {quoted(self.rtl)}", top, "flatten", "dump w:core.*"])
        widths = {
            name: int(width or 1) for width, name in re.findall(r"wire (?:width (\d+) )?\\(\S+)", wires)
        }
        names = sorted(set(re.findall(r"\bvdp\.([\w.]+)", (HERE / "formal_top.v").read_text())))
        if missing := [name for name in names if name not in widths]:
            sys.exit(f"formal_top.v reads what the RTL lacks: {', '.join(missing)}")
        return "".join(f"(* hierconn *) wire [{widths[name] - 1}:0] \\vdp.{name} ;\n" for name in names)

    def write_model(self) -> None:
        proof = PROOFS[self.name]
        define = f"-DFORMAL_{self.chip.upper()}"
        script = [
            f"read_verilog -formal {quoted([HERE / 'formal_register.v'])}",
            "design -stash register",
            f"read_verilog {quoted(self.rtl)}",
            f"read_verilog -formal {define} -I{self.folder} {quoted(sorted(HERE.glob('*.v')))}",
            "hierarchy -check -top formal_top",
            *(f"cutpoint c:{unit}" for unit in FREE_UNITS if unit not in proof.real),
            "proc -norom",
            "memory -nordff",
        ]
        if not proof.stalls:
            script += ["cd v9938_clocks", "connect -nomap -set moving 1'b1", "cd"]
        script += ["flatten", "async2sync"]
        free = [signal for signal in FREE_SIGNALS + proof.free if signal not in proof.real]
        script += [f"cutpoint w:vdp.core.{signal}" for signal in free]

        if self.name == "pauses":
            script += [
                "cutpoint w:enable w:vdp.core.clocks.moving",
                "chformal -remove c:waits.*",  # it has the stalls in its own model
                "opt_clean",  # leaves the registers that some property depends on
                "select -assert-none t:$*ff* t:$*latch* t:$mem* %u %u t:$dff %d",
                "chformal -remove c:* c:pauses.* %d",
                "rename -wire t:$dff",
                "techmap -autoproc -max_iter 1 -map %register t:$dff",
                "async2sync",
            ]
        else:
            for lemma in proof.lemmas:
                script += [f"chformal -cover -remove c:{lemma}.*"]
            script += [
                "chformal -remove c:* " + " ".join(f"c:{kept}.* %d" for kept in (self.name, *proof.lemmas))
            ]
            script += [f"chformal -assert2assume c:{lemma}.*" for lemma in proof.lemmas]

        # The solver is many times faster on gates than on words. An undefined value may be anything.
        script += [
            "opt_clean",
            "check -assert",
            "select -assert-min 1 t:$assert",
            "select -assert-min 1 t:$cover",
            "opt -keepdc -fast",
            "techmap",
            "opt -keepdc -fast",
            "dffunmap",
            "setundef -anyseq",
            "abc -g AND",
            "opt_clean",
            f"write_smt2 -wires {self.folder / 'model.smt2'}",
        ]
        self.yosys("model", script)

    def solve(self, stage: str, *options: str) -> str:
        log, trace = self.folder / f"{stage}.log", self.folder / f"{stage}.vcd"
        command = [self.yosys_command + "-smtbmc", "-s", "yices", "--noprogress", *options]
        if stage != "covers":
            command += ["--dump-vcd", str(trace)]
        if self.name == "pauses":
            command += ["--noinit"]
        with log.open("w") as file:
            result = subprocess.run([*command, str(self.folder / "model.smt2")], stdout=file, stderr=file)
        output = log.read_text()
        if result.returncode == 0 and "Status: PASSED" in output:
            return output
        names = re.findall(
            r"(?:Assert failed in \S+|Unreached cover statement at) (\S+?)\.?(?: |$)", output, re.M
        )
        if not names:
            sys.exit(f"{self.name}: the solver gave no answer; see {log}")
        raise Disproved(f"{', '.join(sorted(set(names)))} in the {stage}")

    def prove(self, probes: str) -> str:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        (self.folder / "probes.vh").write_text(probes)
        self.write_model()
        depth = str(PROOFS[self.name].depth)
        asserts = (self.folder / "model.smt2").read_text().count("; yosys-smt2-assert ")
        self.solve("base", "--presat", "-t", depth)
        if self.name == "pauses":
            return f"{asserts} registers hold"
        tries = self.solve("induction", "-i", "-t", depth).count("Trying induction")
        return f"{asserts} assertions, induction over {tries - 1} steps"

    def cover(self) -> int:
        options = ["-c", "-t", str(COVER_DEPTH), "--smtc", str(HERE / "covers.smtc")]
        return self.solve("covers", *options).count("Reached cover statement")


def with_fault(rtl: list[Path], fault: Fault, folder: Path) -> list[Path]:
    (source,) = (path for path in rtl if path.name == f"v9938_{fault.unit}.v")
    text = source.read_text()
    if text.count(fault.right) != 1:
        sys.exit(f"{source} must hold `{fault.right}` once; bring FAULTS in proofs.py up to date")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / source.name).write_text(text.replace(fault.right, fault.wrong))
    return [folder / source.name if path == source else path for path in rtl]


def try_faults(good: Run, probes: str) -> None:
    faults = [fault for fault in FAULTS if fault.proof == good.name]
    if not faults:
        sys.exit(f"{good.name}: no fault shows that this proof can fail")
    for number, fault in enumerate(faults, 1):
        folder = good.folder / f"fault-{number}"
        try:
            replace(good, rtl=with_fault(good.rtl, fault, folder), folder=folder / "proof").prove(probes)
        except Disproved as failure:
            print(f"{good.name:8}   fails, as it should, if {fault.effect}: {failure}")
        else:
            sys.exit(f"{good.name}: FAILED: it passes even if {fault.effect}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("proof", choices=PROOFS)
    parser.add_argument("rtl", type=Path, nargs="+")
    parser.add_argument("--folder", type=Path, required=True)
    parser.add_argument("--yosys", default="yosys")
    parser.add_argument("--faults", action="store_true", help="then check that it fails on faulty RTL")
    arguments = parser.parse_args()

    name, chips = arguments.proof, PROOFS[arguments.proof].chips
    runs = [Run(name, chip, arguments.rtl, arguments.folder / name / chip, arguments.yosys) for chip in chips]
    probes = runs[0].probes()
    try:
        for run in runs:
            print(f"{name:8} proved on {run.chip}: {run.prove(probes)}", flush=True)
        # The chips share the units that the covers and the faults concern, so the last stands for both.
        print(f"{name:8} reached {run.cover()} covers; {cpu_seconds():.0f} s so far", flush=True)
    except Disproved as failure:
        sys.exit(f"{name}: FAILED on {run.chip}: {failure}; the log and any waveform are in {run.folder}")
    if arguments.faults:
        try_faults(run, probes)


if __name__ == "__main__":
    main()
