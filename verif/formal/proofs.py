"""What is proved and on which model, and the faults that each proof must notice."""

from dataclasses import dataclass

CHIPS = ("v9938", "v9958")


@dataclass(frozen=True)
class Proof:
    """The properties of the instance of that name in formal_top.v."""

    depth: int  # of the base case, and the most that the induction may take
    lemmas: tuple[str, ...] = ()  # earlier proofs, whose assertions are assumed here
    free: tuple[str, ...] = ()  # as FREE_SIGNALS, for this proof alone
    real: tuple[str, ...] = ()  # the cut points below that this proof does without
    stalls: bool = False  # or else every clock ends a grid position; see formal_pauses.v
    chips: tuple[str, ...] = CHIPS


@dataclass(frozen=True)
class Fault:
    proof: str
    effect: str
    unit: str
    right: str
    wrong: str


# Cut points: these take any value on any clock, so a proof holds whatever they really do.
FREE_UNITS = ("registers", "cpu_bus", "addresses", "colour_bus", "status", "pixels")
FREE_SIGNALS = (
    "clocks.reset_due",
    "cpu_port.arriving",
    "cpu_port.requests",
    "cpu_port.status_read",
    "cpu_port.register_*",
    "picture_line",
    "active",
    "sprites.distance",
    "sprites.is_end_mark",
)

ANY_CPU = ("cpu_ready",)
ANY_TAKERS = (*ANY_CPU, "command_ready", "command_writing", "command_expansion")
ANY_SCHEDULE = ("schedule.cycle", "command_only", "pause_ahead", "interleaved", "paired_sprites", "bitmap")
ANY_COMMAND = ("command_ready", "command_writing", "command_expansion", "command_byte", "mxc")
ANY_STATUS = (
    *("f", "fifth", "fifth_number", "field", "tr", "bd", "command_busy", "command_colour", "command_x"),
    *("status.collision", "status.fh", "status.hr", "status.vr", "status.x", "status.y", "status.y_field"),
)
CPU_PORT = ("cpu_bus", "status", "cpu_port.arriving", "cpu_port.requests")

PROOFS = {
    "pauses": Proof(1, stalls=True),
    "counters": Proof(8, free=("line",)),
    "lines": Proof(8, ("counters",), ("sprites.judging",)),
    "bursts": Proof(12, ("counters",), ANY_TAKERS),
    "dram": Proof(36, ("counters", "bursts"), ANY_TAKERS),
    "owners": Proof(12, ("counters", "bursts"), ANY_TAKERS),
    "latency": Proof(44, ("counters", "bursts"), ("command_ready",)),
    "command": Proof(12, ("counters", "bursts"), (*ANY_CPU, "command.last", "command.turns")),
    "walk": Proof(14, ("counters", "bursts", "command"), ANY_CPU),
    "waits": Proof(
        24,
        ("bursts", "owners"),
        (*ANY_SCHEDULE, *ANY_STATUS, *ANY_COMMAND),
        CPU_PORT,
        stalls=True,
        chips=("v9958",),
    ),
}

FAULTS = (
    Fault("pauses", "the phase runs through a stall", "clocks", "if (step) phase <=", "if (ce) phase <="),
    Fault("counters", "a line has a dot too many", "sequencer", "LAST_DOT = 9'd340", "LAST_DOT = 9'd341"),
    Fault("lines", "a PAL field runs on", "sync", "line[8:4] == 5'd19", "line[8:4] == 5'd20"),
    Fault("bursts", "a burst has a byte too many", "vram", "+ 3'd1 == last_byte", "== last_byte"),
    Fault("bursts", "a jump cuts into a burst", "schedule", "if (bus_free)", "if (1)"),
    Fault("dram", "/CAS is low for one position", "dram_pins", "NO_BANK, wanted,", "NO_BANK, NO_BANK,"),
    Fault("owners", "a slot goes to both", "vram", "!cpu_ready && command_ready", "command_ready"),
    Fault("latency", "text groups have no slot", "schedule", "dot[2] ? SLOT :", "dot[2] ? DUMMY :"),
    Fault("latency", "a sprite round has no slot", "schedule", "= SINGLE | SLOT;", "= SINGLE;"),
    Fault("command", "a command stops asking", "command", "!granted && (ready || (", "!granted && (("),
    Fault("walk", "NY does not count", "command_walk", "ny <= ny - 10'd1", "ny <= ny"),
    Fault("waits", "a write on its way holds nothing", "cpu_bus", "|| to_vram", "|| (to_vram && !is_write)"),
    Fault("waits", "a read lets go too soon", "cpu_port", "|| in_cycle", "|| (in_cycle && writing)"),
)
