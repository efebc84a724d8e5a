"""The system's C-BIOS."""

from pathlib import Path

C_BIOS = next(
    folder
    for folder in map(Path, ["/usr/share/cbios", "/usr/local/share/cbios", "/usr/share/openmsx/machines"])
    if (folder / "cbios_sub.rom").exists()
)
IS_0_28 = not (C_BIOS / "cbios_main_msx2_eu.rom").exists()
