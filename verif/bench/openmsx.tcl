# Shows the screen of $env(BENCH_STATE) with the Z80 halted, draws every field of it for
# $env(BENCH_SECONDS), and writes the CPU time that this took to $env(BENCH_RESULT).

# With the throttle off it would skip most fields. Its sleeps cost no CPU time.
set speed 10000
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
    after time $::env(BENCH_SECONDS) "finish [cpu_seconds]"
}

proc finish {started} {
    set file [open $::env(BENCH_RESULT) w]
    puts $file [expr {[cpu_seconds] - $started}]
    close $file
    exit
}

after time 2 start
