"""A case is a function whose name names it, whose docstring is its rule, and which @case lists."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Callable, Optional, Union

from . import steps
from .program import Program

# How good the evidence is, in the words of docs/accuracy.md.
MEASURED, DIE, DATA_BOOK, SOFTWARE = "measured", "die", "data book", "software"
EMULATOR, CHOICE = "emulator", "choice"

Body = Callable[..., None]


@dataclass(frozen=True)
class Case:
    name: str
    topic: str
    rule: str
    evidence: str
    chips: str
    quick: bool
    timing: bool
    trace_only: bool
    looks: Optional[tuple[str, str]]
    program: Program

    @property
    def has_picture(self) -> bool:
        return steps.Show() in self.program.steps


LISTED: list[Case] = []


def case(
    evidence: str,
    *,
    each: Union[Sequence[Any], Mapping[str, Any]] = (None,),
    quick: Union[bool, Sequence[Any]] = False,
    chips: str = "both",
    timing: bool = False,
    trace_only: bool = False,
    looks: Optional[tuple[str, str]] = None,
) -> Callable[[Body], None]:
    """Lists a case.

    each        makes a case for every value, whose name ends the case's name and fills the rule's {}.
    quick       puts it in the quick set; with `each`, it may list the values that are.
    timing      says that it holds only with the chip's own slots, command speed and exact raster.
    trace_only  keeps it off the cartridge, as it needs a reset, is too fast, or is not safe there.
    looks       makes it a picture question: what our picture looks like, and what else the chip might show.
    """

    def add(body: Body) -> None:
        named = (
            each.items() if isinstance(each, Mapping) else [(getattr(one, "name", ""), one) for one in each]
        )
        for ending, value in named:
            name = f"{body.__name__}_{ending}".rstrip("_").replace("_", "-")
            rule = " ".join(str(body.__doc__).split()).format(
                getattr(value, "title", ending.upper()), value=value
            )
            program = Program(name)
            body(program, *([] if value is None else [value]))
            is_quick = quick if isinstance(quick, bool) else value in quick
            topic = body.__module__.rpartition(".")[2]
            LISTED.append(
                Case(name, topic, rule, evidence, chips, is_quick, timing, trace_only, looks, program)
            )

    return add
