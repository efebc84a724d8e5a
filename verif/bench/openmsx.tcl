# Shows the screen of $env(BENCH_STATE) with the Z80 halted, for $env(BENCH_SECONDS) at $env(BENCH_SPEED) times
# real time. Writes to $env(BENCH_RESULT) the CPU time that this took, and about how many fields it drew.

# At a high speed it skips most fields whatever these settings say.
set speed [expr {100 * $::env(BENCH_SPEED)}]
set minframeskip 0
set maxframeskip 0

proc read_file {path} {
    set file [open $path rb]
    set bytes [read $file]
    close $file
    return $bytes
}

proc cpu_seconds {} {
    return [expr {[lindex [read_file /proc/self/schedstat] 0] / 1e9}]
}

proc start {} {
    debug write_block memory 0xe000 \xf3\x76
    reg pc 0xe000
    reg iff 0
    set state [read_file $::env(BENCH_STATE)]
    debug write_block {VDP regs} 0 [string range $state 0 23]
    debug write_block VRAM 0 [string range $state 24 end]
    after time $::env(BENCH_SECONDS) "finish [cpu_seconds] [clock milliseconds]"
}

proc finish {cpu_before wall_before} {
    set file [open $::env(BENCH_RESULT) w]
    puts $file [expr {[cpu_seconds] - $cpu_before}]
    puts $file [expr {[openmsx_info fps] * ([clock milliseconds] - $wall_before) / 1000}]
    close $file
    exit
}

after time 2 start
