// What VRAM holds at a moment, seen through that moment's registers: pages, tiles and sprites.
'use strict';

const BITMAPS = {
    'GRAPHIC 4': {width: 256, bits: 4},
    'GRAPHIC 5': {width: 512, bits: 2},
    'GRAPHIC 6': {width: 512, bits: 4, interleaved: true},
    'GRAPHIC 7': {width: 256, bits: 8, interleaved: true},
};

const BLOCK_BYTES = 0x2000;  // of 32 x 32 patterns

// As 0x0GRB.
const GRAPHIC_7_SPRITE_COLOURS =
    [0x000, 0x002, 0x030, 0x032, 0x300, 0x302, 0x330, 0x332, 0x472, 0x007, 0x070, 0x077, 0x700, 0x707, 0x770, 0x777];

function grbPixel(grb) {
    const level = shift => Math.round((grb >> shift & 7) * 255 / 7);
    return opaque(level(4), level(8), level(0));
}

class Memory {
    constructor(state, cells) {
        this.reg = state.values;
        this.mode = state.mode;
        this.cells = cells;
        this.palette = Array.from(state.values.subarray(FIRST_COLOUR), grbPixel);
        this.isYjk = Boolean(this.reg[25] & 0x08);
    }

    // The byte at an address of the CPU. csim/v9938.h tells how small chips lie in the cells.
    peek(address, mode = this.mode) {
        let cell = address & 0x1ffff;
        if (mode in BITMAPS && BITMAPS[mode].interleaved) cell = cell >> 1 | (cell & 1) << 16;
        if (!(this.reg[8] & 0x08)) cell = (cell & 0x7fc0) << 2 | (cell & 0x7f) << 1 | 1;
        if (cell > 0xffff && (run.ram === 16 || run.ram === 64)) return 0xff;
        return this.cells[run.ram < 64 ? cell & ~0x80 | cell >> 1 & 0x80 | 1 : cell];
    }

    // --- Each picture is {title, width, height, addressAt(x, y), colourAt(x, y), isShown}. ---

    yjkPixel(address, mode) {
        const byte = this.peek(address, mode);
        if (this.reg[25] & 0x10 && byte & 0x08) return this.palette[byte >> 4];
        const low = i => this.peek(address & ~3 | i, mode) & 7, signed = bits => (bits ^ 32) - 32;
        const y = byte >> 3, k = signed(low(1) << 3 | low(0)), j = signed(low(3) << 3 | low(2));
        const level = value => Math.round(Math.min(Math.max(value, 0), 31) * 255 / 31);
        return opaque(level(y + j), level(y + k), level(5 * y - 2 * j - k + 2 >> 2));
    }

    bitmapPages(mode) {
        const isYjk = this.isYjk && BITMAPS[mode].interleaved;
        const {width, bits} = BITMAPS[isYjk ? 'GRAPHIC 7' : mode], lineBytes = width * bits / 8;
        const count = 0x20000 / (256 * lineBytes), shown = this.reg[2] >> 5 & count - 1;
        return Array.from({length: count}, (_, page) => {
            const addressAt = (x, y) => (page * 256 + y) * lineBytes + (x * bits >> 3);
            const colourAt = (x, y) => {
                if (isYjk) return this.yjkPixel(addressAt(x, y), mode);
                const byte = this.peek(addressAt(x, y), mode);
                if (bits === 8) return grbPixel(byte >> 5 << 8 | (byte >> 2 & 7) << 4 | [0, 2, 4, 7][byte & 3]);
                return this.palette[byte >> 8 - bits - x * bits % 8 & (1 << bits) - 1];
            };
            const isShown = mode === this.mode && page === shown;
            return {title: `Page ${page}`, width, height: 256, mode, addressAt, colourAt, isShown};
        });
    }

