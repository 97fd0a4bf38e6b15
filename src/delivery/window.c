#include "delivery/session.h"

enum {
    MARK_EVERY_MM = 20,
    SERIAL_MARK_EVERY_MM = 45, // there the line is slower than the head, and bytes are dear
    WINDOW_MM = 68, // with one more band, the 10 cm that a cancel lets through; 0.3 s at 220 mm/s
    USUAL_BUFFER_BYTES = 4096,
    BUSY_ROOM_BYTES = 256, // what a printer has left when it goes busy
    HUGE_BUFFER_BYTES = 1 << 20,
    STOPPED_MS = 500,
};

static size_t buffer_bytes(const struct model *model)
{
    return model->buffer_bytes ? (size_t)model->buffer_bytes : USUAL_BUFFER_BYTES;
}

static uint64_t unconfirmed_bytes(const struct session *session)
{
    return wire_end(&session->wire) - session->marks.confirmed.offset;
}

size_t known_room(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    size_t size = (size_t)delivery->setup.model->buffer_bytes;
    uint64_t used = unconfirmed_bytes(session);
    uint64_t cut = marks_first_cut(&session->marks);
    if (session->marks.state != MARKS_WORKING) {
        size = size >= HUGE_BUFFER_BYTES ? size / 2 : 0; // earlier jobs may still be in it
    } else if (cut && session->monitor.status & STATUS_CUTTER_JAM) {
        size = buffer_bytes(delivery->setup.model);
        used = wire_end(&session->wire) - cut;
    }
    return used < size ? size - (size_t)used : 0;
}

size_t room_for_polls(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    if (!session->wire.busy)
        return buffer_bytes(delivery->setup.model);
    size_t known = known_room(delivery) + session->monitor.stored;
    return known_room(delivery) && known > BUSY_ROOM_BYTES ? known : BUSY_ROOM_BYTES;
}

// Without automatic status, only a poll tells why the printer stopped, and a poll cannot pass a
// full buffer. So where commands are small enough, the buffer is never filled.
static bool spares_buffer(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct model *model = delivery->setup.model;
    return session->marks.state == MARKS_WORKING && !monitor_is_automatic(&session->monitor) &&
           (wire_is_serial(&session->wire) || (model->buffer_bytes && !model->status.automatic));
}

bool is_window_full(const struct delivery *delivery, const struct step *step)
{
    const struct session *session = delivery->session;
    const struct marks *marks = &session->marks;
    const struct model *model = delivery->setup.model;
    if (!awaits_marks(session) || !marks->outstanding)
        return false;
    size_t size = buffer_bytes(model);
    if (spares_buffer(delivery) && step->frame.length < size / 2 &&
        unconfirmed_bytes(session) + step->frame.length > size - BUSY_ROOM_BYTES)
        return true;
    // A jammed cutter waits for a command, which must find room behind the cut.
    uint64_t cut = model->status.recover == RECOVER_NONE ? 0 : marks_first_cut(marks);
    if (cut && wire_end(&session->wire) - cut + step->frame.length > size / 2)
        return true;
    bool moves_paper = step->frame.rows || step->frame.kind == FRAME_INK;
    return moves_paper &&
           session->wire.rows - marks->confirmed.rows >= model_rows(model, WINDOW_MM);
}

// A command that fits is finished though the line has gone busy, so that a poll can follow it.
// Where the size of the buffer is only assumed, that is risked only once the printer has stopped.
bool may_pass_busy_line(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    if (session->wire.written >= session->job_until)
        return session->repair != REPAIR_PADDING;
    bool likely_fits =
        spares_buffer(delivery) &&
        unconfirmed_bytes(session) <= USUAL_BUFFER_BYTES - BUSY_ROOM_BYTES &&
        !delivery->setup.model->buffer_bytes &&
        (session->wire.urgent || elapsed(delivery, session->advanced_at) >= STOPPED_MS);
    return (known_room(delivery) >= BUSY_ROOM_BYTES || likely_fits) && !delivery->cursor.blind &&
           session->monitor.answering;
}

bool window_needs_mark(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct mark *newest = &session->marks.newest;
    const struct model *model = delivery->setup.model;
    int every_mm = wire_is_serial(&session->wire) ? SERIAL_MARK_EVERY_MM : MARK_EVERY_MM;
    return session->wire.rows - newest->rows >= model_rows(model, every_mm) ||
           (spares_buffer(delivery) && session->just_fed &&
            session->job_until - newest->offset >= buffer_bytes(model) / 4);
}
