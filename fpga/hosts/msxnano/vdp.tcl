# The file list for Gowin's gw_sh. Source it in place of the lines that add the ESE-VDP's files. UNTRIED.
source [file join [file dirname [info script]] .. v9958_ese.tcl]
add_file -type verilog [file normalize [file join [file dirname [info script]] VDP.v]]
