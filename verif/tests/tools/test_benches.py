"""The benches in examples/benches pass the sound design, and find the fault that it can be given."""

import os
import sys
from pathlib import Path

import pytest
from programs import ROOT, run

BENCHES = ROOT / "examples/benches"
LIBRARY = Path(os.environ["VDPSIM"]).parent / "package/libv9938.a"


@pytest.mark.parametrize("fault", [0, 1])
def test_cocotb(tmp_path, fault):
    command = sys.executable, BENCHES / "cocotb_bench.py", *["--fault"] * fault
    output = run(
        *command, cwd=tmp_path, status=fault, PYTEST_CURRENT_TEST="", PYTHONDONTWRITEBYTECODE="1"
    ).stdout
    assert f"PASS={1 - fault} FAIL={fault}" in output
    assert ("cd_out is" in output) == bool(fault)


@pytest.mark.parametrize("fault", [0, 1])
def test_dpi(tmp_path, fault):
    sources = BENCHES / "dpi_bench.sv", BENCHES / "my_vdp.v", ROOT / "fpga/common/v9938_bram.v"
    quickly = "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"
    options = "--binary", "-Wall", f"-GFAULT={fault}", "-y", ROOT / "rtl", "-LDFLAGS", LIBRARY, *quickly
    run(os.environ.get("VERILATOR", "verilator"), *options, *sources, cwd=tmp_path)
    output = run("sh", "-c", "ulimit -c 0; obj_dir/Vdpi_bench || exit 1", cwd=tmp_path, status=fault).stdout
    assert ("in the model" if fault else "agree on 377568 clocks") in output
