# An openMSX script that records what a program does at the VDP's ports, as a .vdp trace.
#
#     openmsx -cart game.rom -script vdp_trace.tcl -command "vdp_trace start game.vdp 10"

set_help_text vdp_trace {Records the accesses to the VDP as a trace for vdpsim.
  vdp_trace start FILE.vdp [SECONDS]   begin, and stop after SECONDS of the MSX's time if given
  vdp_trace stop                       finish the file; leaving openMSX does so too}

namespace eval vdp_trace {

namespace ensemble create -subcommands {start stop}

variable CLOCK_HZ 21477270
variable LINE_CLOCKS 1368
variable FIELD_END_TEST 442 ;# clocks before the end of a line at which the chip may end the field
variable SAFE_GAP 144       ;# between accesses, in any mode
variable UPLOAD_GAP 80      ;# in GRAPHIC 4 with the display off
variable LAST_TIME [expr {3600 * $CLOCK_HZ}] ;# a trace may last an hour

variable file ""
variable callbacks {}

# The trace has its own time. The chip and openMSX disagree about the length of interlaced fields and
# of those in which R#9 changes, so each field of openMSX is laid on the nearest field of the chip.
variable offset        ;# trace time less openMSX's, for the field `emulated_field`
variable emulated_field
variable field_start   ;# of the chip's current field, in trace time
variable field_parity
variable last_time     ;# of the latest line of the trace
variable last_emulated ;# the same in openMSX's time

# openMSX's Tcl lacks min() and max().
proc larger {a b} {
    expr {$a > $b ? $a : $b}
}

proc register {number} {
    debug read {VDP regs} $number
}

# S#1 holds the chip's number.
proc is_v9958 {} {
    expr {([debug read {VDP status regs} 1] & 0x3e) == 4}
}

proc field_end {} {
    variable LINE_CLOCKS
    variable FIELD_END_TEST
    variable field_start
    variable field_parity
    variable last_time
    set r9 [register 9]
    set lines [expr {$r9 & 8 ? ($r9 & 2 ? 313 : 263) - $field_parity : ($r9 & 2 ? 313 : 262)}]
    set end [expr {$field_start + $lines * $LINE_CLOCKS}]
    # If R#9 was changed when that line had passed, the line count runs on and wraps.
    if {$end - $FIELD_END_TEST < $last_time} {
        incr end [expr {512 * $LINE_CLOCKS}]
    }
    return $end
}

proc follow_fields {time} {
    variable FIELD_END_TEST
    variable field_start
    variable field_parity
    variable last_time
    while {[field_end] - $FIELD_END_TEST < $time} {
        set field_start [field_end]
        set field_parity [expr {1 - $field_parity}]
        set last_time [larger $last_time [expr {$field_start - $FIELD_END_TEST}]]
    }
}

# The start of openMSX's current field. Its clock lags by part of an instruction, but the VDP's
# position does not, and every field starts on a whole line.
proc emulated_field_start {} {
    variable CLOCK_HZ
    variable LINE_CLOCKS
    set roughly [expr {[machine_info time] * $CLOCK_HZ - [machine_info VDP_cycle_in_frame]}]
    expr {round($roughly / $LINE_CLOCKS) * $LINE_CLOCKS}
}

proc trace_time {} {
    variable SAFE_GAP
    variable offset
    variable emulated_field
    variable field_start
    variable last_time
    variable last_emulated
    set start [emulated_field_start]
    set now [expr {$start + [machine_info VDP_cycle_in_frame]}]
    set gap [larger 24 [expr {$now - $last_emulated}]]
    set earliest [expr {$last_time + ($gap < $SAFE_GAP ? $gap : $SAFE_GAP)}]
    if {$start != $emulated_field} {
        set wanted [expr {$start + $offset}]
        follow_fields $wanted
        set nearest [expr {$wanted - $field_start < [field_end] - $wanted ? $field_start : [field_end]}]
        set offset [expr {$nearest - $start}]
        set emulated_field $start
    }
    set time [larger [expr {$now + $offset}] $earliest]
    follow_fields $time
    set last_emulated $now
    set last_time $time
}

proc log {access} {
    variable LAST_TIME
    variable file
    set time [trace_time]
    if {$time <= $LAST_TIME} {
        puts $file [format "%ld %s" $time $access]
    } else {
        stop
        message "A trace may last an hour, so the recording has ended." warning
    }
}

proc log_write {} {
    log [format "w %d %02x" [expr {$::wp_last_address & 3}] $::wp_last_value]
}

proc log_read {} {
    log [format "r %d" [expr {$::wp_last_address & 3}]]
}

proc put {port bytes} {
    variable UPLOAD_GAP
    variable file
    variable last_time
    puts $file "+$UPLOAD_GAP w $port [lmap byte $bytes {format %02x $byte}]"
    incr last_time [expr {$UPLOAD_GAP * [llength $bytes]}]
}

proc put_register {number value} {
    put 1 [list $value [expr {0x80 | $number}]]
}

proc put_address {address} {
    put 1 [list [expr {$address & 0xff}] [expr {0x40 | $address >> 8 & 0x3f}]]
}

proc bytes_of {debuggable start count} {
    binary scan [debug read_block $debuggable $start $count] cu* bytes
    return $bytes
}

# Rows of zeros are left out, since a trace starts with VRAM clear.
proc put_vram {} {
    set row_bytes 32
    set next -1
    for {set address 0} {$address < [debug size {physical VRAM}]} {incr address $row_bytes} {
        set bytes [bytes_of {physical VRAM} $address $row_bytes]
        if {[lsort -unique $bytes] eq "0"} continue
        if {$address != $next || $address == 0x20000} {
            put_register 45 [expr {$address >= 0x20000 ? 0x40 : 0}]
            put_register 14 [expr {$address >> 14 & 7}]
            put_address $address
        }
        put 0 $bytes
        set next [expr {$address + $row_bytes}]
    }
}

proc put_state {} {
    variable file
    variable last_time
    put_register 9 [register 9]
    # openMSX gives VRAM in the order that VR makes, and an MSX1 has VR = 0.
    put_register 8 [expr {[register 8] & 0x08}]
    put_register 0 0x06
    puts $file "+2736 r 1 # the mode is latched once a line"
    incr last_time 2736
    put_vram
    put 2 [bytes_of {VDP palette} 0 32]
    foreach {first last} [list 0 [expr {[is_v9958] ? 27 : 23}] 32 45] {
        for {set number $first} {$number <= $last} {incr number} {
            put_register $number [register $number]
        }
    }
    lassign [bytes_of {VRAM pointer} 0 2] low high
    put_address [expr {$high << 8 | $low}]
}

proc start {name {seconds ""}} {
    variable file
    if {$file ne ""} {
        error "a trace is being recorded already"
    }
    if {![string match -nocase *.vdp $name]} {
        error "the name of a trace must end in .vdp, unlike \"$name\""
    }
    if {$seconds ne "" && !([string is double $seconds] && $seconds > 0)} {
        error "SECONDS must be a positive number, not \"$seconds\""
    }
    set file [open $name w]
    # From the command line, the machine has yet to be switched on.
    variable callbacks [list [list after cancel [after time 0 [list vdp_trace::begin $seconds]]]]
    return "Recording to $name"
}

proc begin {seconds} {
    variable file
    variable callbacks
    variable last_time 0
    if {[is_v9958]} {
        puts $file "version 3\nchip v9958"
    }
    puts $file "# Recorded in openMSX. First, the state of the VDP when the recording began."
    put_state
    puts $file "# The program's accesses."

    variable field_start 0
    variable field_parity 0
    set loaded $last_time
    set last_time 0
    follow_fields $loaded
    set last_time $loaded
    variable emulated_field [emulated_field_start]
    variable offset [expr {[field_end] - $emulated_field}]
    variable last_emulated $emulated_field

    set callbacks [list \
        [list debug remove_watchpoint [debug set_watchpoint write_io {0x98 0x9b} {} vdp_trace::log_write]] \
        [list debug remove_watchpoint [debug set_watchpoint read_io {0x98 0x99} {} vdp_trace::log_read]]]
    foreach event {quit boot machine_switch} {
        lappend callbacks [list after cancel [after $event vdp_trace::stop]]
    }
    if {$seconds ne ""} {
        lappend callbacks [list after cancel [after time $seconds vdp_trace::stop]]
    }
}

proc stop {} {
    variable file
    variable callbacks
    if {$file eq ""} {
        error "no trace is being recorded"
    }
    foreach undo $callbacks {
        catch $undo
    }
    close $file
    set file ""
}

}
