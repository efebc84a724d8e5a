# Faults for a copy of the C model, of which $FAULT switches one on. test_vdptest_faults.py names the rule that
# each breaks.
s/return source ^ destination;/return FAULT("xor") ? source | destination : source ^ destination;/
s/0xfc | (mouse/(FAULT("s6") ? 0 : 0xfc) | (mouse/
s/^        vdp->command.bd = false;/        vdp->command.bd \&= FAULT("bd");/
s/^\( *\)vdp->port.second_byte = false;/\1vdp->port.second_byte \&= FAULT("pair");/
s/vdp->port.address == 0 && vdp->sequencer.long_address/vdp->port.address == 0 \&\& (vdp->sequencer.long_address || FAULT("carry"))/
s/return vdp->status.s0;/return vdp->status.s0 | (FAULT("number") \&\& !(vdp->status.s0 \& 0x40) ? 31 : 0);/
s/wait_dots(vdp, state, edge, gap - GRANT_AHEAD);/wait_dots(vdp, state, edge, gap + 8 * FAULT("slow") - GRANT_AHEAD);/
# The BIOS waits for CE while it starts, so that fault comes later.
s/0x0c | vdp->sync.field << 1/0x0c | (FAULT("ce") \&\& vdp->time.clocks > 96000000) | FAULT("hr") << 5 | FAULT("vr") << 6 | vdp->sync.field << 1/
