// Unpacks what vdpsim has recorded. ../columns.h and ../pixels.h describe the format.
'use strict';

const RASTER_WIDTH = 684;
const LINE_CLOCKS = 1368;
const CLOCK_HZ = 21477270;

// The items of the chip's state, after R#0 to R#46.
const FIRST_STATUS = 48, MODE_ITEM = 63, FIRST_COLOUR = 64, ITEMS = 80;
const MODES = [
    'GRAPHIC 1', 'GRAPHIC 2', 'GRAPHIC 3', 'MULTICOLOUR', 'GRAPHIC 4', 'GRAPHIC 5', 'GRAPHIC 6', 'GRAPHIC 7', 'TEXT 1',
    'TEXT 2', 'undefined mode'
];

/** @type {Object<string, Int32Array>} */
const column = {};
const run = {
    name: '',
    isV9958: false,
    ram: 0,
    hasZ80: false,
    kinds: [],
    texts: [],
    fields: []
};

async function inflate(base64) {
    const letters = atob(base64), bytes = new Uint8Array(letters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new window['DecompressionStream']('deflate'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

// Fills `numbers` from bytes[at] on, and returns where they end.
function readNumbers(bytes, at, numbers, inSteps) {
    for (let i = 0, last = 0; i < numbers.length; i++) {
        let number = 0, shift = 0, byte;
        do {
            byte = bytes[at++];
            number |= (byte & 0x7f) << shift;
            shift += 7;
        } while (byte & 0x80);
        numbers[i] = last = inSteps ? last + (number >>> 1 ^ -(number & 1)) | 0 : number;
    }
    return at;
}

function readColumns(bytes) {
    const decoder = new TextDecoder(), count = new Int32Array(1);
    let at = 0;
    while (bytes[at]) {
        const end = bytes.indexOf(0, at), name = decoder.decode(bytes.subarray(at, end));
        at = readNumbers(bytes, end + 1, count, false);
        const numbers = column[name.replace('+', '')] = new Int32Array(count[0]);
        at = readNumbers(bytes, at, numbers, name.endsWith('+'));
    }
    run.texts = decoder.decode(bytes.subarray(at + 1)).split('\0');
}

function expandPixels(count) {
    const stream = new Uint16Array(count), runs = column.pixelRuns, literals = column.pixelLiterals;
    for (let i = 0, at = 0, next = 0; i < runs.length; i += 3) {
        for (const end = next + runs[i]; next < end; next++) {
            stream[at++] = literals[next] >> 1;
            if (literals[next] & 1) stream[at++] = literals[next] >> 1;
        }
        // A copy that overlaps itself repeats, so each piece can be twice as long as the last.
        const from = at - runs[i + 2], end = at + runs[i + 1];
        while (at < end) {
            const length = Math.min(at - from, end - at);
            stream.copyWithin(at, from, from + length);
            at += length;
        }
    }
    return stream;
}

function makeFields() {
    const stream = expandPixels(column.fieldRows.reduce((sum, rows) => sum + rows * RASTER_WIDTH, 0));
    let pixel = 0;
    return Array.from(column.fieldNumber, (number, index) => {
        const part = ends => ({first: index ? ends[index - 1] : 0, end: ends[index]});
        const rows = column.fieldRows[index];
        return {
            index,
            number,
            rows,
            start: Number(run.texts[column.fieldStart[index]]),
            clocks: column.fieldClocks[index],
            whole: Boolean(column.fieldWhole[index]),
            pixels: stream.subarray(pixel, pixel += rows * RASTER_WIDTH),
            lines: part(column.fieldLinesEnd),
            events: part(column.fieldEventsEnd),
            states: part(column.fieldStatesEnd),
            stores: part(column.fieldStoresEnd),
            slots: part(column.fieldSlotsEnd),
        };
    });
}

async function loadRun(base64) {
    readColumns(await inflate(base64));
    const [isV9958, ram, hasZ80, name, ...kinds] = column.runFacts;
    Object.assign(run, {
        name: run.texts[name],
        isV9958: Boolean(isV9958),
        ram,
        hasZ80: Boolean(hasZ80),
        kinds: kinds.map(text => run.texts[text]),
        fields: makeFields(),
    });
}

// --- Time is counted in clocks from the start of a field. A place is a row, and a clock within that line.
// ---

function placeOf(field, time) {
    let low = field.lines.first, high = field.lines.end - 1;
    while (low < high) {
        const middle = low + high + 1 >> 1;
        if (column.lineTime[middle] <= time)
            low = middle;
        else
            high = middle - 1;
    }
    const clock = Math.min(time - column.lineTime[low], LINE_CLOCKS - 1);
    return {row: column.lineRow[low], clock, pictureLine: column.lineNumber[low]};
}

function timeOf(field, {row, clock}) {
    let line = field.lines.first;
    while (line + 1 < field.lines.end && column.lineRow[line + 1] <= row) line++;
    return Math.min(column.lineTime[line] + clock, field.clocks - 1);
}

// The registers, the colours and the mode, each as a value and in words.
function stateAt(field, time) {
    const values = new Int32Array(ITEMS), details = new Array(ITEMS).fill('');
    for (let i = field.states.first; i < field.states.end; i++) {
        if (column.stateTime[i] <= time) {
            values[column.stateItem[i]] = column.stateValue[i];
            details[column.stateItem[i]] = run.texts[column.stateDetail[i]];
        }
    }
    return {values, details, mode: MODES[values[MODE_ITEM]]};
}

// The two banks, as they lie in the chips.
function cellsAt(field, time) {
    const cells = new Uint8Array(0x20000), {storeTime, storeCell, storeValue} = column;
    for (let i = 0; i < field.stores.end && (i < field.stores.first || storeTime[i] <= time); i++)
        cells[storeCell[i]] = storeValue[i];
    return cells;
}

// Calls `visit` with the time and the owner of each DRAM cycle.
function forEachSlot(field, visit) {
    for (let i = field.slots.first, time = 0; i < field.slots.end; i++)
        visit(time += column.slot[i] >> 3, column.slot[i] & 7);
}

function hex(number, digits) {
    return number.toString(16).toUpperCase().padStart(digits, '0') + 'h';
}