    // 32 patterns a row. coloursAt(offset) gives the byte with the colours of the set and the clear bits.
    patterns(title, rows, addressOf, coloursAt) {
        const offsetAt = (x, y) => (y >> 3) * 256 + (x & ~7) + (y & 7);
        const addressAt = (x, y) => addressOf(offsetAt(x, y));
        const colourAt = (x, y) => {
            const isSet = this.peek(addressAt(x, y)) >> 7 - (x & 7) & 1;
            if (!coloursAt) return isSet ? opaque(226, 228, 234) : opaque(0, 0, 0);
            return this.palette[coloursAt(offsetAt(x, y)) >> 4 * isSet & 15 || this.reg[7] & 15];
        };
        return {title, width: 256, height: 8 * rows, mode: this.mode, addressAt, colourAt, isShown: false};
    }

    // A base register masks the index where they overlap.
    tiles() {
        const {reg, mode} = this, patterns = reg[4] << 11, colours = reg[10] << 14 | reg[3] << 6;
        if (mode === 'GRAPHIC 2' || mode === 'GRAPHIC 3') {
            return [this.patterns(
                'Tiles', 24, offset => (patterns | 0x7ff) & (offset | ~0x1fff),
                offset => this.peek((colours | 0x3f) & (offset | ~0x1fff)))];
        }
        if (mode === 'GRAPHIC 1')
            return [this.patterns('Tiles', 8, offset => patterns | offset, offset => this.peek(colours | offset >> 6))];
        return mode.startsWith('TEXT') ? [this.patterns('Characters', 8, offset => patterns | offset, () => reg[7])] :
                                         [];
    }

    // `view` is a bitmap mode, "patterns", or "" for whatever suits the present mode; that leaves out blank blocks.
    pictures(view) {
        const mode = view || this.mode;
        if (mode in BITMAPS) return this.bitmapPages(mode);
        const starts = Array.from({length: this.reg[8] & 0x08 ? 16 : 4}, (_, block) => block * BLOCK_BYTES);
        const blocks = starts.filter(start => view || !start || !this.isBlank(start))
                           .map(start => this.patterns('Patterns', 32, offset => start + offset, null));
        return view ? blocks : [...this.tiles(), ...blocks];
    }

    isBlank(start) {
        for (let address = start + 1; address < start + BLOCK_BYTES; address++)
            if (this.peek(address) !== this.peek(start)) return false;
        return true;
    }

    // --- Sprites ---

    // 0 for none.
    get spriteMode() {
        if (this.mode in BITMAPS || this.mode === 'GRAPHIC 3') return 2;
        return ['GRAPHIC 1', 'GRAPHIC 2', 'MULTICOLOUR'].includes(this.mode) ? 1 : 0;
    }

    get spriteSize() {
        return this.reg[1] & 0x02 ? 16 : 8;
    }

    // Up to the Y that ends the list.
    sprites() {
        const {reg, spriteMode, spriteSize} = this, base = reg[11] << 15 | reg[5] << 7, sprites = [];
        const table = offset => this.peek((base | 0x7f) & (offset | (spriteMode === 2 ? ~0x3ff : ~0x7f)));
        const attributes = spriteMode === 2 ? 0x200 : 0;
        const colours =
            this.mode === 'GRAPHIC 7' && !this.isYjk ? GRAPHIC_7_SPRITE_COLOURS.map(grbPixel) : this.palette;
        for (let number = 0; spriteMode && number < 32; number++) {
            const [y, x, pattern, colour] = [0, 1, 2, 3].map(i => table(attributes + 4 * number + i));
            if (y === (spriteMode === 2 ? 216 : 208)) break;
            const first = reg[6] << 11 | (spriteSize === 16 ? pattern & ~3 : pattern) << 3;
            const colourAt = (across, down) => {
                const code = (spriteMode === 2 ? table(16 * number + down) : colour) & 15;
                const isSet = this.peek(first + down + (across & 8) * 2) >> 7 - (across & 7) & 1;
                return isSet && (code || reg[8] & 0x20) ? colours[code] : 0;
            };
            sprites.push({number, x, y, pattern, colourAt});
        }
        return sprites;
    }
}
