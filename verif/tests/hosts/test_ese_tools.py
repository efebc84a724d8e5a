"""What the open tools make of v9958_ese, the hosts' shells and their file lists."""

import os
import re

import pyslang
import pytest
from pyslang import ast, syntax
from tools.programs import ROOT, run

HOSTS = ROOT / "fpga/hosts"
BENCHES = ROOT / "verif/tests/hosts"
GHDL = os.environ["GHDL"]
SOURCES = [(HOSTS / name).resolve() for name in (HOSTS / "v9958_ese.f").read_text().split()]
COMPONENT = HOSTS / "v9958_ese_package.vhd"

SHELLS = {
    "msx_mister": [COMPONENT, HOSTS / "msx_mister/vdp_package.vhd", HOSTS / "msx_mister/vdp.vhd"],
    "ocm": [COMPONENT, HOSTS / "ocm/vdp.vhd"],
    **{host: [HOSTS / host / "VDP.v"] for host in ("msx1_mister", "tn_vdp", "msxnano")},
}
VERILOG_HOSTS = [host for host, files in SHELLS.items() if files[-1].suffix == ".v"]

# The ports that each host's own source connects. Only ocm's order matters.
COMMON = (
    "CLK21M RESET REQ ACK WRT ADR DBI DBO INT_N PRAMOE_N PRAMWE_N PRAMADR PRAMDBI PRAMDBO VDPSPEEDMODE "
    "RATIOMODE CENTERYJK_R25_N PVIDEOR PVIDEOG PVIDEOB {} PVIDEOHS_N PVIDEOVS_N PVIDEOCS_N PVIDEODHCLK "
    "PVIDEODLCLK {} DISPRESO NTSC_PAL_TYPE FORCED_V_MODE LEGACY_VGA {}"
)
FOR_HDMI = COMMON.format("", "BLANK_O", "SPMAXSPR VDP_ID OFFSET_Y PAL_MODE HDMI_RESET CX CY")
PORTS = {
    "msx_mister": COMMON.format("PVIDEODE", "", ""),
    "ocm": COMMON.format("", "BLANK_O INTERLACEMODE", "VGA_INT_FIELD SPMAXSPR VDP_ID OFFSET_Y"),
    "msx1_mister": COMMON.format("PVIDEODE", "BLANK_O", "HBLANK VBLANK BORDER"),
    "tn_vdp": FOR_HDMI,
    "msxnano": FOR_HDMI,
}

# Quartus's and Gowin's commands, as far as the lists use them.
TCL_STUBS = """
proc add_file {flag type path} { puts $path }
proc set_global_assignment {flag kind path} {
    if {$kind eq "QIP_FILE"} { read_list $path } else { puts $path }
}
proc read_list {path} {
    set outer $::quartus(qip_path)
    set ::quartus(qip_path) [file dirname $path]
    uplevel #0 [list source $path]
    set ::quartus(qip_path) $outer
}
set ::quartus(qip_path) {}
read_list [lindex $argv 0]
"""


def verilog_ports(top, *files):
    """Elaborates with slang, which must find no error. Each port is (name, is an input, bits)."""
    options = ast.CompilationOptions()
    options.topModules = {top}
    compilation = ast.Compilation(pyslang.Bag([options]))
    for path in *SOURCES, *files:
        compilation.addSyntaxTree(syntax.SyntaxTree.fromFile(str(path)))
    errors = [found for found in compilation.getAllDiagnostics() if found.isError()]
    assert pyslang.DiagnosticEngine.reportAll(compilation.sourceManager, errors) == ""
    (instance,) = compilation.getRoot().topInstances
    return [
        (port.name, port.direction == ast.ArgumentDirection.In, port.type.bitWidth)
        for port in instance.body.portList
    ]


def vhdl_ports(path):
    declarations = re.findall(
        r"^ *(\w[\w, ]*): (in|out) +std_logic(?:_vector\((\d+))?", path.read_text(), re.M
    )
    return [
        (name, direction == "in", int(top or 0) + 1)
        for names, direction, top in declarations
        for name in names.replace(",", " ").split()
    ]


def test_the_vhdl_component_is_the_verilog_module():
    assert sorted(vhdl_ports(COMPONENT)) == sorted(verilog_ports("v9958_ese"))


@pytest.mark.parametrize("host", SHELLS)
def test_a_shell_has_exactly_its_hosts_ports(host):
    shell = SHELLS[host][-1]
    ports = verilog_ports("VDP", shell) if host in VERILOG_HOSTS else vhdl_ports(shell)
    assert [name for name, _, _ in ports] == PORTS[host].split()
    assert set(ports) <= set(vhdl_ports(COMPONENT))


@pytest.mark.parametrize("host", VERILOG_HOSTS)
def test_yosys_finds_no_latch_loop_or_loose_wire(host, tmp_path):
    script = "hierarchy -check -top VDP; proc; flatten; check -assert; select -assert-none t:$*latch*"
    run("yosys", "-q", "-p", script, *SOURCES, *SHELLS[host], cwd=tmp_path)


@pytest.mark.parametrize("host", ["msx_mister", "ocm"])
def test_ghdl_has_no_warning(host, tmp_path):
    run(GHDL, "-a", "--std=93", "-Werror", "-Wunused", "-Wno-binding", *SHELLS[host], cwd=tmp_path)


def test_msx_mister_can_assign_the_offset(tmp_path):
    interface = re.search(r"component v9958_ese(.*)end component", COMPONENT.read_text(), re.S)[1]
    entity = tmp_path / "entity.vhd"
    entity.write_text(
        f"library ieee; use ieee.std_logic_1164.all; entity v9958_ese is {interface} end entity;"
    )
    files = entity, *SHELLS["msx_mister"], BENCHES / "offset_host.vhd"
    run(GHDL, "-a", *files, cwd=tmp_path)
    assert "passed" in run(GHDL, "--elab-run", "offset_host", cwd=tmp_path).stdout


@pytest.mark.parametrize("host", SHELLS)
def test_a_hosts_list_names_every_file(host, tmp_path):
    (tmp_path / "stubs.tcl").write_text(TCL_STUBS)
    (its_list,) = [*HOSTS.glob(f"{host}/vdp.qip"), *HOSTS.glob(f"{host}/vdp.tcl")]
    named = run("tclsh", "stubs.tcl", its_list, cwd=tmp_path).stdout.splitlines()
    assert [os.path.normpath(path) for path in named] == [str(path) for path in SOURCES + SHELLS[host]]


def test_the_fusesoc_core_names_every_file():
    listed = {ROOT / name for name in re.findall(r"- (\S+\.v)$", (ROOT / "v9938.core").read_text(), re.M)}
    assert set(SOURCES) <= listed


def test_one_clock_of_reset_leaves_no_x_in_icarus(tmp_path):
    run("iverilog", "-g2012", "-o", "host", BENCHES / "icarus_host.v", *SOURCES, cwd=tmp_path)
    assert "passed" in run("vvp", "-n", "host", cwd=tmp_path).stdout
