; Printing. These keep BC, DE and IY, and HL unless they say otherwise.

new_line:   ld a,CR
            call print_char
            ld a,LF
print_char: push bc
            push de
            push hl
            push iy
            call put_char
            pop iy
            pop hl
            pop de
            pop bc
            ret

; Prints the text at HL, and leaves HL after its zero.
print:      ld a,(hl)
            inc hl
            or a
            ret z
            call print_char
            jr print

; The same, filled up with spaces to the width B, which is more than the text's. Changes B and HL.
print_padded:
            ld a,(hl)
            inc hl
            or a
            jr nz,put_padded
            dec hl
            ld a,' '
put_padded: call print_char
            djnz print_padded
            ret

; Prints character A of the text at HL. Changes HL.
print_entry:
            add a,l
            ld l,a
            adc a,h
            sub l
            ld h,a
            ld a,(hl)
            jr print_char

; Prints A. Changes HL.
print_hex:  push af
            rept 4
            rrca
            endm
            call print_digit
            pop af
print_digit:
            and 0fh
            ld hl,letters
            jr print_entry

; Prints HL. Changes BC, DE and HL.
print_decimal:
            ld bc,-10
            ld de,-1
divide:     inc de
            add hl,bc
            jr c,divide
            ld a,l
            add a,10
            push af
            ex de,hl
            ld a,h
            or l
            call nz,print_decimal
            pop af
            jr print_digit
