; Makes the code that `vdpsim decode` reads (formats/result_code.c). Its bytes are:
;
;   the edition (2), and `machine`
;   each timing's difference from ours, unless they were skipped
;   if CROWDED, a bit for each item that differs
;   for the first items that differ: their number (9 bits), the observation's (7 bits), and the value seen
;   a CRC-16 of all that, high byte first
;
; It is printed five bits to a letter.

MOST_DETAILS    equ 32
CROWDED_DETAILS equ 17
GROUPS_A_LINE   equ 12

make_code:  ld b,0
            ld hl,0
count_kind: push hl
            ld a,b
            or DIFFERS
            push bc
            call count_results
            pop bc
            pop de
            add hl,de
            ld a,b
            add a,QUESTION
            ld b,a
            cp KIND
            jr nz,count_kind
            ld de,MOST_DETAILS + 1
            sbc hl,de
            ld hl,machine
            res 7,(hl)
            jr c,begin_code
            set 7,(hl)

begin_code: ld a,(hl)
            ld (code + 2),a
            ld hl,EDITION
            ld (code),hl
            ld de,code + 3
            ld hl,timings
            ld bc,TIMINGS
            bit 5,a             ; OTHER_CPU
            jr nz,timings_done
            ldir
timings_done:
            ex de,hl
            ld c,MOST_DETAILS
            and CROWDED
            call nz,add_bits
            call add_details
            jr add_crc

; Each of these three adds to the code at HL.
add_bits:   ld ix,results
            ld c,(ITEMS + 7) / 8
            ld de,RESULT_BYTES
next_byte:  ld b,8
next_bit:   ld a,(ix + OUTCOME)
            rra
            rra
            rr (hl)
            add ix,de
            djnz next_bit
            inc hl
            dec c
            jr nz,next_byte
            ld c,CROWDED_DETAILS
            ret

; C is how many there is room for.
add_details:
            ld ix,results
            ld de,0
next_detail:
            bit 1,(ix + OUTCOME)
            jr z,detail_done
            ld (hl),e
            inc hl
            ld a,(ix + OBSERVATION)
            add a,a
            or d
            ld (hl),a
            inc hl
            ld a,(ix + SEEN)
            ld (hl),a
            inc hl
            dec c
            ret z
detail_done:
            rept RESULT_BYTES
            inc ix
            endm
            inc de
            ld a,e
            xor low ITEMS
            ld b,a
            ld a,d
            xor high ITEMS
            or b
            jr nz,next_detail
            ret

add_crc:    ld a,l
            sub low code
            ld c,a
            add a,2
            ld (code_bytes),a
            ld de,code
            ld hl,0ffffh
crc_byte:   ld a,(de)
            inc de
            xor h
            ld h,a
            ld b,8
crc_bit:    add hl,hl
            jr nc,crc_next
            ld a,h
            xor 10h
            ld h,a
            ld a,l
            xor 21h
            ld l,a
crc_next:   djnz crc_bit
            dec c
            jr nz,crc_byte
            ex de,hl
            ld (hl),d
            inc hl
            ld (hl),e
            inc hl
            ld (hl),0           ; fills up the last letter
            ret

; Returns in A how many lines the code takes. A line holds 37 bytes and a half.
code_lines: ld a,(code_bytes)
            ld b,a
            ld a,37
            cp b
            ld a,1
            ret nc
            ld a,75
            cp b
            ld a,2
            ret nc
            inc a
            ret

print_code: ld hl,code_text
            call print
            ld hl,code
            ld a,(code_bytes)
            ld e,a              ; bytes left
            ld d,8              ; bits left in (HL)
            ld c,0              ; letters on this line
next_letter_of_code:
            xor a
            ld b,5
take_bit:   sla (hl)
            rla
            dec d
            jr nz,bit_taken
            ld d,8
            inc hl
            dec e
bit_taken:  djnz take_bit
            push hl
            ld hl,letters
            call print_entry
            pop hl
            ld a,e
            or a
            jp z,new_line
            inc c
            ld a,c
            cp 5 * GROUPS_A_LINE
            jr z,break_code
in_group:   sub 5
            jr c,next_letter_of_code
            jr nz,in_group
            ld a,'-'
            call print_char
            jr next_letter_of_code
break_code: push hl
            ld hl,more_code_text
            call print
            pop hl
            ld c,0
            jr next_letter_of_code

code_text:  db "Code: ",0
more_code_text:
            db CR,LF,"      ",0
letters:    db "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
