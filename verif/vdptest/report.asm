; The result, on one screen of 80 by 24. Failures come first and differing answers next, as far as there is room.

CELL_WIDTH  equ 26
FREE_LINES  equ 24 - PROMPT_LINES - 4       ; less the questions' heading, the pictures, the machine and the totals

report:     call text_screen
            call make_code
            ld hl,0
            ld (unlisted),hl
            call code_lines
            ld b,a
            ld a,FREE_LINES
            sub b
            call room_for_lines

            ld a,CHECK + DIFFERS
            call count_results
            ld a,h
            or l
            jr z,list_questions
            ld hl,failed_text
            call print
            ld hl,cells_left
            ld a,(hl)
            sub 3
            ld (hl),a
            ld a,CHECK + DIFFERS
            call list_items
            call end_list
list_questions:
            ld hl,questions_text
            call print
            ld a,QUESTION + DIFFERS
            call list_items
            ld a,QUESTION + SAME
            call list_items
            call end_list

            call print_pictures
            call print_code
            call print_machine
            ld a,CHECK + SAME
            ld de,passed_text
            call print_count
            ld a,CHECK + DIFFERS
            ld de,failed_count_text
            call print_count
            jp end_report

room_for_lines:
            ld b,a
            add a,a
            add a,b
            ld (cells_left),a
            xor a
            ld (column),a
            ret

; Prints how many results have the outcome A, and the text at DE.
print_count:
            push de
            call count_results
            call print_decimal
            pop hl
            jp print

; Prints a cell for each item whose outcome is A.
list_items: ld (wanted),a
            ld de,list_item
            jp for_each_item

list_item:  ld a,(wanted)
            cp (iy + OUTCOME)
            ret nz
            ld a,(cells_left)
            or a
            jr z,no_room
            bit 6,(iy + OUTCOME)            ; a question
            ld b,CELL_WIDTH
            jr z,list_name
            push hl
            ld a,(iy + SEEN)
            call print_hex
            bit 1,(iy + OUTCOME)
            ld a,'='
            jr z,list_ours
            ld a,'*'
list_ours:  call print_char
            ld a,(iy + OURS)
            call print_hex
            ld a,' '
            call print_char
            pop hl
            ld b,CELL_WIDTH - 6
list_name:  call print_padded
next_cell:  ld hl,cells_left
            dec (hl)
            ld hl,column
            inc (hl)
            ld a,(hl)
            sub 3
            ret nz
            ld (hl),a
            jp new_line

no_room:    ld hl,(unlisted)
            inc hl
            ld (unlisted),hl
            ret

end_list:   ld a,(column)
            or a
            ret z
            call next_cell
            jr end_list

print_pictures:
            ld hl,(unlisted)
            ld a,h
            or l
            jr z,all_listed
            call print_decimal
            ld hl,unlisted_text
            call print
all_listed: ld hl,pictures_text
            call print
            ld a,(machine)
            and ASKED
            ld hl,pictures_hint
            jr z,end_pictures
            ld de,print_answer
            call for_each_item
            ld hl,ours_are_a_text
end_pictures:
            call print
            jp new_line

print_answer:
            ld a,(iy + OUTCOME)
            cp PICTURE + SAME
            ret c
            ld a,(iy + SEEN)
            ld hl,answer_letters
            jp print_entry

print_machine:
            ld hl,title
            call print
            ld b,V9958
            ld hl,chip_texts
            call print_either
            ld b,AT_50_HZ
            call print_either
            ld b,ONLY_64_KB
            call print_either
            ld a,(machine)
            and OTHER_CPU
            jp z,new_line
            call print
            ld a,(is_faster)
            or a
            call nz,skip_text
            call print
            jp new_line

; Of two texts at HL, prints the second if `machine` has the bit B, or else the first. Leaves HL after both.
print_either:
            ld a,(machine)
            and b
            jr nz,print_second
            call print
            jp skip_text
print_second:
            call skip_text
            jp print

chip_texts: db ": V9938, ",0,": V9958, ",0,"60 Hz, ",0,"50 Hz, ",0,"128 KB",0,"64 KB",0
            db ". Timings skipped: the CPU is ",0,"slower.",0,"faster.",0
failed_text:
            db "Failed:",CR,LF,0
questions_text:
            db "Questions, which never fail (this machine = ours, or * if they differ):",CR,LF,0
unlisted_text:
            db " more are in the code. ",0
pictures_text:
            db "Pictures: ",0
answer_letters:
            db "-ABN"
ours_are_a_text:
            db " (ours are all A)",0
passed_text:
            db " passed, ",0
failed_count_text:
            db " failed",0
