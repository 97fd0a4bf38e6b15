// A face is how a host reaches the printer: a socket, a serial port or USB.
#ifndef SIM_FACE_H
#define SIM_FACE_H

#include "tools/sim/live/wire.h"
#include "tools/sim/options.h"

#include <poll.h>

struct face {
    // Moves what can be moved now, either way, and never waits. Returns whether that was anything.
    // Sets `watch` to what the main loop should wait for.
    bool (*pump)(struct face *face);
    void (*close)(struct face *face);

    struct wire *wire;
    struct pollfd watch;
    char uri[1200];
    const char *test_bed; // what a client needs as UMOCKDEV_DIR; NULL if none
};

// A program has one face, so these keep it in static storage. They return NULL on failure.
struct face *socket_face_open(struct wire *wire, const struct options *options,
                              struct error *error);
struct face *serial_face_open(struct wire *wire, const struct options *options,
                              struct error *error);
struct face *usb_face_open(struct wire *wire, const struct options *options, struct error *error);

#endif
