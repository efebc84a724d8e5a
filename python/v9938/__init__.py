"""A cycle-accurate model of the Yamaha V9938 and V9958, the video chips of the MSX2 and MSX2+.

>>> chip = Chip()
>>> chip.write(1, 0x04); chip.write(1, 0x87)  # R#7 = 4: a blue backdrop
>>> chip.run(2 * 358416)
>>> chip.picture().shape
(384, 512, 3)
"""

from ._chip import Chip
from ._model import ffi as _ffi
from ._model import lib as _lib
from ._records import Event, EventKind, Mode, Owner, Pins, Probe

__all__ = ["CLOCK_HZ", "LINE_CLOCKS", "Chip", "Event", "EventKind", "Mode", "Owner", "Pins", "Probe"]
__version__: str = _ffi.string(_lib.V9938_VERSION).decode()

CLOCK_HZ: int = _lib.V9938_CLOCK_HZ
LINE_CLOCKS: int = _lib.V9938_LINE_CLOCKS
