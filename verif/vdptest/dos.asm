; vdptest as an MSX-DOS program. Its one option, /P, asks the picture questions too.

RAM         equ 9000h
BDOS        equ 0005h
CONSOLE_OUT equ 2
CALSLT      equ 001ch
ARGUMENTS   equ 0080h
PROMPT_LINES equ 2              ; below the result: MSX-DOS 1 leaves an empty one before its prompt

            include "names.asm"

            org 100h

            call vet_machine
            jp nz,0
            call read_option
            jr nz,usage
            push bc
            call run_checks
            pop bc
            ld a,c
            or a
            call nz,ask_pictures
            call report
            rst 0

usage:      ld hl,usage_text
            call print
            rst 0

; Z if the command line is empty or a P, with or without a / or - before it. C counts the Ps.
read_option:
            ld hl,ARGUMENTS
            ld b,(hl)
            inc b
            ld c,0
next_letter:
            dec b
            ret z
            inc hl
            ld a,(hl)
            cp ' ' + 1
            jr c,next_letter
            cp '/'
            jr z,next_letter
            cp '-'
            jr z,next_letter
            inc c
            and 0dfh
            cp 'P'
            jr z,next_letter
            ret

; Calls IX in the main ROM.
call_bios:  ld iy,(EXPTBL - 1)
            call CALSLT
            ei
            ret

; Prints A.
put_char:   ld e,a
            ld c,CONSOLE_OUT
            jp BDOS

end_report: jp new_line

usage_text: db "Usage: VDPTEST [/P]",CR,LF,"Tests the video chip. /P also asks about pictures.",CR,LF,0
pictures_hint:
            db "run VDPTEST /P to be asked about them.",0

            include "vdptest.asm"

            if $ > RAM
            .error The program has grown into its variables
            endif
