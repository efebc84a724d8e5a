/* The MSX's bus. It leads each I/O port to its device, and each 16 KB page of memory to the device in the
 * slot that is selected for that page. */
#ifndef BUS_H
#define BUS_H

#include "msx/device.h"

enum { SLOTS = 4, EXPANDED_SLOT = 3, MOST_DEVICES = 16 };

/* Where a device's memory is fitted. Only slot 3 is expanded, so only there does `secondary` count. */
typedef struct {
    uint8_t primary, secondary;
    uint8_t pages; /* a bit for each */
} slot_t;

enum { PAGE_0 = 1, PAGE_1 = 2, PAGE_2 = 4, PAGE_3 = 8, ALL_PAGES = 15 };

typedef struct {
    device_t devices[MOST_DEVICES];
    unsigned device_count;
    const device_t *at_port[256];
    const device_t *fitted[SLOTS][SLOTS][PAGES];
    const device_t *selected[PAGES];
    uint8_t primary, secondary; /* the slot registers, two bits a page */
} bus_t;

/* Empties the bus, but for its own slot registers. */
void bus_power_on(bus_t *bus);
void bus_plug(bus_t *bus, device_t device, slot_t slot);

/* Sets both slot registers. */
void bus_select(bus_t *bus, uint8_t primary, uint8_t secondary);

/* What nothing answers reads as FFh. */
uint8_t bus_read(const bus_t *bus, uint16_t address);
uint8_t bus_fetch(const bus_t *bus, uint16_t address); /* of an opcode */
void bus_write(bus_t *bus, uint16_t address, uint8_t value);
uint8_t bus_in(const bus_t *bus, uint8_t port, uint64_t *clock);
void bus_out(const bus_t *bus, uint8_t port, uint8_t value, uint64_t *clock);

#endif
