; Constants, and the variables from RAM on.

            include "vdptest-tables.asm"    ; made by bytecode.py

VRAM_PORT   equ 98h
CONTROL     equ 99h

NT          equ 02h             ; R#9
IN_VR       equ 40h             ; S#2
IN_HR       equ 20h
CE          equ 01h

VDP_DW      equ 0007h           ; the BIOS: where it has VRAM_PORT
RDSLT       equ 000ch           ; in MSX-DOS too
GENERATION  equ 002dh           ; 0 on an MSX1
INITXT      equ 006ch
CHSNS       equ 009ch
KILBUF      equ 0156h
CHGET       equ 009fh
FORCLR      equ 0f3e9h          ; then BAKCLR and BDRCLR
LINL40      equ 0f3aeh
EXPTBL      equ 0fcc1h
RG8SAV      equ 0ffe7h
RG9SAV      equ 0ffe8h
RG18SAV     equ 0fff1h

LF          equ 10
CR          equ 13
ESCAPE      equ 27

; `machine`. The first six are also in an item's first byte, where they say which machines skip it.
V9938       equ 01h
V9958       equ 02h
AT_60_HZ    equ 04h
AT_50_HZ    equ 08h
ONLY_64_KB  equ 10h
OTHER_CPU   equ 20h
ASKED       equ 40h             ; about the pictures
CROWDED     equ 80h             ; more items differ than the code has details for

; An item's kind, and what became of it.
KIND        equ 0c0h
CHECK       equ 00h
QUESTION    equ 40h
PICTURE     equ 80h
SAME        equ 01h
DIFFERS     equ 02h

; An item's result.
OUTCOME     equ 0               ; its kind, with SAME or DIFFERS unless it was skipped
OBSERVATION equ 1               ; how many of its values were ours
SEEN        equ 2               ; the last value
OURS        equ 3
RESULT_BYTES equ 4

vectors     equ RAM             ; 257 equal bytes, for interrupt mode 2
VECTOR      equ RAM / 256 + 1
handler     equ VECTOR * 101h   ; 3 bytes, with room for the variables before them

machine     equ vectors + 257
nt_bit      equ machine + 1
speed       equ nt_bit + 1      ; at least the CPU's speed, where a standard MSX has 1
is_faster   equ speed + 1
noise_state equ is_faster + 1
give_up_sp  equ noise_state + 2
repeat_from equ give_up_sp + 2
repeats     equ repeat_from + 2
visitor     equ repeats + 1
wanted      equ visitor + 2
cells_left  equ wanted + 1
column      equ cells_left + 1
unlisted    equ column + 1
code_bytes  equ unlisted + 2
spare_result equ code_bytes + 1
timings     equ spare_result + RESULT_BYTES

results     equ handler + 3
code        equ results + (ITEMS + 7) * RESULT_BYTES
window      equ code + 128
