"""What a build does with the stored files. The recorder writes these results, and the tests compare them.

Every stored set depends on what these functions do, so add a function in place of changing one.
"""

import hashlib
import lzma
import os
import re
import shlex
import subprocess
from pathlib import Path
from typing import Union

from library import CSR, CSW, HRESET, LINE_CLOCKS, LPD, LPS, VRESET, Chip
from PIL import Image

# The second half of their sprite fetches goes unused. Release 1.0.0 gave it wrong addresses.
SPRITE_MODE_1 = ("graphic1", "graphic2", "multicolour")


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def output_of(*command: Union[str, Path], cwd: Path) -> str:
    outside_make = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    return subprocess.check_output(command, cwd=cwd, env=outside_make, text=True)


def stir(chip: Chip, seed: str) -> bytes:
    """Sets every unit to work, so that each member of the state changes. Gives the states on the way."""
    noise = iter(hashlib.shake_128(seed.encode()).digest(1000))
    saved = []
    for step in range(24):
        chip.set_register(15, step % 10)
        if step % 4 == 0:
            chip.set_register(40, next(noise) % 8 + 1, 0, next(noise) % 3 + 1, 0, next(noise))
            chip.set_register(45, next(noise) % 16, next(noise) | 0x40)
        chip.run(next(noise) * 5 % LINE_CLOCKS)
        chip.strobe(*[(CSW, 0), (CSR, 1), (CSW, 2), (CSR, 0)][step % 4], next(noise))
        pins = [CSR, CSW, LPS, LPD, HRESET, VRESET][step % 6]
        chip.tick(pins, step % 4 if pins == CSR else 0, next(noise), next(noise))
        chip.run(next(noise) % 12)
        saved.append(chip.save())
        chip.tick()
        chip.run(24)
    return b"".join(saved)


def state_results(build: Path, file: Path) -> dict[str, str]:
    """Loads a state, and carries on from it: pin by pin, then for two fields, then with new work."""
    state = lzma.decompress(file.read_bytes())
    chip = Chip(build, v9958=file.name.startswith("v9958"))
    results = {"load": str(chip.load(state)), "probe": str(chip.probe())}
    results["saves the same"] = str(chip.save() == state)
    peeks = {"register": 47, "status": 10, "palette": 16, "vram": 64}
    results["peeks"] = digest(
        bytes(chip.call(f"peek_{kind}", n) & 0xFF for kind, count in peeks.items() for n in range(count))
    )

    pins = [chip.tick() for _ in range(2 * LINE_CLOCKS)]
    addresses = bytes(clock.ad for clock in pins)
    for clock in pins:
        clock.ad = 0
    results["pins"] = digest(b"".join(map(bytes, pins)))
    for field in "first", "second":
        chip.run(chip.call("clocks_to_field_end"))
        results[f"{field} picture"] = digest(bytes(chip.frame))
    results["vram"] = digest(chip.vram.raw)

    later = chip.save()
    results["reads"] = bytes(chip.call("read", port) & 0xFF for port in (1, 0, 0, 1)).hex()
    if not file.name.startswith(SPRITE_MODE_1):
        results["dram addresses"] = digest(addresses)
        results["saved later"] = digest(later)
        chip.load(state)
        results["saved at work"] = digest(stir(chip, file.name))
    return results


def trace_results(build: Path, trace: Path, scratch: Path) -> dict[str, str]:
    """The trace's own expectations check its reads."""
    outputs = {"--png": "png.png", "--raster": "raster.png", "--vram": "vram.bin", "--dram-log": "dram.csv"}
    options = [word for pair in outputs.items() for word in pair]
    output_of(build.resolve() / "vdpsim", "run", trace.resolve(), "--engine", "c", *options, cwd=scratch)
    results = {}
    for option, name in outputs.items():
        if name.endswith(".png"):
            with Image.open(scratch / name) as picture:
                results[option] = f"{picture.size} {digest(picture.convert('RGB').tobytes())}"
        else:
            results[option] = digest((scratch / name).read_bytes())
    return results


def command_results(build: Path, command: str, scratch: Path) -> dict[str, Union[int, list[str]]]:
    """Runs vdpsim beside a few small inputs. Gives its exit status, and the files that it left."""
    cartridge = b"AB\x10\x40".ljust(16, b"\0") + b"\x18\xfe"  # a loop
    inputs = {
        "good.vdp": b"1000 w 1 04\n+180 w 1 87\n3000 end\n",
        "field.vdp": b"1000 w 1 04\n+180 w 1 87\n",
        "wrong.vdp": b"1000 r 1 80/80\n3000 end\n",
        "hasty.vdp": b"1000 w 1 00\n+24 w 1 40\n+24 w 0 01 02 03 04 05 06 07 08\n3000 end\n",
        "broken.vdp": b"1000 w 4 00\n",
        "loop.rom": cartridge.ljust(0x10000, b"\0"),
        "picture.sc5": b"\xfe\x00\x00\xff\x69\x00\x00" + bytes(0x6A00),
        "colours.pl5": b"\x12\x03" * 128,
    }
    for name, content in inputs.items():
        (scratch / name).write_bytes(content)
    Image.new("RGB", (512, 384)).save(scratch / "black.png")
    before = set(scratch.iterdir())
    done = subprocess.run(
        [build.resolve() / "vdpsim", *shlex.split(command)],
        cwd=scratch,
        env=os.environ | {"SDL_VIDEODRIVER": "dummy"},
        capture_output=True,
    )
    return {"status": done.returncode, "files": sorted(path.name for path in set(scratch.iterdir()) - before)}


def flags(build: Path) -> list[str]:
    return sorted(
        set(re.findall(r"--[a-z][a-z-]*", output_of(build.resolve() / "vdpsim", "--help", cwd=build)))
    )


def module_interface(checkout: Path, file: str) -> dict[str, list[str]]:
    """The parameters as NAME=DEFAULT and the ports as DIRECTION WIDTH NAME, both in order."""
    text = output_of("yosys", "-q", "-p", f"read_verilog -lib {file}; write_rtlil -", cwd=checkout)
    ports = re.findall(r"^  wire (?:width (\d+) )?(input|output|inout) (\d+) \\(\w+)$", text, re.M)
    return {
        "parameters": ["=".join(pair) for pair in re.findall(r"^  parameter \\(\w+) (\S+)$", text, re.M)],
        "ports": [
            f"{direction} {width or 1} {name}"
            for width, direction, _, name in sorted(ports, key=lambda port: int(port[2]))
        ],
    }


def make_targets(checkout: Path) -> list[str]:
    (phony,) = re.findall(r"^\.PHONY: (.*)", output_of("make", "-np", "help", cwd=checkout), re.M)
    return sorted(set(phony.split()))


def installed_paths(checkout: Path, build: Path, scratch: Path) -> list[str]:
    folder = os.path.relpath(build, checkout)
    output_of("make", "install", f"BUILD={folder}", f"PREFIX={scratch}", cwd=checkout)
    return sorted(str(path.relative_to(scratch)) for path in scratch.rglob("*") if not path.is_dir())
