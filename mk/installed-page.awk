# Prepares a page of the manual for installing. A link to a file that is not installed becomes that file's
# path. `installed` lists the others, each as SOURCE or as SOURCE=PLACE.

BEGIN {
    for (n = split(installed, entries, " "); n; n--) {
        last = split(entries[n], names, "=")
        place[names[1]] = names[last]
    }
}

{
    rest = $0
    while (match(rest, /\[[^][]*\]\(\.\.\/[^)]*\)/)) {
        printf "%s", substr(rest, 1, RSTART - 1)
        split(substr(rest, RSTART + 1, RLENGTH - 2), link, /\]\(\.\.\//)
        rest = substr(rest, RSTART + RLENGTH)
        text = link[1]
        path = link[2]
        if (path in place)
            printf "[%s](../%s)", text, place[path]
        else if (text == path)
            printf "`%s` in the source", path
        else
            printf "%s (`%s` in the source)", text, path
    }
    print rest
}
