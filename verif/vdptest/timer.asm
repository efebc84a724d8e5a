; Waits for the bits E of S#2 to be D, but never for ever. Each routine returns Z if they came, and keeps DE.

POLL_T_STATES equ 57
STOPWATCH_POLLS equ 4000

; Polls B times 256 times, and more often on a faster CPU. If it gives up, A holds the bits that are wrong.
await:      ld a,(speed)
            ld c,0
await_more: push af
            push bc
            call poll
            pop bc
            pop hl
            ret z
            dec h
            jr z,wrong_bits
            ld a,h
            jr await_more

start_stopwatch:
            ld bc,STOPWATCH_POLLS
; Counts BC down, by one in every POLL_T_STATES. CPI does that without a branch.
poll:       in a,(CONTROL)
            xor d
            and e
            ret z
            cpi
            jp pe,poll
wrong_bits: ld a,e
            or a
            ret

; Returns the number of polls in HL. It gives up after a second.
count_polls:
            ld bc,0
            call poll
            ret nz
            ld hl,0
            sbc hl,bc
            xor a
            ret
