"""Makes the items of vdptest, the program that puts the corpus to a real MSX."""
