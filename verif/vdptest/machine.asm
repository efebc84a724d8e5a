; Finds out what kind of machine this is.

POLLS_AT_60_HZ equ 262 * (228 / POLL_T_STATES)
POLLS_AT_50_HZ equ 313 * (228 / POLL_T_STATES)
CPU_TOLERANCE  equ 10           ; polls: 1 per cent

; Z if the test can run here. If not, it says why. An adapter that makes an MSX2 of an MSX1 has other ports.
vet_machine:
            ld hl,GENERATION
            call read_bios
            or a
            jr z,unfit
            ld hl,VDP_DW
            call read_bios
            cp VRAM_PORT
            ret z
unfit:      ld hl,unfit_text
            call print
            inc a
            ret

read_bios:  ld a,(EXPTBL)
            call RDSLT
            ei
            ret

unfit_text: db "vdptest needs an MSX2 or",CR,LF,"later, with the video chip",CR,LF,"at port 98h.",CR,LF,0

; The rate, the CPU's speed, the chip and the size of its VRAM come from the chip alone.
find_machine:
            ld a,1
            ld (speed),a
            call align_port_1
            call find_rate_and_speed
            call clean_slate
            ld a,1
            call read_status
            and 3eh
            ld a,V9938
            jr z,chip_known
            ld a,V9958
chip_known: call note_machine
            ld hl,upper_bank_test
            call run_aside
            ret z
            ld a,ONLY_64_KB
note_machine:
            ld hl,machine
            or (hl)
            ld (hl),a
            ret

; The border's share of a field tells the rate, at any speed. If VR is stuck, the BIOS is believed.
find_rate_and_speed:
            ld a,2
            call read_status
            ld de,IN_VR * 101h
            call count_polls
            ld d,0
            call z,count_polls
            ld d,IN_VR
            call z,count_polls
            push hl             ; the picture
            ld d,0
            call z,count_polls  ; the border
            pop de
            ld a,(RG9SAV)
            jr nz,note_rate

            push hl
            add hl,de
            ex (sp),hl          ; the field
            ld b,4
            push de
sixteenth:  srl d
            rr e
            djnz sixteenth
            add hl,de
            pop de
            srl d
            rr e
            or a
            sbc hl,de           ; the border, less 7/16 of the picture
            ccf
            sbc a,a
            call note_rate
            pop hl

            ld a,h
            rrca
            rrca
            and 3fh
            inc a
            ld c,a              ; the field's polls over 1024, rounded up
            or a
            sbc hl,de
            jr c,other_cpu
            ld de,2 * CPU_TOLERANCE + 1
            sbc hl,de
            ret c
            ld a,c
            ld (speed),a
            ld (is_faster),a
other_cpu:  ld a,OTHER_CPU
            jr note_machine

; A holds NT. Returns in DE the least polls in a field that a standard CPU makes.
note_rate:  and NT
            ld (nt_bit),a
            ld a,AT_60_HZ
            ld de,POLLS_AT_60_HZ - CPU_TOLERANCE
            jr z,note_machine
            ld a,AT_50_HZ
            ld de,POLLS_AT_50_HZ - CPU_TOLERANCE
            jr note_machine
