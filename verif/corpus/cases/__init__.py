"""Every case, from the most basic to the most special."""

from importlib import import_module

from ..case import LISTED

TOPICS = (
    "ports", "registers", "memory", "modes", "raster", "sprites", "sprite_flags", "commands", "command_state",
    "splits", "v9958", "by_eye",
)  # fmt: skip

for topic in TOPICS:
    import_module(f".{topic}", __name__)

CASES = sorted(LISTED, key=lambda case: TOPICS.index(case.topic))
