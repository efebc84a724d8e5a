"""Records what a release promises, for the tests to hold every later version to.

Usage: record.py CHECKOUT SET

CHECKOUT is the release, after `make`. SET is the folder to fill, verif/compat/VERSION. It already holds what
is chosen by hand: public.txt, commands.txt, and the traces in traces/.
"""

import json
import lzma
import re
import sys
import tempfile
from pathlib import Path

import observe
import scenes
import sources

INNER_TARGETS = r"FORCE|sanitized-tests|installed-files|mutate-build|coverage-.*"
INNER_FILES = r".*/rtl/v9938_(?!pins).*|.*/images/.*|.*\.so\.\d+\..*"


def entries(file: Path) -> list[str]:
    return [line for line in file.read_text().splitlines() if line and not line.startswith("#")]


def public(folder: Path, kind: str) -> list[str]:
    lines = [line.split() for line in entries(folder / "public.txt")]
    return [name for words in lines if words[0] == kind for name in words[1:]]


def record(checkout: Path, folder: Path, temporary: Path) -> None:
    def scratch() -> Path:
        return Path(tempfile.mkdtemp(dir=temporary))

    build = checkout / "build"
    (folder / "states").mkdir(exist_ok=True)
    for name, state in scenes.states(build):
        (folder / "states" / f"{name}.xz").write_bytes(lzma.compress(state))
    for trace in set(folder.glob("traces/*.vdp")) - set(folder.glob("traces/*-recorded.vdp")):
        recording = trace.with_stem(f"{trace.stem}-recorded")
        observe.output_of(build / "vdpsim", "run", trace.name, "--record", recording.name, cwd=trace.parent)

    modules = {file: observe.module_interface(checkout, file) for file in public(folder, "modules")}
    (folder / "api.c").write_text(sources.c_user(checkout, scratch()))
    (folder / "released_design.v").write_text(sources.verilog_user(modules))

    installed = observe.installed_paths(checkout, build, scratch())
    results = {
        "states": {file.name: observe.state_results(build, file) for file in folder.glob("states/*")},
        "traces": {f.name: observe.trace_results(build, f, scratch()) for f in folder.glob("traces/*")},
        "commands": {
            line: observe.command_results(build, line, scratch()) for line in entries(folder / "commands.txt")
        },
        "flags": observe.flags(build),
        "modules": modules,
        "targets": [name for name in observe.make_targets(checkout) if not re.fullmatch(INNER_TARGETS, name)],
        "installed": [path for path in installed if not re.fullmatch(INNER_FILES, path)],
    }
    (folder / "results.json").write_text(json.dumps(results, indent=1, sort_keys=True) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as directory:
        record(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(directory))
