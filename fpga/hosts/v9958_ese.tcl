# Adds the files of v9958_ese.f to a Gowin project. Each host's vdp.tcl sources this one.
apply {{folder} {
    set list [open [file join $folder v9958_ese.f]]
    foreach name [read $list] {
        add_file -type verilog [file normalize [file join $folder $name]]
    }
    close $list
}} [file dirname [info script]]
