"""Every trace in verif/traces meets its expectations, in lock-step and through v9938_run."""

import re
from pathlib import Path

import pytest

TRACES = Path(__file__).resolve().parents[2] / "traces"


@pytest.mark.parametrize(
    "trace", sorted(TRACES.rglob("*.vdp")), ids=lambda path: str(path.relative_to(TRACES))
)
def test_trace(vdpsim, tmp_path, trace):
    picture = trace.with_suffix(".png")
    expect = ["--expect-png", picture] if picture.exists() else []
    for engine in "both", "c":
        vdpsim(
            "run", trace, "--engine", engine, "--raster", f"{engine}.png", "--vram", f"{engine}.bin", *expect
        )
    for ending in "png", "bin":
        assert (tmp_path / f"c.{ending}").read_bytes() == (tmp_path / f"both.{ending}").read_bytes()


def test_the_traces_in_the_manual_pass(vdpsim, tmp_path):
    page = (TRACES.parents[1] / "docs" / "trace-format.md").read_text()
    examples = re.findall(r"^```\n((?:#|version).*?)^```", page, re.MULTILINE | re.DOTALL)
    assert len(examples) == 4
    for example in examples:
        (tmp_path / "example.vdp").write_text(example)
        vdpsim("run", "example.vdp")
