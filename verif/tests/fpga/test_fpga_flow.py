"""The guards round `make bitstream`, `make flash` and `make synth`, which need no FPGA tool."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
TOOLS = ROOT / "fpga" / "tools"


def run(*command):
    outside_make = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    return subprocess.run(command, cwd=ROOT, env=outside_make, capture_output=True, text=True)


@pytest.mark.parametrize(
    "clocks, complaint",
    [
        ({27: 29.8, 135: 149}, ""),
        ({27: 29.6, 135: 300}, "less than 10% to spare"),
        ({27: 60, 135: 148}, "less than 10% to spare"),
        ({27: 60}, "no clock of 135 MHz was timed"),
        ({27: 60, 135: 300, 12: 300}, "timed for 12.00 MHz"),
    ],
)
def test_every_clock_needs_a_tenth_to_spare(tmp_path, clocks, complaint):
    fmax = {f"clk{mhz}": {"constraint": mhz, "achieved": achieved} for mhz, achieved in clocks.items()}
    (tmp_path / "report").write_text(json.dumps({"fmax": fmax, "utilization": {}}))
    result = run(sys.executable, TOOLS / "check_timing.py", tmp_path / "report", "27", "135")
    assert result.returncode == (1 if complaint else 0)
    assert complaint in result.stderr


@pytest.mark.parametrize("layout", ["     {cell}  {count}\n", "  {count}   {cell}\n"])
@pytest.mark.parametrize("luts, status", [(2593, 0), (2594, 1)])
def test_synth_adds_up_instances_and_holds_the_core_below_its_peer(tmp_path, layout, luts, status):
    def module(name, cells):
        return f"=== {name} ===\n" + "".join(layout.format(cell=c, count=n) for c, n in cells.items())

    unit = "$paramod\\v9938_blink\\N=1"
    (tmp_path / "ice40-off-flat.stat").write_text(module("v9938", {"SB_LUT4": luts}))
    (tmp_path / "ice40-off-units.stat").write_text(
        module(unit, {"SB_LUT4": 10, "SB_DFF": 1, "SB_DFFE": 2}) + module("v9938", {unit: 3})
    )
    result = run(sys.executable, TOOLS / "synth_report.py", tmp_path, "--families=ice40", "--options=off")
    assert result.returncode == status
    assert re.search(r"v9938_blink +30 +0 +9 +0\n", result.stdout)


@pytest.mark.parametrize(
    "settings, complaint",
    [
        ([], 'BOARD is ""; choose from: tangnano20k-socket'),
        (["BOARD=ulx3s"], 'BOARD is "ulx3s"'),
        (["BOARD=upduino", "DEMO=yes"], "choose from: 0 1"),
        (["BOARD=upduino", "VIDEO=dvi"], "choose from: vga 15khz"),
        (["BOARD=ulx3s-45f", "VIDEO=15khz"], "choose from: dvi hdmi"),
        (["BOARD=upduino", "VIDEO=hdmi"], "choose from: vga 15khz"),
        (["BOARD=upduino", "CHIP=9958"], "choose from: v9938 v9958"),
        (["BOARD=upduino", "LOSSLESS=yes"], "choose from: 0 1"),
        (["BOARD=ulx3s-45f", "VIDEO=hdmi", "ADC=1"], "only for BOARD=tangnano20k-socket"),
        (["BOARD=tangnano20k-socket", "ADC=1"], "needs VIDEO=hdmi"),
        (["BOARD=upduino", "DEMO=1", "LOSSLESS=1"], "leave out ADC and LOSSLESS"),
        (["BOARD=upduino", "VIDEO=15khz", "SCANLINES=1"], "leave out SCALER and SCANLINES"),
        (["BOARD=upduino", "SEED=first"], "it must be a whole number"),
    ],
)
def test_a_wrong_choice_lists_the_right_ones(settings, complaint):
    result = run("make", "-n", "bitstream", *settings)
    assert result.returncode == 2
    assert complaint in result.stderr


@pytest.mark.parametrize(
    "settings, bitstream, parameters",
    [
        ("BOARD=tangnano20k-socket", "tangnano20k-socket.fs", ""),
        ("BOARD=icebreaker DEMO=1 VIDEO=15khz", "icebreaker+15khz+demo.bin", "VGA 0, DEMO 1"),
        (
            "BOARD=upduino SCANLINES=1 SCALER=0",
            "upduino+unscaled+scanlines.bin",
            "SCALER 0, SCANLINES 1, UPDUINO 1",
        ),
        (
            "BOARD=tangnano20k-socket LOSSLESS=1 ADC=1 VIDEO=hdmi CHIP=v9958",
            "tangnano20k-socket+v9958+hdmi+adc+lossless.fs",
            "V9958 1, HDMI 1, ADC 1, LOSSLESS 1",
        ),
    ],
)
def test_the_settings_name_the_bitstream_and_reach_the_top(tmp_path, settings, bitstream, parameters):
    commands = run("make", "-n", "bitstream", f"BUILD={tmp_path}", *settings.split()).stdout
    assert f"The bitstream is {tmp_path}/fpga/{bitstream}" in commands
    assert ", ".join(re.findall(r"-chparam (\w+ \d)", commands)) == parameters


def test_the_demo_in_the_verilog_is_the_script(tmp_path):
    common = ROOT / "fpga" / "common"
    run(sys.executable, TOOLS / "embed_script.py", common / "v9938_demo.hex", tmp_path / "rom.v")
    assert (tmp_path / "rom.v").read_text() == (common / "v9938_demo_script.v").read_text()


@pytest.mark.parametrize(
    "script, complaint", [("100\n1O0 // typed\n", ':2: "1O0" is not'), ("100 " * 1025, "1025 words")]
)
def test_a_bad_script_is_refused(tmp_path, script, complaint):
    (tmp_path / "script").write_text(script)
    result = run(sys.executable, TOOLS / "embed_script.py", tmp_path / "script", tmp_path / "rom.v")
    assert result.returncode == 2
    assert complaint in result.stderr
    assert not (tmp_path / "rom.v").exists()


@pytest.mark.parametrize(
    "known, status, output",
    [("tangnano20k", 0, "-b tangnano20k -f top.fs"), ("tangnano9k", 2, "0.11 or later")],
)
def test_flash_names_a_loader_that_is_too_old(tmp_path, known, status, output):
    loader = tmp_path / "loader"
    loader.write_text(
        f'#!/bin/sh\nif [ "$1" = --list-boards ]; then echo "{known} ft2232"; else echo "$@"; fi\n'
    )
    loader.chmod(0o755)
    result = run(TOOLS / "flash", loader, "tangnano20k", "top.fs")
    assert result.returncode == status
    assert output in result.stdout + result.stderr


def test_the_fusesoc_core_lists_the_sources():
    listed = re.findall(r"- rtl/(\S+)", (ROOT / "v9938.core").read_text())
    assert sorted(listed) == sorted((ROOT / "rtl" / "v9938.f").read_text().split())
