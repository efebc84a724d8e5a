"""Stand-ins for other people's cores: one copy of our Verilog, in which the environment switches faults on.

The faults are those that three open cores were found to have. Each is a list of edits, in which ON stands for
its switch and SAME for the text that is replaced.
"""

import functools
import os
import re
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from programs import ROOT, run

ADAPTER = Path(__file__).with_name("stand_in.v")

# What stand_in.v itself can do.
SETTINGS = (
    "lead", "ratio", "ramp", "late", "offsets", "fast", "slow", "nt_by_pairs", "odd_sync", "int_pulses",
    "no_busy", "never_done", "crashes", "finishes", "lacks_file", "loops", "slip",
)  # fmt: skip


class Fault(NamedTuple):
    case: str  # one of those that it must fail, in the quick set
    aspect: str
    edits: list[tuple[str, str, str]]  # the unit, its text, and what that becomes


def added(unit, text):
    return unit, "endmodule", f"{text}\nSAME"


FAULTS = {
    "port_0_keeps_pair": Fault(
        "pair-after-vram-write",
        "port0",
        [
            ("cpu_port", "VRAM_PORT: second_byte", "VRAM_PORT: if (!ON) second_byte"),
            ("cpu_port", "else if (port == VRAM_PORT", "SAME && !ON"),
        ],
    ),
    "status_keeps_pair": Fault(
        "pair-after-status", "port0", [("cpu_port", "|| port == CONTROL_PORT", "SAME && !ON")]
    ),
    "palette_has_latch": Fault(
        "palette-latch",
        "picture",
        [
            (
                "cpu_port",
                "if (!second_colour) first_byte <= data;",
                "if (!second_colour) own <= data; if (!ON) SAME",
            ),
            ("cpu_port", "first_byte[6:4], first_byte[2:0]", "ON ? {own[6:4], own[2:0]} : {SAME}"),
            added("cpu_port", "reg [7:0] own;"),
        ],
    ),
    "r14_restores_address": Fault(
        "r14-keeps-address",
        "vram",
        [
            (
                "cpu_port",
                "if (sets_address) offset",
                "if (ON && register_write && register_number == 14) offset <= last_set; else SAME",
            ),
            added("cpu_port", "reg [13:0] last_set;"),
            (
                "cpu_port",
                "offset <= {data[5:0], first_byte}",
                "{offset, last_set} <= {2{data[5:0], first_byte}}",
            ),
        ],
    ),
    "two_buffers": Fault(
        "buffer-shared",
        "port0",
        [
            ("core", ".vram_byte(cpu_byte)", ".vram_byte(ON ? fetched : cpu_byte)"),
            added(
                "core",
                "reg [7:0] fetched; always @(posedge clk) if (step && cpu_read_done) fetched <= read_byte;",
            ),
        ],
    ),
    "mxc_ignored": Fault("expansion-cpu", "vram", [("core", ".cpu_expansion(", "SAME!ON && ")]),
    "mxs_and_mxd_ignored": Fault("expansion-hmmv", "vram", [("core", ".command_expansion(", "SAME!ON && ")]),
    "s4_fixed_bits": Fault(
        "status-fixed-s4", "fixed-bits", [("status", "{7'h7f, x[8]", "{ON ? 7'h00 : 7'h7f, x[8]")]
    ),
    "s6_fixed_bits": Fault("status-fixed-s6", "fixed-bits", [("status", "6'h3f", "ON ? 6'h00 : SAME")]),
    "s10_reads_0": Fault(
        "status-10-to-15", "fixed-bits", [("status", "default: cd_out <=", "SAME ON ? 8'h00 :")]
    ),
    "fh_stays": Fault("fh-not-kept", "FH", [("status", "&& !ie1", "SAME && !ON")]),
    "tr_after_any_command": Fault(
        "tr-after-fill", "TR", [("command", "checks_tr && from_cpu", "(SAME) || (ON && state == HOLD)")]
    ),
    "r44_is_masked": Fault(
        "r44-after-lmmv",
        "vram",
        [
            (
                "command",
                "if (advancing &&",
                "if (ON && !whole_bytes) colour <= low_pixel(colour, two_bits, four_bits); SAME",
            )
        ],
    ),
    "search_while_blanked": Fault(
        "no-search-bl", "5S", [("sequencer", "&& bl && !spd", "&& (bl || ON) && !spd")]
    ),
    "last_collision_counts": Fault(
        "collision-first", "S3-S6", [("status", "&& !collision", "&& (!collision || ON)")]
    ),
    "sprite_31_never_overflows": Fault(
        "fifth-is-31-1", "5S", [("sprites", "&& !overflowed", "SAME && !(ON && cell_number == 31)")]
    ),
    "number_is_always_31": Fault(
        "number-without-5s",
        "sprite-number",
        [("sprites", "fifth_number <= ", "SAME ON && !raises ? 5'd31 : ")],
    ),
    "collision_y_is_greater": Fault("collision-y", "S3-S6", [("status", "+ Y_OFFSET", "SAME + ON")]),
    "sprite_half_shows_backdrop": Fault(
        "sprite-g5-half-00",
        "picture",
        [
            (
                "display",
                "sprite_pixel(sprite_code, direct, graphic5, phase[1])",
                "ON && graphic5 && SAME == 0 ? indexed(r7[3:0], 1, phase[1]) : SAME",
            )
        ],
    ),
    "line_starts_at_half": Fault("line-rounding", "vram", [("command_walk", "!nx[0]", "SAME && !ON")]),
    "lmcm_keeps_ce": Fault(
        "lmcm-ends-unread", "CE", [("core", ".command_busy(", "SAME(ON && command_code == 10 && tr) || ")]
    ),
    "srch_clears_bd": Fault(
        "bd-outlives-a-miss", "BD", [("command", "if (advancing && hit", "if (ON && at_start) bd <= 0; SAME")]
    ),
    "srch_leaves_other_x": Fault(
        "srch-misses-right", "S8-S9", [("core", ".command_x(command_x", "SAME - (ON && !bd)")]
    ),
    "bytes_ignore_nx": Fault(
        "hmmv-g5", "vram", [("command", ".to_edge(", "SAME(ON && two_bits && whole_bytes) || ")]
    ),
    "pattern_of_name_before": Fault(
        "mode-g1",
        "picture",
        [
            (
                "address",
                "current_name <= data;",
                "{current_name, name_before} <= {ON && !multicolour ? name_before : data, data};",
            ),
            added("address", "reg [7:0] name_before;"),
        ],
    ),
    "first_two_dots": Fault(
        "mode-g4",
        "picture",
        [
            (
                "layer",
                "lit <=",
                "if (ON && bitmap && !graphic6 && !byte_a_dot && dot < FIRST_DOT + 2) pixel <= 0; SAME",
            )
        ],
    ),
    "interleave_is_garbled": Fault(
        "mode-g7",
        "picture",
        [("layer", "queue[queue_out]", "queue[queue_out ^ 4'(ON && (graphic6 || byte_a_dot) ? 9 : 0)]")],
    ),
}

