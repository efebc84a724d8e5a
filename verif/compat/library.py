"""libv9938 as a program sees it that was compiled against a release: no header, only the calls."""

import ctypes
from pathlib import Path

VRAM_BYTES = 0x30000
FRAME_WIDTH, FRAME_HEIGHT = 684, 313
LINE_CLOCKS = 1368
CSR, CSW, RESET, LPS, LPD, HRESET, VRESET, DLCLK = (1 << bit for bit in range(8))


class Inputs(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint8) for name in ("low", "mode", "cd", "c")]


class Outputs(ctypes.Structure):
    _fields_ = [("high", ctypes.c_uint32)] + [
        (name, ctypes.c_uint8) for name in ("cd", "ad", "rd", "c", "red", "green", "blue", "video")
    ]


class Probe(ctypes.Structure):
    _fields_ = [
        ("clocks", ctypes.c_uint64),
        *((name, ctypes.c_uint32) for name in ("fields", "lost", "spoilt", "overrun")),
        *((name, ctypes.c_int) for name in ("line", "clock", "picture_line", "mode")),
        ("interleaved", ctypes.c_bool),
        *((name, ctypes.c_uint) for name in ("owner", "command")),
    ]


class Chip:
    def __init__(self, build: Path, ram: int = 128, v9958: bool = False) -> None:
        self.library = ctypes.CDLL(str(max(build.resolve().glob("package/libv9938.so.*"))))
        self.library.v9938_tick.restype = Outputs
        self.library.v9938_probe.restype = Probe
        self.vdp = (ctypes.c_uint64 * 8192)()  # api.c holds the size
        self.vram = ctypes.create_string_buffer(VRAM_BYTES)
        self.frame = (ctypes.c_uint32 * (FRAME_WIDTH * FRAME_HEIGHT))()
        if v9958:
            self.library.v9938_init_chip(self.vdp, self.vram, ram, 1)
        else:
            self.library.v9938_init(self.vdp, self.vram, ram)
        self.state_size = self.library.v9938_state_size_of(1) if v9958 else self.library.v9938_state_size()
        self.library.v9938_set_frame(self.vdp, self.frame, ctypes.c_size_t(FRAME_WIDTH))

    def call(self, function: str, *numbers: int) -> int:
        return int(self.library[f"v9938_{function}"](self.vdp, *numbers))

    def run(self, clocks: int) -> None:
        self.library.v9938_run(self.vdp, ctypes.c_uint64(clocks))

    def tick(self, low: int = 0, mode: int = 0, cd: int = 0, c: int = 0) -> Outputs:
        outputs: Outputs = self.library.v9938_tick(self.vdp, Inputs(low, mode, cd, c))
        return outputs

    def strobe(self, pin: int, port: int, value: int = 0) -> int:
        """An access through the pins, at the least distance from the next. Gives the byte read."""
        self.tick(pin, port, value)
        self.run(14)
        read = int(self.tick().cd)
        self.run(8)
        return read

    def set_register(self, number: int, *values: int) -> None:
        for offset, value in enumerate(values):
            self.strobe(CSW, 1, value)
            self.strobe(CSW, 1, 0x80 + number + offset)

    def probe(self) -> list[int]:
        probe = self.library.v9938_probe(self.vdp)
        return [int(getattr(probe, field[0])) for field in Probe._fields_]

    def save(self) -> bytes:
        state = ctypes.create_string_buffer(self.state_size)
        self.library.v9938_save(self.vdp, state)
        return state.raw

    def load(self, state: bytes) -> int:
        return int(self.library.v9938_load(self.vdp, state, ctypes.c_size_t(len(state))))
