; Walks through the items, which bytecode.py has packed in blocks.

; Calls DE for each item, with IY at its result, HL at its name, and its first byte in C.
for_each_item:
            ld (visitor),de
            ld iy,results
            ld hl,blocks
next_block: ld a,(hl)
            or a
            ret z
            call unpack
            push hl
            ld hl,window
next_item:  ld e,(hl)
            inc hl
            ld d,(hl)
            inc hl
            ld a,d
            or e
            jr nz,visit_item
            pop hl
            jr next_block
visit_item: push hl
            add hl,de
            ex (sp),hl
            ld c,(hl)
            inc hl
            ld a,c
            and KIND
            or (iy + OUTCOME)
            ld (iy + OUTCOME),a
            call visit
            ld de,RESULT_BYTES
            add iy,de
            pop hl
            jr next_item

visit:      ld ix,(visitor)
            jp (ix)

; Unpacks the block at HL into the window, and leaves HL after it.
unpack:     ld de,window
            ld b,0
next_token: ld a,(hl)
            inc hl
            or a
            ret z
            jp m,copy_earlier
            ld c,a
            ldir
            jr next_token
copy_earlier:
            ld c,(hl)
            inc hl
            ld b,(hl)
            inc hl
            push hl
            ld hl,window
            add hl,bc
            sub 124
            ld c,a
            ld b,0
            ldir
            pop hl
            jr next_token

; Counts in HL the results whose outcome is A. Keeps A.
count_results:
            ld hl,0
            ld ix,results
            ld bc,ITEMS
count_next: cp (ix + OUTCOME)
            jr nz,counted
            inc hl
counted:    ld de,RESULT_BYTES
            add ix,de
            dec bc
            ld e,a
            ld a,b
            or c
            ld a,e
            jr nz,count_next
            ret
