name: A result of vdptest
description: What vdptest said on your MSX, FPGA machine or emulator. A pass is as useful as a failure.
title: "vdptest on "
labels: [vdptest]
body:
  - type: input
    id: machine
    attributes:
      label: Machine
      description: Its make and model, or the core or emulator and its version.
      placeholder: Philips NMS 8250
    validations:
      required: true
  - type: dropdown
    id: chip
    attributes:
      label: Video chip
      options:
        - A real V9938
        - A real V9958
        - An FPGA
        - An emulator
        - I do not know
    validations:
      required: true
  - type: textarea
    id: code
    attributes:
      label: Code
      description: All that follows "Code:" on the screen. Letter case, dashes and spaces do not matter.
      render: text
    validations:
      required: true
  - type: textarea
    id: photograph
    attributes:
      label: Photograph of the result
      description: Drop it here. It settles a mistyped code.
  - type: textarea
    id: details
    attributes:
      label: Anything else
      description: >-
        Whether you ran the cartridge or the .COM, changes to the machine (more VRAM, a faster CPU, another video
        chip), what a picture looked like if it was neither A nor B, and whether a second run gives the same.
