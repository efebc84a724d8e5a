"""Just enough of a Z80 assembler to build the tests' cartridges."""

DI, EI, HALT, NOP = b"\xf3", b"\xfb", b"\x76", b"\x00"
FOREVER = b"\x18\xfe"
PAUSE = b"\xe3\xe3"  # EX (SP),HL twice: room enough between two VRAM accesses
REPORT_ADDRESS = 0x1C000
HEADER_BYTES = 0x18  # with room for a mapper's signature


def word(value):
    return value.to_bytes(2, "little")


def out(port, *values):
    return b"".join(bytes([0x3E, value, 0xD3, port]) for value in values)


def read_port(port):
    return bytes([0xDB, port])


def load(address):
    return b"\x3a" + word(address)


def store(address, value):
    return bytes([0x3E, value, 0x32]) + word(address)


def set_register(number, value):
    return out(0x99, value, 0x80 | number)


# A program tells its results by writing A to VRAM, from REPORT_ADDRESS on.
START_REPORT = DI + set_register(14, REPORT_ADDRESS >> 14) + out(0x99, 0x00, 0x40)
REPORT_A = b"\xd3\x98" + PAUSE

# The BIOS has selected the cartridge's slot only for the page of its header.
SELECT_PAGES_1_AND_2 = read_port(0xA8) + b"\xe6\xc3\xf6\x14\xd3\xa8"


def cartridge(code, address=0x4000, signature=b""):
    header = (b"AB" + word(address + HEADER_BYTES)).ljust(16, b"\0") + signature
    return header.ljust(HEADER_BYTES, b"\0") + code + FOREVER
