"""Whatever a release promised still holds. verif/compat/VERSION has what was recorded from each."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
COMPAT = ROOT / "verif" / "compat"
BUILD = Path(os.environ["VDPSIM"]).parent
sys.path.insert(0, str(COMPAT))

import observe  # noqa: E402
from record import public  # noqa: E402

RELEASES = {file.parent: json.loads(file.read_text()) for file in sorted(COMPAT.glob("*/results.json"))}
VERSION_2 = json.loads((COMPAT / "v9958" / "states.json").read_text())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def each_recorded(kind):
    return pytest.mark.parametrize(
        "release, name, recorded",
        [
            pytest.param(release, name, recorded, id=f"{release.name} {name}")
            for release, results in RELEASES.items()
            for name, recorded in results[kind].items()
        ],
    )


def test_the_first_release_is_there():
    assert COMPAT / "1.0.0" in RELEASES


@each_recorded("states")
def test_a_saved_state_carries_on_as_it_did(release, name, recorded):
    assert observe.state_results(BUILD, release / "states" / name) == recorded


@pytest.mark.parametrize("name", VERSION_2)
def test_a_state_of_version_2_carries_on_as_it_did(name):
    assert observe.state_results(BUILD, COMPAT / "v9958" / "states" / name) == VERSION_2[name]


@each_recorded("traces")
def test_a_trace_means_what_it_did(release, name, recorded, tmp_path):
    assert observe.trace_results(BUILD, release / "traces" / name, tmp_path) == recorded


@each_recorded("commands")
def test_a_command_ends_as_it_did(release, name, recorded, tmp_path):
    assert observe.command_results(BUILD, name, tmp_path) == recorded


@each_release
def test_the_help_lists_every_flag(release):
    flags = set(RELEASES[release]["flags"])
    assert flags <= set(observe.flags(BUILD))
    assert flags <= set(re.findall(r"--[a-z-]+", " ".join(RELEASES[release]["commands"]))), "one is not tried"


@each_release
def test_the_c_interface_is_the_same(release, tmp_path):
    options = ["-std=c11", "-Werror", "-I", ROOT / "csim", "-o", tmp_path / "api"]
    subprocess.run(["cc", *options, release / "api.c", BUILD / "libv9938.a"], check=True)


@each_recorded("modules")
def test_a_module_has_the_same_ports_and_defaults(release, name, recorded):
    now = observe.module_interface(ROOT, name)
    assert now["ports"] == recorded["ports"]
    assert now["parameters"][: len(recorded["parameters"])] == recorded["parameters"]


@each_release
def test_a_design_still_fits_the_modules(release):
    lint = shlex.split(os.environ.get("VERILATOR", "verilator")) + ["--lint-only", "-DOSCILLATOR_MHZ=0"]
    library = "-F rtl/v9938.f -y fpga/common -y fpga/ice40 fpga/sim/waivers.vlt -v fpga/sim/ice40_cells.sv"
    design = ["--top-module", "released_design", release / "released_design.v"]
    subprocess.run([*lint, *library.split(), *design], cwd=ROOT, check=True)


@each_release
def test_make_has_its_targets_variables_and_boards(release):
    assert set(RELEASES[release]["targets"]) <= set(observe.make_targets(ROOT))
    rules = "".join(file.read_text() for file in [ROOT / "Makefile", *ROOT.glob("mk/*.mk")])
    assert set(public(release, "variables")) <= set(re.findall(r"\$\((?:call is_on,)?(\w+)[:)]", rules))
    (boards,) = re.findall(r"^BOARDS :?= (.*)", observe.output_of("make", "-np", "help", cwd=ROOT), re.M)
    assert set(public(release, "boards")) <= set(boards.split())


@each_release
def test_the_documented_and_installed_paths_are_there(release, tmp_path):
    assert [path for path in public(release, "paths") if not (ROOT / path).exists()] == []
    assert set(RELEASES[release]["installed"]) <= set(observe.installed_paths(ROOT, BUILD, tmp_path))


def test_fusesoc_finds_the_core_under_its_name():
    assert re.search(r"^name: ::v9938:", (ROOT / "v9938.core").read_text(), re.M)
