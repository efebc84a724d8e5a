// What is chosen, and how the mouse and the keys change it.
'use strict';

const PLAY_MILLISECONDS = 125;

const raster = new Raster(byId('raster'));
const view = {
    field: null,
    time: 0,
    event: null,
    differences: false,
    slots: false,
    zoom: 1,
    player: 0
};
const switches = [];  // of {button, isOn()}

// --- Showing ---

// As --events counts it.
function lineAt(state, {pictureLine}) {
    return pictureLine >= 0 && pictureLine < 256 ? pictureLine + state.values[23] & 255 : pictureLine;
}

function describeTime(time) {
    const state = stateAt(view.field, time), place = placeOf(view.field, time);
    return [`Line ${lineAt(state, place)}, dot ${place.clock >> 2}`, beamWords(view.field, time, lineAt(state, place))];
}

function showMoment() {
    const {field, time, event} = view, state = stateAt(field, time);
    const memory = new Memory(state, cellsAt(field, time));
    raster.show(placeOf(field, time));
    showLines(byId('moment'), event ? describe(event) : describeTime(time));
    showEvents(shownEvents(field), event, time, chooseEvent);
    showRegisters(state, event);
    showPalette(state);
    showSprites(memory);
    showPages(memory);
}

function showField() {
    const {field} = view, {offsetWidth: width, offsetHeight: height} = byId('viewport');
    byId('field').textContent = `Field ${field.number}${field.whole ? '' : ' (part)'}`;
    byId('play').textContent = view.player ? 'Stop' : 'Play';
    byId('owners').hidden = !view.slots;
    [...byId('strip').children].forEach((cell, i) => cell.setAttribute('aria-current', String(i === field.index)));
    for (const {button, isOn} of switches) button.setAttribute('aria-pressed', String(isOn()));
    raster.draw(field, {...view, width, height});
    showMoment();
}

function scrollToCursor() {
    const viewport = byId('viewport'), {x, y} = raster.centreOf(placeOf(view.field, view.time));
    const left = x - viewport.scrollLeft, top = y - viewport.scrollTop;
    if (left < 0 || left > viewport.clientWidth || top < 0 || top > viewport.clientHeight)
        viewport.scrollTo(x - viewport.clientWidth / 2, y - viewport.clientHeight / 2);
}

// --- Choosing ---

function choose(field, time, event) {
    const isNew = field !== view.field;
    Object.assign(view, {field, time, event});
    if (isNew)
        showField();
    else
        showMoment();
    scrollToCursor();
}

// The event of a bar may lie in another field.
function chooseEvent(event) {
    const listedEvent =
        eventsOf(event.field)
            .find(one => one.time === event.time && one.kind === event.kind && one.subject === event.subject);
    choose(event.field, event.time, listedEvent);
}

// The cursor stays where it is, or follows its event to where the same instruction did the same in that
// field.
function chooseField(field) {
    const REACH = 24 * LINE_CLOCKS, time = timeOf(field, placeOf(view.field, view.time)), old = view.event;
    const distance = event => Math.abs(event.time - time);
    const isTwin = event =>
        event.kind === old.kind && event.subject === old.subject && (event.place === old.place || !run.hasZ80);
    const [twin] = old ? eventsOf(field)
                             .filter(event => isTwin(event) && distance(event) < REACH)
                             .sort((a, b) => distance(a) - distance(b)) :
                         [];
    choose(field, twin ? twin.time : time, twin);
}

function stepField(step) {
    chooseField(run.fields[(view.field.index + step + run.fields.length) % run.fields.length]);
}

function stepLine(step) {
    const {row, clock} = placeOf(view.field, view.time);
    choose(view.field, timeOf(view.field, {row: row + step, clock}), null);
}

// To the next or the previous event that `accepts`, in the fields that `mayHave` one.
function stepEvent(step, accepts, mayHave) {
    for (let field = view.field; field; field = run.fields[field.index + step]) {
        if (!mayHave(field)) continue;
        const events = step > 0 ? eventsOf(field) : [...eventsOf(field)].reverse();
        const here = events.findIndex(
            one => view.event && one.time === view.time && one.kind === view.event.kind &&
                one.subject === view.event.subject);
        const isBeyond = (event, i) =>
            field !== view.field || (here >= 0 ? i > here : step * (event.time - view.time) >= 0);
        const found = events.find((event, i) => isBeyond(event, i) && accepts(event));
        if (found) return choose(field, found.time, found);
    }
}

function stepShown(step) {
    stepEvent(step, event => event.layer.shown, () => true);
}

function stepFault(step) {
    stepEvent(step, event => event.kind === 'fault', hasFault);
}

function toggle(name) {
    view[name] = !view[name];
    showField();
}

function zoom() {
    view.zoom = view.zoom < 4 ? 2 * view.zoom : 1;
    showField();
    byId('viewport').scrollTo(0, 0);
    const viewport = byId('viewport'), {x, y} = raster.centreOf(placeOf(view.field, view.time));
    viewport.scrollTo(x - viewport.clientWidth / 2, y - viewport.clientHeight / 2);
}

