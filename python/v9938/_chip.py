"""The chip. It checks every argument, and lets one call at a time into the C model."""

from __future__ import annotations

import operator
import threading
from typing import Any, Callable, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._model import ffi, lib
from ._records import Event, Pins, Probe, event_of, pins_of, probe_of

CHIPS = {"v9938": lib.V9938_CHIP_V9938, "v9958": lib.V9938_CHIP_V9958}
RAM_SIZES = (16, 32, 64, 128)
REFUSALS = {
    lib.V9938_NOT_A_STATE: "this is not a saved state",
    lib.V9938_STATE_TOO_NEW: "the state is from a later version of v9938",
    lib.V9938_STATE_DAMAGED: "the state is damaged",
    lib.V9938_STATE_OTHER_CHIP: "the state is of the other chip",
}
# A run comes back to Python this often, to notice Ctrl-C and a callback's exception.
SLICE_CLOCKS: int = 262 * lib.V9938_LINE_CLOCKS


def checked(name: str, value: SupportsIndex, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number <= most:
        raise ValueError(f"{name} must be from 0 to {most}, not {number}")
    return number


class Listener:
    """An exception cannot pass through C, so it waits here until the model has returned."""

    def __init__(self, callback: Callable[[Event], object]) -> None:
        self.callback = callback
        self.error: BaseException | None = None
        self.handle = ffi.new_handle(self)


def keep_error(_kind: object, error: BaseException, traceback: Any) -> None:
    # A `try` in on_event would miss the Ctrl-C that Python raises as it enters that function.
    ffi.from_handle(traceback.tb_frame.f_locals["user"]).error = error


def on_event(user: Any, event: Any) -> None:
    listener = ffi.from_handle(user)
    if listener.error is None:
        listener.callback(event_of(event))


ffi.def_extern(onerror=keep_error)(on_event)


class Chip:
    """A V9938 or a V9958, just powered on. `ram` is in KB, and `expansion` adds the 64 KB on /CASX.

    Time is the master clock, 21.477 MHz. Threads that share a chip take turns, call by call.
    """

    def __init__(self, name: str = "v9938", *, ram: int = 128, expansion: bool = False) -> None:
        if not isinstance(name, str):
            raise TypeError(f"name must be a string, not {type(name).__name__}")
        if name.lower() not in CHIPS:
            raise ValueError(f"name must be 'v9938' or 'v9958', not {name!r}")
        if operator.index(ram) not in RAM_SIZES:
            raise ValueError(f"ram must be 16, 32, 64 or 128, not {ram}")
        fitted = operator.index(ram) | lib.V9938_RAM_EXPANSION * checked("expansion", expansion, 1)
        created = lib.v9938_create(CHIPS[name.lower()], fitted)
        if not created:
            raise MemoryError
        self._name = name.lower()
        self._vdp = vdp = ffi.gc(created, lib.v9938_destroy)
        # The array keeps the chip alive. The collector of cycles cannot see through an array, so it never
        # frees the chip while some __del__ can still reach it.
        vram = ffi.gc(lib.v9938_vram(vdp), lambda _: vdp)
        self._vram = np.frombuffer(ffi.buffer(vram, lib.V9938_VRAM_BYTES), np.uint8)
        self._lock = threading.RLock()
        self._changing = False
        self._listener: Listener | None = None

    def _look(self, function: Any, *arguments: object) -> Any:
        with self._lock:
            return function(self._vdp, *arguments)

    def _change(self, function: Any, *arguments: object) -> Any:
        with self._lock:
            if self._changing:
                raise RuntimeError("an event callback may look at its chip, but not run or change it")
            listener = self._listener
            try:
                self._changing = True
                return function(self._vdp, *arguments)
            finally:
                self._changing = False
                if listener is not None and listener.error is not None:
                    error, listener.error = listener.error, None
                    raise error

    def __repr__(self) -> str:
        return f"<Chip {self._name} at clock {self.probe().clocks}>"

    @property
    def name(self) -> str:
        """Either "v9938" or "v9958"."""
        return self._name

    # --- Time and the CPU's ports ---

    def run(self, clocks: SupportsIndex) -> None:
        """Equals that many ticks with the inputs of the last tick, but is far faster."""
        left = checked("clocks", clocks, 2**63 - 1)
        with self._lock:
            while left > SLICE_CLOCKS:
                self._change(lib.v9938_run, SLICE_CLOCKS)
                left -= SLICE_CLOCKS
            self._change(lib.v9938_run, left)

    def write(self, port: SupportsIndex, value: SupportsIndex) -> None:
        """Begins a write to port 0-3, which takes effect 25 clocks later, as the chip runs on.

        If the last access began less than 24 clocks ago, or a V9958 pulls /WAIT, the chip first runs.
        """
        self._change(lib.v9938_write, checked("port", port, 3), checked("value", value, 0xFF))

    def read(self, port: SupportsIndex) -> int:
        """Reads port 0-3, side effects included. It is timed as a write is."""
        return int(self._change(lib.v9938_read, checked("port", port, 3)))

    def tick(
        self,
        *,
        csr_n: SupportsIndex = 1,
        csw_n: SupportsIndex = 1,
        mode: SupportsIndex = 0,
        cd_in: SupportsIndex = 0,
        reset_n: SupportsIndex = 1,
        lps_n: SupportsIndex = 1,
        lpd_n: SupportsIndex = 1,
        hreset_n: SupportsIndex = 1,
        vreset_n: SupportsIndex = 1,
        dlclk_n_in: SupportsIndex = 1,
        c_in: SupportsIndex = 0,
    ) -> Pins:
        """Runs one clock: returns the pins driven during it, and samples these inputs as it ends."""
        high = (
            checked("csr_n", csr_n, 1) * lib.V9938_IN_CSR
            | checked("csw_n", csw_n, 1) * lib.V9938_IN_CSW
            | checked("reset_n", reset_n, 1) * lib.V9938_IN_RESET
            | checked("lps_n", lps_n, 1) * lib.V9938_IN_LPS
            | checked("lpd_n", lpd_n, 1) * lib.V9938_IN_LPD
            | checked("hreset_n", hreset_n, 1) * lib.V9938_IN_HRESET
            | checked("vreset_n", vreset_n, 1) * lib.V9938_IN_VRESET
            | checked("dlclk_n_in", dlclk_n_in, 1) * lib.V9938_IN_DLCLK
        )
        buses = checked("mode", mode, 3), checked("cd_in", cd_in, 0xFF), checked("c_in", c_in, 0xFF)
        return pins_of(self._change(lib.v9938_tick, (high ^ 0xFF, *buses)))

    def interrupt(self) -> bool:
        """True while /INT is low."""
        return bool(self._look(lib.v9938_interrupt))

    def clocks_to_interrupt(self) -> int:
        """Without a further access or change of input, /INT keeps its level for at least this long."""
        return int(self._look(lib.v9938_clocks_to_interrupt))

    def clocks_to_field_end(self) -> int:
        """The clocks until line 0 next begins, if R#9 and the inputs stay as they are."""
        return int(self._look(lib.v9938_clocks_to_field_end))

    def clocks_to_ready(self) -> int:
        """For how many clocks a V9958's /WAIT would hold an access that began now."""
        return int(self._look(lib.v9938_clocks_to_ready))

    def picture(self) -> NDArray[np.uint8]:
        """A copy of the last whole field, as `vdpsim --png` has it: 384 or 424 rows, 512 columns, RGB."""
        rgb = np.empty(lib.V9938_PICTURE_BYTES, np.uint8)
        rows = self._look(lib.v9938_picture, ffi.from_buffer("uint8_t[]", rgb))
        return rgb.reshape(-1, lib.V9938_PICTURE_WIDTH, 3)[:rows]

    # --- Peeks, which have no side effects, and pokes, which act at once and use no port ---

    def probe(self) -> Probe:
        return probe_of(self._look(lib.v9938_probe))

    def peek_register(self, number: SupportsIndex) -> int:
        return int(self._look(lib.v9938_peek_register, checked("register", number, 63)))

    def peek_status(self, number: SupportsIndex) -> int:
        return int(self._look(lib.v9938_peek_status, checked("status register", number, 15)))

    def peek_palette(self, index: SupportsIndex) -> int:
        """Returns 0xGRB, each digit from 0 to 7."""
        return int(self._look(lib.v9938_peek_palette, checked("index", index, 15)))

    def peek_vram(self, address: SupportsIndex) -> int:
        """`address` is the CPU's, 17 bits."""
        return int(self._look(lib.v9938_peek_vram, checked("address", address, 0x1FFFF)))

    def peek_vram_pointer(self) -> int:
        """The address of the CPU's next access to VRAM."""
        return int(self._look(lib.v9938_peek_vram_pointer))

    def poke_register(self, number: SupportsIndex, value: SupportsIndex) -> None:
        """As when the CPU writes it: R#46 starts a command, and a new mode holds from the next line."""
        self._change(lib.v9938_poke_register, checked("register", number, 63), checked("value", value, 0xFF))

    def poke_palette(self, index: SupportsIndex, colour: SupportsIndex) -> None:
        """`colour` is 0xGRB, each digit from 0 to 7."""
        grb = checked("colour", colour, 0x777)
        if grb & ~0x777:
            raise ValueError(f"colour must be 0xGRB with each digit from 0 to 7, not {grb:#05x}")
        self._change(lib.v9938_poke_palette, checked("index", index, 15), grb)

    def poke_vram(self, address: SupportsIndex, value: SupportsIndex) -> None:
        self._change(lib.v9938_poke_vram, checked("address", address, 0x1FFFF), checked("value", value, 0xFF))

    @property
    def vram(self) -> NDArray[np.uint8]:
        """The memory itself, to read or change: three banks of 64 KB, each by row and column."""
        return self._vram.view()

    def set_event_callback(self, callback: Callable[[Event], object] | None) -> None:
        """From now on `callback` gets every event, on its clock; None stops that.

        It may peek, probe and save, but not run or change the chip. If it raises, the chip runs on for at
        most a field, with no further event, and the exception then comes out of the call that was running.
        """
        if callback is not None and not callable(callback):
            raise TypeError(f"callback must be callable or None, not {type(callback).__name__}")
        self._change(self._listen, None if callback is None else Listener(callback))

    def _listen(self, vdp: Any, listener: Listener | None) -> None:
        # In this order, C never holds a listener that is gone, wherever Ctrl-C comes.
        lib.v9938_set_event_callback(vdp, ffi.NULL, ffi.NULL)
        self._listener = listener
        if listener is not None:
            lib.v9938_set_event_callback(vdp, lib.on_event, listener.handle)

    # --- Saved states ---

    def save(self) -> bytes:
        """The whole chip with its VRAM, in the C library's format. The picture is no part of it."""
        state = ffi.new("uint8_t[]", lib.v9938_state_size_of(CHIPS[self._name]))
        self._look(lib.v9938_save, state)
        return bytes(ffi.buffer(state))

    def load(self, state: bytes | bytearray | memoryview) -> None:
        """Raises ValueError, and changes nothing, unless `state` is a sound one of this kind of chip."""
        frozen = memoryview(state).tobytes()  # so that no thread changes it after it has been checked
        result = self._change(lib.v9938_load, frozen, len(frozen))
        if result != lib.V9938_LOADED:
            raise ValueError(REFUSALS[result])

    def __getstate__(self) -> tuple[str, bytes]:
        """A copy or a pickle holds what `save` does."""
        return self._name, self.save()

    def __setstate__(self, state: tuple[str, bytes]) -> None:
        Chip.__init__(self, state[0])
        self.load(state[1])
