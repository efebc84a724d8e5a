"""Picks small faults in the Verilog, and writes a copy of it in which $MUTANT switches one of them on."""

import argparse
import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyslang.syntax import SyntaxNode, SyntaxTree  # type: ignore[import-not-found, unused-ignore]

SWITCH = """package mutant;
    int chosen = $c32("(getenv(\\"MUTANT\\") ? strtoul(getenv(\\"MUTANT\\"), nullptr, 16) : 0)");
endpackage
"""

OTHER_OPERATOR = {
    "==": "!=", "!=": "==", "&&": "||", "||": "&&", "+": "-", "-": "+", "&": "|", "|": "&", "^": "|",
    "<": "<=", "<=": "<", ">": ">=", ">=": ">", "<<": ">>", ">>": "<<",
}  # fmt: skip
LISTED = ("id", "place", "line", "kind", "change")
VALUES = {"IdentifierName", "IdentifierSelectName", "IntegerVectorExpression"}
ASSIGNMENTS = {"AssignmentExpression", "NonblockingAssignmentExpression"}
# These must stay constant, or are no logic.
UNTOUCHED = {
    "ModuleHeader", "ParameterDeclarationStatement", "ParameterValueAssignment", "VariableDimension",
    "EventControlWithExpression", "AttributeInstance", "FunctionPrototype",
}  # fmt: skip


@dataclass(frozen=True)
class Mutant:
    id: str
    place: str
    line: str
    kind: str
    change: str
    start: int
    end: int
    prefix: str  # these two go round the original text
    suffix: str


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]


class Source:
    def __init__(self, path: Path, seed: int) -> None:
        self.path, self.seed = path, seed
        self.text = path.read_text(encoding="ascii")
        self.parameters = set(re.findall(r"(\w+) *=[^=]", " ".join(re.findall(r"parameter .*", self.text))))
        self.tree = SyntaxTree.fromFile(str(path))

    def text_of(self, node: Any) -> str:
        text = self.text[node.sourceRange.start.offset : node.sourceRange.end.offset]
        return " ".join(re.sub("//.*", "", text).split())

    def mutant(self, node: Any, kind: str, change: str, prefix: str, suffix: str = ")") -> Mutant:
        """Its id depends on its line's text alone, and so outlives edits of other lines."""
        start, end = node.sourceRange.start.offset, node.sourceRange.end.offset
        before = self.text[:start].split("\n")
        line = (before[-1] + self.text[start:].split("\n")[0]).strip()
        twins = sum(other.strip() == line for other in before[:-1])
        name = digest(f"{self.path.name} {line} {twins} {len(before[-1].lstrip())} {end - start} {change}")
        prefix = prefix.replace("CHOSEN", f"mutant::chosen == 32'h{name}")
        return Mutant(name, f"{self.path}:{len(before)}", line, kind, change, start, end, prefix, suffix)

    def replacement(self, node: Any, kind: str, new: str, change: str = "") -> Mutant:
        change = change or f"`{self.text_of(node)}` becomes `{new}`"
        return self.mutant(node, kind, change, f"(CHOSEN ? ({new}) : ")

    def wrong_bit(self, node: Any) -> Mutant:
        """One bit of a constant is inverted; one of a signal is inverted or stuck."""
        value = self.text_of(node)
        line = self.mutant(node, "", "", "").id
        luck = int(digest(f"{self.seed} {line}"), 16)
        constant = not re.match("[a-z]", value)
        faults = [("^", "inverted"), ("& ~", "stuck at 0"), ("|", "stuck at 1")]
        operator, fault = faults[0 if constant else luck % 3]
        bit = luck // 3 % 48
        new = f"$bits({value})'({value} {operator} (64'd1 << {bit} % $bits({value})))"
        change = f"bit {bit} (modulo the width) of `{value}` is {fault}"
        return self.replacement(node, "constant" if constant else "signal", new, change)

    def at(self, node: Any) -> Iterator[Mutant]:
        kind = node.kind.name
        if kind in VALUES:
            yield self.wrong_bit(node)
        elif kind == "ExpressionStatement" and node.expr.kind.name == "NonblockingAssignmentExpression":
            change = f"`{self.text_of(node)}` is left out"
            yield self.mutant(node, "assignment", change, "begin if (!(CHOSEN)) ", " end")
        elif type(node).__name__ == "BinaryExpressionSyntax" and kind not in ASSIGNMENTS:
            left, operator, right = (
                self.text_of(node.left),
                node.operatorToken.valueText,
                self.text_of(node.right),
            )
            if operator in OTHER_OPERATOR:
                yield self.replacement(node, "operator", f"({left}) {OTHER_OPERATOR[operator]} ({right})")
            if operator in ("&&", "||"):
                yield self.replacement(node, "term", left)
                yield self.replacement(node, "term", right)

    def within(self, node: Any) -> Iterator[Mutant]:
        kind = node.kind.name
        if kind in UNTOUCHED or self.is_wiring(node) or self.tests_parameter(node) or self.is_unknown(node):
            return
        yield from self.at(node)
        if kind in ASSIGNMENTS:
            children = [node.right]
        elif kind == "InvocationExpression":
            children = [node.arguments]
        elif kind == "MultipleConcatenationExpression":
            children = list(node.concatenation)
        else:
            children = [] if kind in VALUES else list(node)
        for child in children:
            if isinstance(child, SyntaxNode):
                yield from self.within(child)

    def is_wiring(self, node: Any) -> bool:
        """A port connection without logic, which may be an output's."""
        return node.kind.name == "NamedPortConnection" and not re.search(r"[&|!=?~]", self.text_of(node))

    def is_unknown(self, node: Any) -> bool:
        """An x stands for a value that nothing reads."""
        return node.kind.name == "IntegerVectorExpression" and "'bx" in self.text_of(node)

    def tests_parameter(self, node: Any) -> bool:
        return node.kind.name.endswith("qualityExpression") and self.text_of(node.left) in self.parameters

    def with_switches(self, mutants: list[Mutant]) -> str:
        """Where two begin or end together, the longer one goes outside."""
        nested = sorted(enumerate(mutants), key=lambda pair: (pair[1].start - pair[1].end, pair[0]))
        inserts = [(m.start, 1, depth, m.prefix) for depth, (_, m) in enumerate(nested)]
        inserts += [(m.end, 0, -depth, m.suffix) for depth, (_, m) in enumerate(nested)]
        text = self.text
        for offset, _, _, insert in sorted(inserts, reverse=True):
            text = text[:offset] + insert + text[offset:]
        return text


def write_if_changed(path: Path, text: str) -> None:
    """Spares make a new build."""
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("verilog", type=Path, nargs="+")
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--folder", type=Path, required=True, help="gets mutants.sv and mutants.json")
    arguments = parser.parse_args()

    sources = [Source(path, arguments.seed) for path in arguments.verilog]
    candidates = [(source, mutant) for source in sources for mutant in source.within(source.tree.root)]
    chosen = sorted(candidates, key=lambda pair: digest(f"{arguments.seed} {pair[1].id}"))[: arguments.count]
    print(f"{len(chosen)} of {len(candidates)} possible mutants, by seed {arguments.seed}")

    texts = [
        source.with_switches([mutant for owner, mutant in chosen if owner is source]) for source in sources
    ]
    listing = [{field: getattr(mutant, field) for field in LISTED} for _, mutant in chosen]
    (arguments.folder / "mutants.json").write_text(json.dumps(listing, indent=1))
    write_if_changed(arguments.folder / "mutants.sv", SWITCH + "".join(texts))


if __name__ == "__main__":
    main()
