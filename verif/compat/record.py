"""Records what a release promises, for the tests to hold every later version to.

Usage: record.py CHECKOUT SET
       record.py CHECKOUT SET --v9958-states

CHECKOUT is the release, after `make`. SET is the folder to fill, verif/compat/VERSION. It already holds what
is chosen by hand: public.txt, commands.txt, and the traces in traces/. The second form records only the
V9958's states, into an empty folder.
"""

import json
import lzma
import re
import sys
import tempfile
from collections.abc import Iterable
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


def record_states(
    build: Path, folder: Path, states: Iterable[tuple[str, bytes]]
) -> dict[str, dict[str, str]]:
    (folder / "states").mkdir(exist_ok=True)
    for name, state in states:
        (folder / "states" / f"{name}.xz").write_bytes(lzma.compress(state))
    return {file.name: observe.state_results(build, file) for file in folder.glob("states/*")}


def write_json(file: Path, results: object) -> None:
    file.write_text(json.dumps(results, indent=1, sort_keys=True) + "\n")


def record(checkout: Path, folder: Path, temporary: Path) -> None:
    def scratch() -> Path:
        return Path(tempfile.mkdtemp(dir=temporary))

    build = checkout / "build"
    for trace in set(folder.glob("traces/*.vdp")) - set(folder.glob("traces/*-recorded.vdp")):
        recording = trace.with_stem(f"{trace.stem}-recorded")
        observe.output_of(build / "vdpsim", "run", trace.name, "--record", recording.name, cwd=trace.parent)

    modules = {file: observe.module_interface(checkout, file) for file in public(folder, "modules")}
    (folder / "api.c").write_text(sources.c_user(checkout, scratch()))
    (folder / "released_design.v").write_text(sources.verilog_user(modules))

    installed = observe.installed_paths(checkout, build, scratch())
    results = {
        "states": record_states(build, folder, [*scenes.states(build), *scenes.v9958_states(build)]),
        "traces": {f.name: observe.trace_results(build, f, scratch()) for f in folder.glob("traces/*")},
        "commands": {
            line: observe.command_results(build, line, scratch()) for line in entries(folder / "commands.txt")
        },
        "flags": observe.flags(build),
        "modules": modules,
        "targets": [name for name in observe.make_targets(checkout) if not re.fullmatch(INNER_TARGETS, name)],
        "installed": [path for path in installed if not re.fullmatch(INNER_FILES, path)],
    }
    write_json(folder / "results.json", results)


def main(arguments: list[str]) -> None:
    if len(arguments) < 2 or arguments[2:] not in ([], ["--v9958-states"]):
        sys.exit(__doc__)
    checkout, folder = (Path(name).resolve() for name in arguments[:2])
    if arguments[2:]:
        build = checkout / "build"
        write_json(folder / "states.json", record_states(build, folder, scenes.v9958_states(build)))
        return
    with tempfile.TemporaryDirectory() as directory:
        record(checkout, folder, Path(directory))


if __name__ == "__main__":
    main(sys.argv[1:])
