// The panels beside the raster. Texts from the user's files pass through here, and only ever become text
// nodes.
'use strict';

const SCREENS = {
    'TEXT 1': '0',
    'TEXT 2': '0, WIDTH 80',
    'GRAPHIC 1': '1',
    'GRAPHIC 2': '2',
    'MULTICOLOUR': '3',
    'GRAPHIC 3': '4',
    'GRAPHIC 4': '5',
    'GRAPHIC 5': '6',
    'GRAPHIC 6': '7',
    'GRAPHIC 7': '8'
};

/** @returns {any} */
function byId(id) {
    return document.getElementById(id);
}

function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

function showLines(parent, lines) {
    parent.replaceChildren(...lines.map(line => element('div', {}, line)));
}

// No `lines` hides it.
function showTip(pointer, lines) {
    const tip = byId('tip'), GAP = 16;
    tip.hidden = !lines;
    if (!lines) return;
    showLines(tip, lines);
    Object.assign(tip.style, {left: 0, top: 0});
    const beside = (at, size, room) => `${at + GAP + size < room ? at + GAP : Math.max(at - GAP - size, 0)}px`;
    Object.assign(tip.style, {
        left: beside(pointer.clientX, tip.offsetWidth, innerWidth),
        top: beside(pointer.clientY, tip.offsetHeight, innerHeight)
    });
}

// The events around the chosen one, or else around `time`.
function showEvents(events, chosen, time, choose) {
    const ROWS = 11;
    const middle = events.includes(chosen) ? events.indexOf(chosen) : events.filter(one => one.time <= time).length;
    const first = Math.max(Math.min(middle - (ROWS >> 1), events.length - ROWS), 0);
    byId('event-count').textContent = `${events.length} shown in this field, by line and dot`;
    byId('events').replaceChildren(...events.slice(first, first + ROWS).map(event => {
        const what = element('span', {}, headline(event));
        what.style.color = event.layer.colour;
        return element(
            'div', {className: event === chosen ? 'chosen' : '', onclick: () => choose(event)},
            element('span', {className: 'dim'}, event.line), element('span', {className: 'dim'}, event.at.clock >> 2),
            what, element('span', {}, originOf(event)));
    }));
}

function showRegisters({values, details, mode}, chosen) {
    const rows = [];
    details.forEach((detail, item) => {
        if (!detail || detail.startsWith('no register')) return;
        const name = item < FIRST_STATUS ? `R#${item}` : `S#${item - FIRST_STATUS}`, [title, bits] = detail.split(':');
        const words = bits.trim().split(' ').map(
            word => element('span', {className: word.endsWith('=0') ? 'dim' : ''}, ` ${word}`));
        rows.push(element(
            'div', {className: chosen && chosen.subject === name ? 'chosen' : ''}, element('b', {}, name),
            element('span', {}, hex(values[item], 2)),
            element('span', {}, element('span', {className: 'dim'}, `${title}:`), ...words)));
    });
    byId('registers').replaceChildren(...rows);
    const yjkScreen = values[25] & 0x08 && mode === 'GRAPHIC 7' && (values[25] & 0x10 ? '10 or 11' : '12');
    byId('mode').textContent = mode in SCREENS ? `${mode}, SCREEN ${yjkScreen || SCREENS[mode]}` : mode;
}

function showPalette({values}) {
    byId('palette').replaceChildren(...Array.from(values.subarray(FIRST_COLOUR), (grb, index) => {
        const levels = [grb >> 4 & 7, grb >> 8, grb & 7], swatch = element('i', {});
        swatch.style.background = `rgb(${levels.map(level => Math.round(level * 255 / 7))})`;
        return element(
            'div', {title: `P#${index}: red, green and blue`}, swatch, element('span', {className: 'dim'}, `${index}:`),
            levels.join(''));
    }));
}

function showSprites(memory) {
    const {reg, spriteMode, spriteSize} = memory, sprites = memory.sprites();
    const facts = [
        `${sprites.length} listed`, `sprite mode ${spriteMode}`, `${spriteSize} x ${spriteSize}`,
        reg[1] & 0x01 && 'magnified', reg[8] & 0x02 && 'switched off (SPD)'
    ];
    byId('sprite-facts').textContent = spriteMode ? facts.filter(Boolean).join(', ') : 'none in this mode';
    byId('sprites').replaceChildren(...sprites.map(
        ({number, x, y, pattern, colourAt}) => element(
            'div', {title: `Sprite ${number}: X, Y and pattern`}, paint(spriteSize, spriteSize, colourAt),
            element(
                'span', {}, element('b', {}, `${number}: `), `${x},${y}\n`,
                element('span', {className: 'dim'}, `pat. ${pattern}`)))));
}

function showPages(memory) {
    byId('pages').replaceChildren(...memory.pictures(byId('vram-view').value).map(picture => {
        const {width, height, addressAt} = picture, canvas = paint(width, height, picture.colourAt);
        canvas.style.aspectRatio = `256 / ${height}`;
        canvas.onmouseleave = pointer => showTip(pointer, null);
        canvas.onmousemove = pointer => {
            const within = (offset, size, count) => Math.min(Math.max(Math.floor(offset / size * count), 0), count - 1);
            const x = within(pointer.offsetX, canvas.clientWidth, width),
                  y = within(pointer.offsetY, canvas.clientHeight, height);
            const address = addressAt(x, y);
            showTip(
                pointer, [`VRAM ${hex(address, 5)} = ${hex(memory.peek(address, picture.mode), 2)}`, `x ${x}, y ${y}`]);
        };
        const caption = `${picture.title} at ${hex(addressAt(0, 0), 5)}${picture.isShown ? ', in R#2' : ''}`;
        return element(
            'figure', {}, element('figcaption', {className: picture.isShown ? 'shown' : 'dim'}, caption), canvas);
    }));
}
