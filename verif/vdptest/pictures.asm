; Shows each picture question, and takes the answer from the keyboard.

ANSWER_A    equ 1
ANSWER_B    equ 2
ANSWER_NEITHER equ 3

ask_pictures:
            ld a,ASKED
            call note_machine
            xor a
            ld (wanted),a       ; becomes ESCAPE when the person has had enough
            ld de,ask_picture
            jp for_each_item

ask_picture:
            bit 7,(iy + OUTCOME)
            ret z
            call suits_machine
            ret nz
            ld (iy + OUTCOME),PICTURE + DIFFERS
            ld (iy + SEEN),0
            ld (iy + OBSERVATION),0
            ld a,(wanted)
            or a
            ret nz
            push hl
            call text_screen
            pop hl
ask_again:  push hl
            call print
            call new_line
            call new_line
            call print
            push hl
            ld hl,keys_text
            call print
            ld ix,KILBUF        ; a key that has repeated must not answer this question too
            call bios
next_key:   call read_key
            ld b,ANSWER_A
            cp 'A'
            jr z,answered
            inc b
            cp 'B'
            jr z,answered
            inc b
            cp 'N'
            jr z,answered
            cp ESCAPE
            jr z,had_enough
            or a
            jr nz,next_key

            call take_chip      ; SPACE
            pop hl
            push iy
            ld iy,spare_result
            call run_case
            pop iy
            call release_chip
            pop hl
            jr ask_again

had_enough: ld (wanted),a
            ld b,0
answered:   pop hl
            pop hl
            ld (iy + SEEN),b
            dec b
            ret nz
            ld (iy + OUTCOME),PICTURE + SAME
            ret

keys_text:  db CR,LF,"Ours looks like A.",CR,LF,CR,LF
            db "SPACE shows the picture for three seconds.",CR,LF
            db "Then press A, B, or N for neither. ESC skips the rest.",0

; Returns a key in A: a letter as a capital, and SPACE as 0. About a minute without one counts as ESCAPE.
read_key:   ld hl,0
await_key:  push hl
            ld ix,CHSNS
            call bios
            pop hl
            jr nz,take_key
            ld b,48
key_pause:  call pause
            djnz key_pause
            dec hl
            ld a,h
            or l
            jr nz,await_key
            ld a,ESCAPE
            ret
take_key:   ld ix,CHGET
            call bios
            and 0dfh
            ret