function playOrStop() {
    clearInterval(view.player);
    view.player = view.player ? 0 : setInterval(() => stepField(1), PLAY_MILLISECONDS);
    showField();
}

// --- The mouse and the keys ---

const KEYS = {
    'arrowleft': () => stepField(-1),
    'arrowright': () => stepField(1),
    'home': () => chooseField(run.fields[0]),
    'end': () => chooseField(run.fields[run.fields.length - 1]),
    'arrowup': () => stepShown(-1),
    'arrowdown': () => stepShown(1),
    'pageup': () => stepLine(-1),
    'pagedown': () => stepLine(1),
    'p': () => stepFault(-1),
    'n': () => stepFault(1),
    'd': () => toggle('differences'),
    's': () => toggle('slots'),
    'z': zoom,
    ' ': playOrStop,
};

function onKey(press) {
    const action = KEYS[press.key.toLowerCase()];
    if (!action || press.ctrlKey || press.altKey || press.metaKey || press.target.tagName === 'SELECT') return;
    press.preventDefault();
    showTip(press, null);
    action();
}

function describePoint({offsetX, offsetY}) {
    const event = raster.eventAt(offsetX, offsetY), place = raster.placeAt(offsetX, offsetY);
    if (event || !place) return event && describe(event);
    const time = timeOf(view.field, place), lines = describeTime(time).slice(0, 1);
    let latest = 0;
    forEachSlot(view.field, (start, owner) => latest = start <= time ? owner : latest);
    return view.slots ? [...lines, `Slot: ${OWNERS[latest].name}`] : lines;
}

function onClick({offsetX, offsetY}) {
    const event = raster.eventAt(offsetX, offsetY), place = raster.placeAt(offsetX, offsetY);
    if (event)
        chooseEvent(event);
    else if (place)
        choose(view.field, timeOf(view.field, place), null);
}

// --- Setting up ---

function icon(mark) {
    const canvas = element('canvas', {width: 28, height: 28}), isSmall = ['dot', 'tick'].includes(mark.shape);
    drawMarks(canvas.getContext('2d'), mark, [{x: 14, y: 14}], isSmall ? 18 : 10);
    return canvas;
}

function addSwitch(children, title, isOn, onclick) {
    const button = element('button', {type: 'button', title, onclick}, ...children);
    switches.push({button, isOn});
    byId('layers').append(button);
}

function makeSwitches() {
    for (const layer of [...MARK_LAYERS].reverse()) {
        addSwitch([icon(layer), layer.name], 'Show or hide these marks', () => layer.shown, () => {
            layer.shown = !layer.shown;
            showField();
        });
    }
    addSwitch(
        [icon({shape: 'square', colour: '#e040e0'}), 'Differences'], 'What differs from the field before (D)',
        () => view.differences, () => toggle('differences'));
    addSwitch(
        [icon({shape: 'square', colour: OWNERS[1].colour}), 'Slots'], 'Who has each turn on the VRAM bus (S)',
        () => view.slots, () => toggle('slots'));
    addSwitch(['Zoom'], 'Two and four times the size (Z)', () => view.zoom > 1, zoom);
    byId('owners').append(
        ...OWNERS.map(({name, colour}) => element('span', {}, icon({shape: 'square', colour}), name)));
}

function differs(field, before) {
    for (let i = 0; before && field.whole && i < field.pixels.length; i++)
        if (field.pixels[i] !== before.pixels[i]) return true;
    return false;
}

function makeStrip() {
    byId('strip').append(...run.fields.map(field => {
        const changed = differs(field, run.fields[field.index - 1]), faulty = hasFault(field);
        return element('button', {
            type: 'button',
            className: `${changed ? 'differs' : ''} ${faulty ? 'faulty' : ''}`,
            title: `Field ${field.number}${changed ? ', differs from the one before' : ''}${
                faulty ? ', has a fault' : ''}`,
            onclick: () => chooseField(field),
        });
    }));
}

// The page opens on the first fault, or else in the middle of the last whole field.
function chooseFirst() {
    const faulty = run.fields.find(hasFault), field = run.fields.filter(one => one.whole).pop() || run.fields[0];
    if (faulty)
        chooseEvent(eventsOf(faulty).find(event => event.kind === 'fault'));
    else
        choose(field, timeOf(field, {row: field.rows >> 1, clock: LINE_CLOCKS / 2}), null);
}

async function start() {
    await loadRun(byId('data').textContent);
    document.title = `${run.name} - vdpsim inspector`;
    byId('name').textContent = run.name;
    byId('chip').textContent = `${run.isV9958 ? 'V9958' : 'V9938'}, ${run.ram} KB`;
    makeSwitches();
    makeStrip();
    chooseFirst();

    byId('previous').onclick = () => stepField(-1);
    byId('next').onclick = () => stepField(1);
    byId('play').onclick = playOrStop;
    byId('vram-view').onchange = change => {
        change.target.blur();
        showMoment();
    };
    Object.assign(raster.canvas, {
        onclick: onClick,
        onmousemove: pointer => showTip(pointer, describePoint(pointer)),
        onmouseleave: pointer => showTip(pointer, null),
    });
    document.onkeydown = onKey;
    window.onresize = showField;
    performance.mark('opened');
}

start();
