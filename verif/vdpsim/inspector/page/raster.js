// Draws a field: its pixels, the layers over them, the scales, and the bars of commands and interrupts.
'use strict';

// By v9938_owner_t, in the colours of --slots.
const OWNERS = [
    {name: 'Free', colour: '#8a8f99'},
    {name: 'Display', colour: '#0072b2', bursts: true},
    {name: 'Sprites', colour: '#009e73', bursts: true},
    {name: 'Refresh', colour: '#cc79a7'},
    {name: 'CPU', colour: '#f0e442'},
    {name: 'Command', colour: '#d55e00'},
    {name: 'Dummy', colour: '#3a3f4b', bursts: true},
];

// In CSS pixels, around the raster.
const MARGIN = {
    left: 38,
    top: 20,
    right: 76,
    bottom: 4
};
const LANES = [
    {title: '/INT', start: 'interrupt', end: 'acknowledge', colour: '#2fd6a0', left: 8, width: 10},
    {title: 'cmd', start: 'command-start', end: 'command-end', colour: '#f07830', left: 34, width: 40},
];
const ROW_CLOCKS = 4;  // a line is as high as a dot is wide

// ImageData holds red in its lowest byte.
function opaque(red, green, blue) {
    return 0xff000000 | blue << 16 | green << 8 | red;
}

// A canvas whose pixel (x, y) is colourAt(x, y).
function paint(width, height, colourAt) {
    const canvas = Object.assign(document.createElement('canvas'), {width, height});
    const image = new ImageData(width, height), pixels = new Int32Array(image.data.buffer);
    for (let y = 0, i = 0; y < height; y++)
        for (let x = 0; x < width; x++) pixels[i++] = colourAt(x, y);
    canvas.getContext('2d').putImageData(image, 0, 0);
    return canvas;
}

// With a field `before`, what is the same in that one is dimmed, and what differs is tinted magenta.
function paintField(field, before) {
    return paint(RASTER_WIDTH, field.rows, (x, y) => {
        const i = y * RASTER_WIDTH + x, rgb = column.pixelColours[field.pixels[i]];
        const red = rgb >> 16, green = rgb >> 8 & 255, blue = rgb & 255;
        if (!before) return opaque(red, green, blue);
        if (before.pixels[i] === field.pixels[i]) return opaque(red >> 2, green >> 2, blue >> 2);
        return opaque(192 + (red >> 2), green >> 2, 192 + (blue >> 2));
    });
}

// Each cycle as {row, clock, width, owner}. Only fetches come in bursts; those reach to the next cycle.
function cyclesOf(field) {
    const SLOT_CLOCKS = 6, LONGEST_BURST = 26, cycles = [];
    let last = null;
    forEachSlot(field, (time, owner) => {
        const room = last ? time - last.time : 0;
        if (last && (room < SLOT_CLOCKS || (OWNERS[last.owner].bursts && room <= LONGEST_BURST))) last.width = room;
        const {row, clock} = placeOf(field, time);
        cycles.push(last = {time, row, clock, width: SLOT_CLOCKS, owner});
    });
    return cycles;
}

function paintSlots(field) {
    const canvas = Object.assign(document.createElement('canvas'), {width: LINE_CLOCKS, height: field.rows});
    const pen = canvas.getContext('2d');
    for (const {row, clock, width, owner} of cyclesOf(field)) {
        pen.fillStyle = OWNERS[owner].colour;
        pen.fillRect(clock, row, width - 1, 1);
    }
    return canvas;
}

// Corners, in units of the mark's size.
const OUTLINES = {
    diamond: [[0, -1], [1, 0], [0, 1], [-1, 0]],
    triangle: [[-1, -0.9], [1, -0.9], [0, 0.9]],
    flag: [[-0.7, -1], [1, 0], [-0.7, 1]],
    square: [[-0.6, -0.6], [0.6, -0.6], [0.6, 0.6], [-0.6, 0.6]],
    cross: [
        [0, -0.4], [0.8, -1.2], [1.2, -0.8], [0.4, 0], [1.2, 0.8], [0.8, 1.2], [0, 0.4], [-0.8, 1.2], [-1.2, 0.8],
        [-0.4, 0], [-1.2, -0.8], [-0.8, -1.2]
    ],
};

