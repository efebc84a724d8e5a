# A template for the hosts whose VRAM is an SDRAM at four times the VDP's clock: MSX_MiSTer and ocm-pld-dev.
# Quartus has never read it. Copy it to the end of the project's own .sdc, and fill in the clock's name.

set vdp_memory_clock [get_clocks {NAME_OF_THE_85.9_MHZ_CLOCK}]
set vdp_registers    [get_registers {*v9958_ese:*|*}]

# The controller takes the row on its first edge after the VDP's, and gives the word on its last edge before.
# So both ways have one period of the memory's clock. The ESE-VDP drives PRAMADR from a register; here a few
# multiplexers lie between, and a register in their place would make the word too late.
#
# A false path, or a pair of asynchronous clock groups, would silently override these two lines.
set_max_delay -from $vdp_registers    -to $vdp_memory_clock 11.64
set_max_delay -from $vdp_memory_clock -to $vdp_registers    11.64
