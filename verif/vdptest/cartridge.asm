; vdptest as a cartridge of 32 KB.

RAM         equ 0c000h
PRIMARY     equ 0a8h            ; the slot registers
SECONDARY   equ 0ffffh
SLTTBL      equ 0fcc5h          ; the BIOS's copy of each SECONDARY
CHPUT       equ 00a2h
PROMPT_LINES equ 0

            include "names.asm"

            org 4000h
            db "AB"
            dw start
            ds 12

start:      call vet_machine
refused:    jr nz,refused
            call select_page_2
            ld hl,1 * 256 + 15  ; white on black, for the photograph
            ld (FORCLR),hl
            ld a,h
            ld (FORCLR + 2),a
            call run_checks
result:     call report
wait_for_p: call read_key
            cp 'P'
            jr nz,wait_for_p
            call ask_pictures
            jr result

; In A, which has two bits for each page, gives page 2 those of page 1. Changes E.
page_2_as_1 macro
            and 0cfh
            ld e,a
            and 0ch
            rlca
            rlca
            or e
            endm

; The BIOS has put this slot in page 1 alone. ENASLT will not do: C-BIOS's sets the secondary slots of slot 3 only.
select_page_2:
            di
            in a,(PRIMARY)
            page_2_as_1
            out (PRIMARY),a
            ld d,a
            and 0ch
            rrca
            rrca
            ld c,a
            ld b,0
            ld hl,EXPTBL
            add hl,bc
            bit 7,(hl)
            ret z
            rrca
            rrca
            xor d
            and 0c0h
            xor d
            out (PRIMARY),a     ; this slot in page 3 too, so there is no stack
            ld a,(SECONDARY)
            cpl
            page_2_as_1
            ld (SECONDARY),a
            ld e,a
            ld a,d
            out (PRIMARY),a
            ld c,SLTTBL - EXPTBL
            add hl,bc
            ld (hl),e
            ret

; Calls IX in the main ROM.
call_bios:  jp (ix)

; Prints A.
put_char:   jp CHPUT

; The last line gets no line feed, which would scroll the first one away.
end_report: ret

pictures_hint:
            db "press P to be asked about them.",0

            include "vdptest.asm"

            if $ > 0c000h
            .error The cartridge has outgrown its 32 KB
            endif
            ds 0c000h - $,0ffh