function drawMark(pen, shape, {x, y}, size, isEdge) {
    if (shape === 'dot' || shape === 'tick') {
        const width = size * (shape === 'dot' ? 0.7 : 0.4), height = size * 0.7, shadow = isEdge ? 1 : 0;
        pen.fillRect(x - width / 2, y - height / 2, width + shadow, height + shadow);
        return;
    }
    pen.beginPath();
    if (shape === 'circle')
        pen.arc(x, y, size * 0.75, 0, 2 * Math.PI);
    else
        OUTLINES[shape].forEach(([right, down]) => pen.lineTo(x + right * size, y + down * size));
    pen.closePath();
    if (isEdge)
        pen.stroke();
    else
        pen.fill();
}

// A dark edge keeps a mark visible on any picture. All edges come first, so that a crowd keeps its colour.
function drawMarks(pen, {shape, colour}, centres, size) {
    Object.assign(pen, {lineWidth: 2, strokeStyle: '#000', fillStyle: '#000'});
    centres.forEach(centre => drawMark(pen, shape, centre, size, true));
    pen.fillStyle = colour;
    centres.forEach(centre => drawMark(pen, shape, centre, size, false));
}

class Raster {
    constructor(canvas) {
        this.canvas = canvas;
        this.backdrop = document.createElement('canvas');  // all but the cursor
        this.scale = 1;                                    // CSS pixels a clock
        this.field = null;
        this.bars = [];
    }

    x(clock) {
        return MARGIN.left + clock * this.scale;
    }

    y(row) {
        return MARGIN.top + row * ROW_CLOCKS * this.scale;
    }

    centreOf({row, clock}) {
        return {x: this.x(clock + 0.5), y: this.y(row + 0.5)};
    }

    // Null outside the raster.
    placeAt(x, y) {
        const clock = Math.floor((x - MARGIN.left) / this.scale);
        const row = Math.floor((y - MARGIN.top) / this.scale / ROW_CLOCKS);
        return clock >= 0 && clock < LINE_CLOCKS && row >= 0 && row < this.field.rows ? {row, clock} : null;
    }

    // The event of the bar or of the nearest mark at this point, or null. Upper layers count as a little
    // nearer.
    eventAt(x, y) {
        const REACH = 8;
        const bar = this.bars.find(b => x >= b.x && x <= b.x + b.width && y >= b.y && y <= b.y + b.height);
        let best = bar ? bar.event : null, least = Infinity;
        for (const event of bar ? [] : shownEvents(this.field)) {
            const centre = this.centreOf(event.at), distance = Math.hypot(centre.x - x, centre.y - y);
            const rank = distance - MARK_LAYERS.indexOf(event.layer) / 2;
            if (distance <= REACH && rank < least) {
                best = event;
                least = rank;
            }
        }
        return best;
    }

    // `view` has the size that there is room for, the zoom, and the switches.
    draw(field, view) {
        const rows = Math.max(...run.fields.map(other => other.rows));
        const across = (view.width - MARGIN.left - MARGIN.right) / LINE_CLOCKS;
        const down = (view.height - MARGIN.top - MARGIN.bottom) / (rows * ROW_CLOCKS);
        this.scale = Math.max(Math.min(across, down), 0.2) * view.zoom;
        this.field = field;

        const width = Math.floor(this.x(LINE_CLOCKS) + MARGIN.right), height = Math.floor(this.y(rows) + MARGIN.bottom);
        for (const canvas of [this.canvas, this.backdrop])
            Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
        Object.assign(this.canvas.style, {width: `${width}px`, height: `${height}px`});

        const pen = this.backdrop.getContext('2d');
        pen.scale(devicePixelRatio, devicePixelRatio);
        pen.font = '11px system-ui, sans-serif';
        this.drawPixels(pen, view);
        this.drawScales(pen);
        this.bars = LANES.flatMap(lane => this.drawLane(pen, lane));
        const size = Math.min(3 + 2 * this.scale, 7), events = shownEvents(field);
        for (const layer of MARK_LAYERS) {
            const centres = events.filter(event => event.layer === layer).map(event => this.centreOf(event.at));
            drawMarks(pen, layer, centres, size);
        }
    }

