/* A session's chip as the computer's VDP. */
#ifndef VDP_H
#define VDP_H

#include "engine/session.h"
#include "msx/device.h"

enum { VDP_FIRST_PORT = 0x98, VDP_PORTS = 4 };

device_t vdp_device(session_t *session);

#endif
