; What the cartridge and the MSX-DOS program share. A routine may change every register but IY, unless it says
; otherwise. Interrupts are off for as long as the chip is under test.

; Runs every check and question that suits this machine.
run_checks: call text_screen
            ld hl,title
            call print
            ld hl,wait_text
            call print
            ld hl,machine
            ld de,machine + 1
            ld bc,window - machine - 1
            ld (hl),0
            ldir
            call take_chip
            call find_machine
            ld de,run_item
            call for_each_item
            jp release_chip

wait_text:  db ": the screen flickers for about 10 seconds.",CR,LF,0

take_chip:  di
            ld hl,vectors
            ld de,vectors + 1
            ld bc,256
            ld (hl),VECTOR
            ldir
            ld a,0c3h           ; JP
            ld (handler),a
            ld hl,on_interrupt
            ld (handler + 1),hl
            ret

; Leaves the chip as the BIOS believes it to be, in an empty text screen.
release_chip:
            call clean_slate
            ld hl,default_palette
            call run_aside
            ld a,(RG18SAV)
            ld b,18
            call set_register
            ld a,(RG9SAV)
            and 8ch             ; neither DC nor an external sync
            ld hl,nt_bit        ; the rate may have been set behind the BIOS's back
            or (hl)
            ld b,9
            call set_register
            ld a,(RG8SAV)
            and 2bh             ; no mouse, light pen or colour bus
            ld b,8
            call set_register
text_screen:
            ld a,80
            ld (LINL40),a
            ld ix,INITXT
; Calls IX in the BIOS, and keeps IY.
bios:       push iy
            call call_bios
            pop iy
            ret

run_item:   bit 7,(iy + OUTCOME)            ; a picture
            ret nz
            call suits_machine
            ret nz
            call skip_text
; HL is at an item's seed.
run_case:   push hl
            call clean_slate
            pop hl
            ld e,(hl)
            inc hl
            ld d,(hl)
            inc hl
            ld (noise_state),de
            jp run_steps

; Z if the item whose first byte is C is meant for this machine.
suits_machine:
            ld a,(machine)
            and c
            and 3fh
            ret

skip_text:  ld a,(hl)
            inc hl
            or a
            jr nz,skip_text
            ret

clean_slate:
            call align_port_1
            ld hl,prologue
; Runs the steps at HL, which belong to no item. Z if they saw what they should.
run_aside:  push iy
            ld iy,spare_result
            ld (iy + OUTCOME),0
            call run_steps
            bit 1,(iy + OUTCOME)
            pop iy
            ret

; A faulty core may be waiting for a second byte even after a read. Bit 3 is 1 in S#2 and 0 in S#1, so it shows
; whether R#15 can be written. These bytes do no harm when they are paired wrongly.
align_port_1:
            in a,(CONTROL)
            ld a,2
            call read_status
            ld c,a
            ld a,1
            call read_status
            xor c
            and 08h
            ret nz
            out (CONTROL),a
            in a,(CONTROL)
            ret

            include "machine.asm"
            include "items.asm"
            include "interpreter.asm"
            include "timer.asm"
            include "pictures.asm"
            include "code.asm"
            include "report.asm"
            include "print.asm"

            tables