    drawPixels(pen, view) {
        const {field} = this, width = LINE_CLOCKS * this.scale, height = this.y(field.rows) - MARGIN.top;
        pen.imageSmoothingEnabled = this.scale * devicePixelRatio < 1;
        const before = view.differences ? run.fields[field.index - 1] || field : null;
        pen.drawImage(paintField(field, before), MARGIN.left, MARGIN.top, width, height);
        if (view.slots) {
            pen.fillStyle = '#000a';
            pen.fillRect(MARGIN.left, MARGIN.top, width, height);
            pen.globalAlpha = 0.8;
            pen.drawImage(paintSlots(field), MARGIN.left, MARGIN.top, width, height);
            pen.globalAlpha = 1;
        }
        pen.strokeStyle = '#333846';
        pen.strokeRect(MARGIN.left - 0.5, MARGIN.top - 0.5, width + 1, height + 1);
    }

    drawScales(pen) {
        const {lines} = this.field, step = this.scale > 1.2 ? 8 : 16;
        pen.fillStyle = '#9aa1b1';
        pen.textBaseline = 'middle';
        pen.textAlign = 'right';
        for (let i = lines.first; i < lines.end; i++) {
            if (column.lineNumber[i] % step === 0) {
                const y = this.y(column.lineRow[i] + 0.5);
                pen.fillText(String(column.lineNumber[i]), MARGIN.left - 8, y);
                pen.fillRect(MARGIN.left - 5, y - 0.5, 4, 1);
            }
        }
        pen.textAlign = 'left';
        for (let dot = 0; dot < LINE_CLOCKS / 4 - step; dot += 2 * step) {
            pen.fillText(dot ? String(dot) : 'dot 0', this.x(4 * dot) + 3, MARGIN.top - 9);
            pen.fillRect(this.x(4 * dot), MARGIN.top - 12, 1, 11);
        }
    }

    // Returns its bars.
    drawLane(pen, lane) {
        const x = this.x(LINE_CLOCKS) + lane.left, {width} = lane;
        const level = time => {
            const {row, clock} = placeOf(this.field, time);
            return this.y(row + clock / LINE_CLOCKS);
        };
        pen.textAlign = 'center';
        pen.fillStyle = '#9aa1b1';
        pen.fillText(lane.title, x + width / 2, MARGIN.top - 9);
        pen.fillStyle = '#1d2029';
        pen.fillRect(x, MARGIN.top, width, this.y(this.field.rows) - MARGIN.top);
        return spansOf(this.field, lane.start, lane.end).map(({event, from, to}) => {
            const y = level(from), height = Math.max(level(to) - y - 0.5, 2);
            pen.fillStyle = lane.colour;
            pen.fillRect(x, y, width, height);
            pen.fillStyle = '#000';
            if (height > 12 && pen.measureText(event.subject).width < width - 2 && width > 20)
                pen.fillText(event.subject, x + width / 2, y + 7);
            return {event, x, y, width, height};
        });
    }

    // Shows what was drawn, with the cursor at `place`.
    show(place) {
        const pen = this.canvas.getContext('2d'), {x, y} = this.centreOf(place), GAP = 9;
        pen.resetTransform();
        pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
        pen.drawImage(this.backdrop, 0, 0);
        pen.scale(devicePixelRatio, devicePixelRatio);
        pen.beginPath();
        pen.arc(x, y, GAP, 0, 2 * Math.PI);
        for (const [from, to] of [[MARGIN.left - 5, x - GAP], [x + GAP, this.x(LINE_CLOCKS) + MARGIN.right]]) {
            pen.moveTo(from, y);
            pen.lineTo(Math.max(from, to), y);
        }
        pen.setLineDash([4, 3]);
        pen.lineWidth = 1;
        for (const [colour, offset] of [['#000', 3], ['#fff', 0]]) {
            pen.lineDashOffset = Number(offset);
            pen.strokeStyle = String(colour);
            pen.stroke();
        }
    }
}