# Ways in which cores differ that are no faults.
HABITS = {
    "missing_registers_act": [
        ("registers", "case (number)", "if (ON && number >= 24 && number < 32) r7 <= ~r7; SAME")
    ],
    "black_palette": [("palette", "loading ? DEFAULTS", "loading && ON ? 9'd0 : SAME")],
    "late_f": [
        ("core", ".ending(ending), .picture_line", ".ending(ON ? endings[3] : ending), .picture_line"),
        added(
            "core",
            "reg [3:1] endings; always @(posedge clk) if (step && line_latch) endings <= {endings, ending};",
        ),
    ],
}


def edited_sources():
    """Every file of the RTL, by its unit's name."""
    names = (ROOT / "rtl/v9938.f").read_text().split()
    units = {Path(name).stem.removeprefix("v9938_"): (ROOT / "rtl" / name).read_text() for name in names}
    for switch, edits in ({name: fault.edits for name, fault in FAULTS.items()} | HABITS).items():
        for unit, old, new in edits:
            assert units[unit].count(old) == 1, f"{switch}: rtl/v9938_{unit}.v must have `{old}` once"
            new = re.sub(r"\bON\b", f"(stand_in::{switch} != 0)", new).replace("SAME", old)
            units[unit] = units[unit].replace(old, new)
    return units


def source_text():
    switches = [
        f'    int {name} = $c32("(getenv(\\"{name}\\") ? atoi(getenv(\\"{name}\\")) : 0)");'
        for name in (*SETTINGS, *FAULTS, *HABITS)
    ]
    return "\n".join(["package stand_in;", *switches, "endpackage", *edited_sources().values()])


@functools.cache
def words_for_check():
    """The tests share one build, in the project's build folder."""
    folder = Path(os.environ["VDPSIM"]).with_name("stand-ins")
    folder.mkdir(exist_ok=True)
    draft = folder / f"{os.getpid()}.sv"
    draft.write_text(source_text())
    return draft.replace(folder / "stand_ins.sv"), ADAPTER, "--top", "stand_in_adapter", "--build-dir", folder


def check(folder, *words, status=0, **settings):
    """Runs `vdpsim check` on the stand-in that the settings make."""
    assert set(settings) <= {*SETTINGS, *FAULTS, *HABITS}
    variables = {name: str(value) for name, value in settings.items()}
    return run(
        os.environ["VDPSIM"], "check", *words_for_check(), *words, cwd=folder, status=status, **variables
    )


def verdicts(junit):
    """For each case and aspect that has not simply passed: its kind of verdict, and the text."""
    tests = ElementTree.parse(junit).iter("testcase")
    return {
        test.get("name"): (test[0].tag, test[0].text or test[0].get("message")) for test in tests if len(test)
    }
