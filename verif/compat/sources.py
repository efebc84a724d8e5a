"""Writes the two users of a release that the tests compile: a C file and a Verilog design."""

import re
import subprocess
import textwrap
from pathlib import Path


def c_user(checkout: Path, scratch: Path) -> str:
    """Asserts every constant and layout of the header, and takes each function by its exact type."""
    header = re.sub(r"/\*.*?\*/", "", (checkout / "csim/v9938.h").read_text(), flags=re.S)
    constants = re.findall(r"^ +(V9938_\w+)", header, re.M)
    layout = [f"sizeof({name})" for name in re.findall(r"^} (v9938_\w+);", header, re.M)]
    for body, name in re.findall(r"^typedef struct {(.*?)^} (\w+);", header, re.M | re.S):
        layout.append(f"_Alignof({name})")
        for member in re.findall(r"(\w+)[,;]", body) if name != "v9938_t" else []:
            layout += [f"offsetof({name}, {member})", f"SIZE_OF({name}, {member})"]

    top = '#include "v9938.h"\n\n#define SIZE_OF(type, member) sizeof(((type *)0)->member)\n'
    prints = "".join(f'printf("%ld ", (long){term});' for term in constants + layout)
    (scratch / "values.c").write_text(f"{top}#include <stdio.h>\nint main(void) {{ {prints} }}\n")
    subprocess.run(["cc", "-I", checkout.resolve() / "csim", "values.c"], cwd=scratch, check=True)
    values = dict(zip(constants + layout, subprocess.check_output([scratch / "a.out"], text=True).split()))

    def holds(terms: list[str]) -> str:
        return "".join(f"HOLDS({term} == {values[term]});\n" for term in terms)

    functions = re.findall(r"^([a-z]\w+) (v9938_\w+)(\(.*?\));", header, re.M | re.S)
    return (
        "/* Written by record.py. It compiles and links only while the C interface is the release's. */\n"
        f"{top}#define HOLDS(fact)           _Static_assert(fact, #fact)\n\n{holds(constants)}\n"
        f"#if UINTPTR_MAX == UINT64_MAX\n{holds(layout)}#endif\n\n"
        + "".join(f"{result} (*use_{name[6:]}){rest} = {name};\n" for result, name, rest in functions)
        + "\nint main(void)\n{\n    return !*V9938_VERSION;\n}\n"
    )


def verilog_user(modules: dict[str, dict[str, list[str]]]) -> str:
    """Instantiates each module twice with every parameter and port: by name, and by position."""
    statements = []
    for file, interface in modules.items():
        module = Path(file).stem
        parameters = [parameter.split("=") for parameter in interface["parameters"]]
        ports = [port.split()[1:] for port in interface["ports"]]
        for style, form in ("name", ".{0}({1})"), ("position", "{1}"):
            statements.append(f"    if (1) begin : {module}_by_{style}")
            lines = [
                f"wire [{int(width) - 1}:0] {', '.join(name for w, name in ports if w == width)};"
                for width in sorted({width for width, _ in ports}, key=int)
            ]
            settings = f" #({', '.join(form.format(*pair) for pair in parameters)})" if parameters else ""
            lines.append(f"{module}{settings} unit ({', '.join(form.format(n, n) for _, n in ports)});")
            for line in lines:
                statements += textwrap.wrap(line, 110, initial_indent=" " * 8, subsequent_indent=" " * 12)
            statements.append("    end")
    return (
        "// Written by record.py. It passes the linter only while the modules fit the release's.\n"
        "module released_design;\n" + "\n".join(statements) + "\nendmodule\n"
    )
