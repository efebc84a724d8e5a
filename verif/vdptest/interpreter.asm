; Carries out an item's steps. HL points at them, and IY at the result. The first value that is not ours ends it.

FIRST_OPERATION equ 64
FIELD_TOLERANCE equ 2           ; polls, of which a line has four
COMMAND_TOLERANCE equ 4

run_steps:  ld (give_up_sp),sp
            xor a
            ld (repeats),a
next_step:  ld a,(hl)
            inc hl
            ld de,next_step
            push de
            sub FIRST_OPERATION
            jr c,op_register
            add a,a
            ld e,a
            ld d,0
            push hl
            ld hl,operations
            add hl,de
            ld a,(hl)
            inc hl
            ld h,(hl)
            ld l,a
            ex (sp),hl
            ret

operations: dw op_end, op_address, op_write, op_noise, op_fill, op_burst, op_read, op_read_vram, op_interrupt
            dw op_await, op_lines, op_time_command, op_time_field, op_show

; VALUE. R#9 keeps the machine's rate.
op_register:
            add a,FIRST_OPERATION
            ld b,a
            cp 9
            ld a,(nt_bit)
            jr z,add_value
            xor a
add_value:  or (hl)
            inc hl
; Writes A to R#B. Changes only A.
set_register:
            out (CONTROL),a
            ld a,b
            or 80h
            out (CONTROL),a
; Leaves time for a VRAM access in any mode, at any speed of the CPU. Changes only A.
pause:      ld a,(speed)
pausing:    dec a
            ret z
            push af
            pop af
            jr pausing

; Returns S#A in A. Changes B too.
read_status:
            ld b,15
            call set_register
            in a,(CONTROL)
            ret

; What follows is done again and again, for about three seconds.
op_show:    ld (repeat_from),hl
            ld a,160
            ld (repeats),a
            ret

op_end:     ld hl,repeats
            ld a,(hl)
            dec (hl)
            ld hl,(repeat_from)
            or a
            ret nz
            ld a,SAME
conclude:   or (iy + OUTCOME)
            ld (iy + OUTCOME),a
            ld sp,(give_up_sp)
            ret

; A was seen, and C is ours.
observe:    ld (iy + SEEN),a
            ld (iy + OURS),c
            cp c
            jr z,agrees
differs:    ld a,DIFFERS
            jr conclude
agrees:     inc (iy + OBSERVATION)
            ret

; LOW HIGH
op_address: ld bc,2 * 256 + CONTROL
            jr write_bytes

; PORT COUNT BYTE...
op_write:   ld c,(hl)
            inc hl
            ld b,(hl)
            inc hl
write_bytes:
            ld a,(hl)
            inc hl
            out (c),a
            call pause
            djnz write_bytes
            ret

; COUNT. The generator is that of noise_from in corpus/program.py.
op_noise:   ld b,(hl)
            inc hl
            ld de,(noise_state)
write_noise:
            ld a,d
            rra
            ld a,e
            rra
            xor d
            ld d,a
            ld a,e
            rra
            ld a,d
            rra
            xor e
            ld e,a
            xor d
            ld d,a
            out (VRAM_PORT),a
            call pause
            djnz write_noise
            ld (noise_state),de
            ret

; COUNT BYTE
op_fill:    ld b,(hl)
            inc hl
write_same: ld a,(hl)
            out (VRAM_PORT),a
            call pause
            djnz write_same
            inc hl
            ret

; SPACING BYTE. An MSX adds a T-state to each opcode fetch.
op_burst:   ld b,(hl)
            inc hl
            ld a,(hl)
            inc hl
            dec b
            jr z,burst_17
            jp p,burst_20
            rept BURST_BYTES
            out (VRAM_PORT),a
            endm
            ret
burst_17:   rept BURST_BYTES
            out (VRAM_PORT),a
            nop
            endm
            ret
burst_20:   rept BURST_BYTES
            out (VRAM_PORT),a
            cp (hl)
            endm
            ret

; PORT MASK OURS. With a mask of 0, the read is made only for its side effects.
op_read:    ld c,(hl)
            inc hl
            in e,(c)
            call pause
            ld a,(hl)
            inc hl
            ld c,(hl)
            inc hl
            or a
            ret z
            and e
            jp observe

; COUNT OURS...
op_read_vram:
            ld b,(hl)
            inc hl
read_next:  ld c,(hl)
            inc hl
            in a,(VRAM_PORT)
            call observe
            call pause
            djnz read_next
            ret

; OURS: 1 if an interrupt is due. The handler does not read the chip, so /INT stays as it is.
op_interrupt:
            ld a,i
            ld b,a
            ld a,high vectors
            ld i,a
            im 2
            ld e,0
            ei
            nop
            di
            im 1
            ld a,b
            ld i,a
            ld a,e
            ld c,(hl)
            inc hl
            jp observe

on_interrupt:
            inc e
            ret

; MASK LEVEL BOUND. S#2 is selected.
op_await:   ld e,(hl)
            inc hl
            ld d,(hl)
            inc hl
            ld b,(hl)
            inc hl
            push hl
            call await
            pop hl
            jp z,agrees
            xor d
            ld c,d
            jp observe

; COUNT. A stuck HR only makes this slow, so that it fails no other rule.
op_lines:   ld c,(hl)
            inc hl
            ld a,(speed)
            cp 16
            jr c,bound_line
            ld a,15
bound_line: add a,a
            add a,a
            add a,a
            add a,a
            ld e,a
next_line:  ld b,e
in_blanking:
            in a,(CONTROL)
            and IN_HR
            jr z,in_line
            djnz in_blanking
in_line:    ld b,e
still_in_line:
            in a,(CONTROL)
            and IN_HR
            jr nz,line_ended
            djnz still_in_line
line_ended: dec c
            jr nz,next_line
            ret

; R#46 SLOT OURS(2)
op_time_command:
            ld a,(hl)
            inc hl
            push hl
            ld bc,STOPWATCH_POLLS
            ld de,CE
            out (CONTROL),a
            ld a,80h + 46
            out (CONTROL),a
            call poll
            ld e,COMMAND_TOLERANCE
            jr judge_time

; WHOLE SLOT OURS(2)
op_time_field:
            ld a,(hl)
            inc hl
            push hl
            push af
            ld de,IN_VR * 101h
            call start_stopwatch
            ld d,0
            call start_stopwatch
            ld d,IN_VR
            call start_stopwatch
            dec bc              ; here and below, for the time that passes between the loops
            pop af
            or a
            jr z,field_timed
            ld d,0
            call poll
            dec bc
            dec bc
field_timed:
            ld e,FIELD_TOLERANCE

; BC is what is left of the stopwatch's polls, and E the tolerance. The difference from ours goes into the code.
judge_time: pop ix
            ld hl,STOPWATCH_POLLS
            or a
            sbc hl,bc
            ld c,(ix + 1)
            ld b,(ix + 2)
            sbc hl,bc
            call clamp
            ld c,(ix + 0)
            ld b,0
            ld hl,timings
            add hl,bc
            ld (hl),a
            ld (iy + SEEN),a
            or a
            jp p,is_absolute
            neg
is_absolute:
            inc e
            cp e
            jp nc,differs
            push ix
            pop hl
            ld c,3
            add hl,bc
            jp agrees

; Returns HL in A, held within -127 to 127.
clamp:      ld bc,127
            add hl,bc
            ld a,-127
            bit 7,h
            ret nz
            ld c,254
            or a
            sbc hl,bc
            ld a,127
            ret nc
            add a,l
            ret
