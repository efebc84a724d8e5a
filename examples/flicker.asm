; A cartridge with a bug, for docs/timing-debugger.md. The backdrop is blue for the sky, green for the grass, and
; blue again for a lake in the border. The horizon should stand still, but it flickers.

CHGMOD  equ     005Fh
BAKCLR  equ     0F3EAh
H_KEYI  equ     0FD9Ah          ; the BIOS calls this on every interrupt
SKY     equ     5
GRASS   equ     12

setreg  macro   number,value
        ld      a,value
        out     (99h),a
        ld      a,80h+number
        out     (99h),a
        endm

setaddr macro   address         ; for writing, within the 16 KB that R#14 selects
        ld      a,low address
        out     (99h),a
        ld      a,40h+((high address) & 3Fh)
        out     (99h),a
        endm

        org     4000h
        db      "AB"
        dw      start
        ds      12

start:  xor     a               ; a transparent picture
        ld      (BAKCLR),a
        ld      a,5
        call    CHGMOD
        di
        setreg  14,1
        setreg  17,80h+7        ; port 9Bh writes R#7
        setaddr 7400h           ; the sprites' colours
        ld      a,15
        ld      b,64
whiten: out     (98h),a
        djnz    whiten
        setaddr 7600h
        ld      hl,clouds
        ld      bc,17*256+98h
        otir
        ld      a,0C3h          ; JP
        ld      (H_KEYI),a
        ld      hl,on_interrupt
        ld      (H_KEYI+1),hl
        setreg  1,63h           ; large sprites, magnified
        setreg  19,148
        setreg  0,16h           ; the line interrupt

main:   ld      hl,towers
        ld      d,6
next:   call    draw_tower
        call    send_patterns
        ld      b,0
think:  djnz    think           ; a game would do its sums here
        dec     d
        jr      nz,next
        jr      main

; Fills the rectangle that HL points to, and moves HL on.
draw_tower:
        ld      bc,11*256+80h+36
operand:
        ld      a,(hl)
        di
        out     (99h),a
        ld      a,c
        ei
        out     (99h),a
        inc     hl
        inc     c
        djnz    operand
        ret

send_patterns:
        push    hl
        ld      hl,patterns
        ld      bc,128*256+98h
        di                      ; an interrupt would spoil a pair of bytes on port 99h
        setaddr 7800h
copy:   otir
        ei                      ; the bug: this belongs before the OTIR
        pop     hl
        ret

on_interrupt:
        setreg  15,1
        in      a,(99h)
        rrca
        ld      bc,SKY*256+9Bh
        jr      nc,wait         ; without FH, it is the end of the picture
        ld      b,GRASS
wait:   setreg  15,2
in_gap: in      a,(99h)         ; wait for HR to rise, so that the colour changes out of sight
        and     20h
        jr      nz,in_gap
in_line:
        in      a,(99h)
        and     20h
        jr      z,in_line
split:  out     (c),b
        setreg  15,0
        ret

tower   macro   x,height,colour
        dw      x,152-height,12,height
        db      colour*11h,0,0C0h       ; HMMV
        endm

towers: tower   40,48,14
        tower   54,64,15
        tower   68,36,6
        tower   150,56,1
        tower   164,72,14
        tower   178,44,10

clouds: db      20,24,0,0, 44,100,4,0, 12,170,8,0, 40,210,12,0, 216

patterns:
        rept    4
        db      0,0,0,0,03h,07h,37h,7Fh,0FFh,0FFh,7Fh,0,0,0,0,0
        db      0,0,0,0,80h,0D8h,0FCh,0FEh,0FFh,0FFh,0FEh,0,0,0,0,0
        endm

        ds      8000h-$
