"""Small cases of one rule each, from which `vdpsim check` gets its traces and vdptest its checks."""
