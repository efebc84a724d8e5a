"""A cocotb test with the model as its scoreboard: both get the same inputs, and must drive the same pins.

Run `python cocotb_bench.py`. With `--fault`, the design has a fault for the test to find.
"""

import random
import sys
from pathlib import Path
from typing import Any

import cocotb
import v9938
from cocotb.triggers import Timer
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

IDLE = {"csr_n": 1, "csw_n": 1, "mode": 0, "cd_in": 0}
WATCHED = "cd_out", "int_n", "red", "green", "blue", "hsync_n"


class Bench:
    def __init__(self, dut: Any) -> None:
        self.dut = dut
        self.model = v9938.Chip()

    async def clock(self, **inputs: int) -> None:
        for name, level in (IDLE | inputs).items():
            self.dut[name].value = level
        self.dut.clk.value = 0
        await Timer(23, "ns")
        if not self.dut.rst.value:
            expected = self.model.tick(**inputs)
            for name in WATCHED:
                level, right = self.dut[name].value, getattr(expected, name)
                assert level == right, f"{self.model}: {name} is {level}, but {right:b} in the model"
        self.dut.clk.value = 1
        await Timer(23, "ns")

    async def access(self, **inputs: int) -> None:
        """As a Z80's OUT or IN: a strobe of 15 clocks, and a pause."""
        for clock in range(72):
            await self.clock(**(inputs if clock < 15 else IDLE))

    async def write(self, port: int, *values: int) -> None:
        for value in values:
            await self.access(csw_n=0, mode=port, cd_in=value)


@cocotb.test()
async def vram_gives_back_what_was_written(dut: Any) -> None:
    bench = Bench(dut)
    dut.rst.value = 1
    await bench.clock()
    dut.rst.value = 0

    await bench.write(1, 0x08, 0x88)  # R#8: the VRAM is of 64K chips
    await bench.write(1, 0x00, 0x40)  # write from address 0
    await bench.write(0, *random.sample(range(256), 17))
    await bench.write(1, 0x00, 0x00)  # read from address 0
    for _ in range(16):
        await bench.access(csr_n=0, mode=0)


if __name__ == "__main__":
    here = Path(__file__).resolve().parent
    root = here.parents[1]
    chip = [root / "rtl" / name for name in (root / "rtl/v9938.f").read_text().split()]
    icarus = get_runner("icarus")
    icarus.build(
        sources=[here / "my_vdp.v", root / "fpga/common/v9938_bram.v", *chip],
        hdl_toplevel="my_vdp",
        parameters={"FAULT": int("--fault" in sys.argv)},
        timescale=("1ns", "1ns"),
        always=True,
    )
    _, failures = get_results(icarus.test(test_module=Path(__file__).stem, hdl_toplevel="my_vdp"))
    sys.exit(failures)
