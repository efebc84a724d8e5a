# Fills in docs/vdpsim.1.in from `vdpsim --help`, so that the options are described only once.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

BEGIN {
    help = vdpsim " --help"
    while ((help | getline) > 0) {
        if (sub(/^(Usage:|      ) vdpsim /, "")) {
            synopsis = synopsis (synopsis ? "\n.br\n" : "") ".B vdpsim\n" roff($0)
        } else if (/^vdpsim [a-z]+: /) {
            name = substr($2, 1, length($2) - 1)
            commands = commands (commands ? "\n" : "") ".SH VDPSIM " toupper(name) "\n"
            commands = commands roff(substr($0, index($0, ":") + 2))
        } else if (/^  --/) {
            split(substr($0, 3), parts, /  +/)
            commands = commands "\n.TP\n.B " roff(parts[1]) (parts[2] ? "\n" roff(parts[2]) : "")
        } else if (commands && sub(/^    +/, "")) {
            commands = commands "\n" roff($0)
        }
    }
    if (!commands)
        exit 1
}

/^@SYNOPSIS@$/ { print synopsis; next }
/^@COMMANDS@$/ { print commands; next }
{ sub(/@VERSION@/, version); print }
