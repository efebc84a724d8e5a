#include "msx/bus.h"

#include <assert.h>
#include <stddef.h>

enum { PORT_PRIMARY = 0xa8, ADDRESS_SECONDARY = 0xffff, FLOATING = 0xff };

static unsigned slot_of_page(uint8_t slot_register, unsigned page)
{
    return slot_register >> 2 * page & 3;
}

static void select_devices(bus_t *bus)
{
    for (unsigned page = 0; page < PAGES; page++) {
        const unsigned primary = slot_of_page(bus->primary, page);
        const unsigned secondary = primary == EXPANDED_SLOT ? slot_of_page(bus->secondary, page) : 0;
        bus->selected[page] = bus->fitted[primary][secondary][page];
    }
}

void bus_select(bus_t *bus, uint8_t primary, uint8_t secondary)
{
    bus->primary = primary;
    bus->secondary = secondary;
    select_devices(bus);
}

static uint8_t read_primary(void *context, unsigned port, uint64_t *clock)
{
    (void)port, (void)clock;
    const bus_t *bus = context;
    return bus->primary;
}

static void write_primary(void *context, unsigned port, uint8_t value, uint64_t *clock)
{
    (void)port, (void)clock;
    bus_t *bus = context;
    bus_select(bus, value, bus->secondary);
}

void bus_power_on(bus_t *bus)
{
    *bus = (bus_t){0};
    const device_t primary_register = {
        .context = bus, .first_port = PORT_PRIMARY, .ports = 1, .in = read_primary, .out = write_primary};
    bus_plug(bus, primary_register, (slot_t){0});
}

void bus_plug(bus_t *bus, device_t device, slot_t slot)
{
    assert(bus->device_count < MOST_DEVICES);
    device_t *plugged = &bus->devices[bus->device_count++];
    *plugged = device;
    for (unsigned port = 0; port < device.ports; port++)
        bus->at_port[device.first_port + port] = plugged;
    for (unsigned page = 0; page < PAGES; page++)
        if (slot.pages >> page & 1)
            bus->fitted[slot.primary][slot.secondary][page] = plugged;
    select_devices(bus);
}

static bool is_secondary_register(const bus_t *bus, uint16_t address)
{
    return address == ADDRESS_SECONDARY && slot_of_page(bus->primary, PAGES - 1) == EXPANDED_SLOT;
}

uint8_t bus_read(const bus_t *bus, uint16_t address)
{
    if (is_secondary_register(bus, address))
        return (uint8_t)~bus->secondary;
    const device_t *device = bus->selected[address / PAGE_BYTES];
    const uint8_t *window = device ? device->windows[address / WINDOW_BYTES] : NULL;
    return window ? window[address % WINDOW_BYTES] : FLOATING;
}

uint8_t bus_fetch(const bus_t *bus, uint16_t address)
{
    const device_t *device = bus->selected[address / PAGE_BYTES];
    if (device && device->executed)
        device->executed[address] = true;
    return bus_read(bus, address);
}

void bus_write(bus_t *bus, uint16_t address, uint8_t value)
{
    const device_t *device = bus->selected[address / PAGE_BYTES];
    if (is_secondary_register(bus, address))
        bus_select(bus, bus->primary, value);
    else if (device && device->store)
        device->store(device->context, address, value);
}

uint8_t bus_in(const bus_t *bus, uint8_t port, uint64_t *clock)
{
    const device_t *device = bus->at_port[port];
    return device && device->in ? device->in(device->context, port - device->first_port, clock) : FLOATING;
}

void bus_out(const bus_t *bus, uint8_t port, uint8_t value, uint64_t *clock)
{
    const device_t *device = bus->at_port[port];
    if (device && device->out)
        device->out(device->context, port - device->first_port, value, clock);
}
