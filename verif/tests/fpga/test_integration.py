"""docs/integration.md names every port, and its example works for either chip."""

import re

import pytest
from tools.programs import ROOT, run

PAGE = (ROOT / "docs/integration.md").read_text()
RTL = [ROOT / "rtl" / name for name in (ROOT / "rtl/v9938.f").read_text().split()]
SOURCES = [*RTL, ROOT / "fpga/common/v9938_bram.v"]


@pytest.fixture(params=["v9938", "v9958"])
def example(request, tmp_path):
    text = re.search(r"```verilog\n(.*?)```", PAGE, re.S)[1]
    if request.param == "v9958":
        for old, new in (
            ("v9938 ", "v9958 "),
            ("[2:0] red", "[4:0] red"),
            (".lps_n(1'b1), .lpd_n(1'b1), ", ""),
        ):
            assert old in text
            text = text.replace(old, new)
    path = tmp_path / "my_vdp.v"
    path.write_text(text)
    return path


def test_the_example_passes_lint(example, tmp_path):
    run("verilator", "--lint-only", "-Wall", "--top-module", "my_vdp", example, *SOURCES, cwd=tmp_path)


def test_the_example_stores_bytes_and_gives_them_back(example, tmp_path):
    bench = ROOT / "verif/tests/fpga/example_bench.v"
    run("iverilog", "-g2012", "-s", "example_bench", "-o", "bench", bench, example, *SOURCES, cwd=tmp_path)
    assert "passed" in run("vvp", "-n", "bench", cwd=tmp_path).stdout


@pytest.mark.parametrize("module", ["v9938", "v9938_pins", "v9958", "v9958_pins"])
def test_the_page_names_every_port_and_parameter(module):
    quoted = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", PAGE))))
    header = re.sub(r"//.*", "", (ROOT / "rtl" / f"{module}.v").read_text()).partition(");")[0]
    names = set(re.findall(r"(?<![\w'])[A-Za-z]\w*", header.partition("#(")[2]))
    assert len(names) > 40
    assert names - {"parameter", "input", "output", "wire", "reg"} - quoted == set()
