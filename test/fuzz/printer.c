#include "test/fuzz/printer.h"

#include "language/codes.h"
#include "language/framing.h"
#include "tools/sim/printer/faults.h"

#ifndef HAVE_TEXT // or else libtext.a has it
#include "base/font_leaks.h"
#endif

#include <stdlib.h>

struct bench {
    struct profile profile;
    struct events events;
    struct device device;
};

static void switch_on(struct bench *bench, const struct model *model)
{
    enum { ROLL_ROWS = 4000 }; // a short roll keeps each run quick
    struct error error;
    REQUIRE(profile_from_model(&bench->profile, model, &error));
    bench->profile.roll_rows = ROLL_ROWS;
    bench->events = (struct events){0};
    device_init(&bench->device, &bench->profile, &bench->events);
}

FUZZ_TARGET(simulator)
{
    struct bench bench;
    switch_on(&bench, take_model(&input));
    char *control = take_line(&input);
    struct error error;
    faults_apply(&bench.device, control, &error);
    free(control);
    device_play(&bench.device, input.bytes, input.length);
    device_finish(&bench.device);
    REQUIRE(bench.device.printer.paper.rows <= bench.profile.roll_rows);
    device_free(&bench.device);
}

// The backend puts its polls between commands. It and the simulator were written apart, and must
// agree on where that is for as long as the simulator has no complaint.
FUZZ_TARGET(boundaries)
{
    const struct model *model = take_model(&input);
    struct bench bench;
    switch_on(&bench, model);
    struct frame frame;
    while (frame_read(model, input.bytes, input.length, &frame) && frame.kind != FRAME_UNKNOWN &&
           frame.length <= input.length) {
        device_play(&bench.device, input.bytes, frame.length);
        if (bench.events.errors || bench.device.printer.roll_ended)
            break;
        // Only the next byte tells an Axiohm that a DLE stands alone.
        bool is_lone_dle = frame.length == 1 && input.bytes[0] == DLE;
        REQUIRE(is_lone_dle || !printer_is_inside_command(&bench.device.printer));
        input.bytes += frame.length;
        input.length -= frame.length;
    }
    device_free(&bench.device);
}

int require_printable(const struct model *model, const struct buffer *commands)
{
    struct bench bench;
    switch_on(&bench, model);
    int pulses = 0;
    struct frame frame;
    for (size_t at = 0; at < commands->length; at += frame.length) {
        size_t left = commands->length - at;
        REQUIRE(frame_read(model, commands->bytes + at, left, &frame));
        REQUIRE(frame.kind != FRAME_UNKNOWN && frame.kind != FRAME_STORE && frame.length <= left);
        pulses += frame.kind == FRAME_PULSE;
        if (!bench.device.printer.roll_ended)
            device_play(&bench.device, commands->bytes + at, frame.length);
        REQUIRE(!bench.events.errors || bench.device.printer.roll_ended);
    }
    REQUIRE(bench.device.poll_count == 0);
    device_free(&bench.device);
    return pulses;
}
