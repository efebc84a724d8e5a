; vdptest as a cartridge of 32 KB.

RAM         equ 0c000h
RSLREG      equ 0138h
ENASLT      equ 0024h
CHPUT       equ 00a2h

            include "names.asm"

            org 4000h
            db "AB"
            dw start
            ds 12

start:      call select_page_2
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

; The BIOS has put this slot in page 1 alone.
select_page_2:
            call RSLREG
            rrca
            rrca
            and 3
            ld c,a
            ld b,0
            ld hl,EXPTBL
            add hl,bc
            ld a,(hl)
            and 80h
            or c
            ld c,4
            add hl,bc           ; SLTTBL, which has the secondary slots
            ld c,a
            ld a,(hl)
            and 0ch
            or c
            ld h,80h
            jp ENASLT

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
