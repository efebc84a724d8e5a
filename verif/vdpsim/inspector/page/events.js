// The events of a field: their layers, their words, and the spans of commands and interrupts.
'use strict';

// Later layers lie on top. The colours are mostly Okabe and Ito's, and the shapes differ too.
const MARK_LAYERS = [
    {name: 'First bytes', kinds: ['first-byte', 'ignored'], shape: 'dot', colour: '#b0b6c3', shown: false},
    {name: 'Status reads', kinds: ['status'], shape: 'dot', colour: '#56b4e9', shown: true},
    {name: 'VRAM', kinds: ['vram-write', 'vram-read'], shape: 'tick', colour: '#f0e442', shown: true},
    {name: 'Addresses', kinds: ['write-address', 'read-address'], shape: 'square', colour: '#e69f00', shown: true},
    {name: 'Palette', kinds: ['palette'], shape: 'circle', colour: '#e58cc0', shown: true},
    {name: 'Registers', kinds: ['register'], shape: 'diamond', colour: '#ffffff', shown: true},
    {name: 'Commands', kinds: ['command-start', 'command-end'], shape: 'flag', colour: '#f07830', shown: true},
    {name: 'Interrupts', kinds: ['interrupt', 'acknowledge'], shape: 'triangle', colour: '#2fd6a0', shown: true},
    {name: 'Notes', kinds: ['note'], shape: 'cross', colour: '#b0b6c3', shown: true},
    {name: 'Faults', kinds: ['fault'], shape: 'cross', colour: '#ff5252', shown: true},
];

function eventAt(field, i) {
    const kind = run.kinds[column.eventKind[i]], text = name => run.texts[column[name][i]];
    return {
        field,
        kind,
        layer: MARK_LAYERS.find(layer => layer.kinds.includes(kind)),
        time: column.eventTime[i],
        at: placeOf(field, column.eventTime[i]),
        line: column.eventLine[i],
        subject: text('eventSubject') || `VRAM ${hex(column.eventAddress[i], 5)}`,
        value: text('eventValue'),
        detail: text('eventDetail'),
        duration: column.eventDuration[i],
        place: column.eventPlace[i],
        label: text('eventLabel'),
        instruction: text('eventInstruction'),
    };
}

// Only the field in view keeps its list, as all of them together can be a million.
let listed = {field: null, events: []};

function eventsOf(field) {
    if (listed.field !== field) {
        const {first, end} = field.events;
        const events = Array.from({length: end - first}, (_, i) => eventAt(field, first + i));
        listed = {field, events: events.sort((a, b) => a.time - b.time)};
    }
    return listed.events;
}

function shownEvents(field) {
    return eventsOf(field).filter(event => event.layer.shown);
}

function hasFault(field) {
    return column.eventKind.subarray(field.events.first, field.events.end).includes(run.kinds.indexOf('fault'));
}

// What lasts from an event of one kind to one of another, as far as it lies in this field. It may have begun
// or may end in another, or beyond all of them.
function spansOf(field, startKind, endKind) {
    const starts = run.kinds.indexOf(startKind), ends = run.kinds.indexOf(endKind), spans = [];
    const add = (other, i, from, to) => {
        if (from < field.start + field.clocks && to >= field.start) {
            const event = eventAt(other, i);
            spans.push(
                {event, from: Math.max(from - field.start, 0), to: Math.min(to - field.start, field.clocks - 1)});
        }
    };
    let open = null;
    for (const other of run.fields) {
        for (let i = other.events.first; i < other.events.end; i++) {
            const kind = column.eventKind[i], clock = other.start + column.eventTime[i];
            if (kind === starts) {
                open = {other, i, clock};
            } else if (kind === ends) {
                add(other, i, clock - column.eventDuration[i], clock);
                open = null;
            }
        }
    }
    if (open) add(open.other, open.i, open.clock, Infinity);
    return spans;
}

// --- Words ---

function headline({kind, subject, value}) {
    switch (kind) {
        case 'status':
        case 'vram-read':
            return `${subject} reads ${value}`;
        case 'first-byte':
            return `${subject}: first byte ${value}`;
        case 'write-address':
            return `${subject} is set for writing`;
        case 'read-address':
            return `${subject} is set for reading`;
        case 'command-start':
            return `${subject} starts`;
        case 'command-end':
            return `${subject} ends`;
        case 'interrupt':
            return `Interrupt: ${subject}`;
        case 'acknowledge':
            return `${subject} is acknowledged`;
        case 'fault':
        case 'note':
            return `${kind === 'fault' ? 'Fault' : 'Note'}: ${subject}${value && ` at VRAM ${value}`}`;
        default:
            return `${subject} = ${value}`;
    }
}

function originOf({place, label}) {
    if (place < 0) return '';
    return run.hasZ80 ? `${hex(place, 4)} ${label}`.trim() : `line ${place} of the trace`;
}

function lasting(clocks) {
    return `${clocks} clocks (${(clocks / 6).toFixed(0)} T-states, ${(clocks / LINE_CLOCKS).toFixed(1)} lines)`;
}

function beamWords(field, time, line) {
    const {clock} = placeOf(field, time), since = field.start + time;
    return `field ${field.number}, line ${line}, dot ${clock >> 2} · clock ${since}, ${
        (since / CLOCK_HZ).toFixed(3)} s`;
}

// Several lines, of which the first is the heading.
function describe(event) {
    const origin = originOf(event);
    return [
        headline(event),
        event.detail + (event.duration ? `, after ${lasting(event.duration)}` : ''),
        origin && `by ${event.instruction && `${event.instruction} at `}${origin}`,
        beamWords(event.field, event.time, event.line),
    ].filter(Boolean);
}
