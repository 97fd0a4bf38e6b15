#include "delivery/cursor.h"

// False if the command is not all there yet, and more may come.
static bool read_step(struct cursor *cursor, struct step *step)
{
    struct spool *spool = cursor->spool;
    size_t available = 0;
    const uint8_t *bytes = spool_peek(spool, cursor->at, &available);
    uint64_t left = spool_copy_end(spool, cursor->at) - cursor->at;
    bool more_may_come = !spool->ended && !spool->flushing;
    *step = (struct step){.at = cursor->at, .blind = true};
    if (!available)
        return false;

    if (!cursor->blind) {
        bool measured = frame_read(cursor->model, bytes, available, &step->frame);
        bool unknown = measured ? step->frame.kind == FRAME_UNKNOWN : available < left;
        step->blind = unknown || !measured || step->frame.length > left;
        if (!step->blind)
            return true;
        if (!unknown && more_may_come)
            return false;
        if (!unknown && measured && spool->ended)
            step->missing = step->frame.length - (size_t)left;
    }
    return frame_guess(bytes, available, &step->frame) || !more_may_come;
}

// After going back, the settings that lead up to the receipt are sent again, and nothing else.
static bool is_skipped(const struct cursor *cursor, const struct step *step)
{
    enum frame_kind kind = step->frame.kind;
    if (step->at < cursor->receipt.start)
        return kind != FRAME_SETTING && kind != FRAME_INITIALIZE;
    return kind == FRAME_PULSE && step->at < cursor->pulsed_until && !step->blind;
}

enum cursor_state cursor_peek(struct cursor *cursor, struct step *step)
{
    while (cursor->at < cursor->spool->size) {
        if (!read_step(cursor, step))
            return CURSOR_WAITING;
        if (!is_skipped(cursor, step)) {
            step->as_nuls = step->frame.kind == FRAME_PULSE && step->at < cursor->pulsed_until;
            return CURSOR_READY;
        }
        cursor->at += step->frame.length;
    }
    return cursor->spool->ended ? CURSOR_ENDED : CURSOR_WAITING;
}

static void start_receipt(struct cursor *cursor)
{
    cursor->receipt = (struct place){.start = cursor->at, .settings = cursor->initialized_at};
    cursor->inked = false;
}

// Libraries send ESC @ in mid-receipt too, so without a cut it takes a feed to the tear bar.
static void start_receipt_if_torn_off(struct cursor *cursor)
{
    if (cursor->inked && cursor->blank_rows >= model_tear_bar_rows(cursor->model))
        start_receipt(cursor);
}

static void note_frame(struct cursor *cursor, const struct frame *frame)
{
    switch (frame->kind) {
    case FRAME_INITIALIZE:
        cursor->initialized_at = cursor->at;
        start_receipt_if_torn_off(cursor);
        break;
    case FRAME_PULSE:
        start_receipt_if_torn_off(cursor);
        if (cursor->pulsed_until <= cursor->at)
            cursor->pulsed_until = cursor->at + frame->length;
        break;
    case FRAME_INK:
    case FRAME_UNKNOWN:
        cursor->inked = true;
        cursor->blank_rows = 0;
        break;
    case FRAME_FEED:
    case FRAME_NEWLINE:
        cursor->blank_rows = min_int(cursor->blank_rows + frame->rows, INT16_MAX);
        break;
    default:
        break;
    }
}

void cursor_take(struct cursor *cursor, const struct step *step)
{
    cursor->blind = step->blind;
    note_frame(cursor, &step->frame);
    bool ends_copy = cursor->spool->copy_size &&
                     cursor->at + step->frame.length == spool_copy_end(cursor->spool, cursor->at);
    cursor->at += step->frame.length;
    if (!step->blind && cursor->at > cursor->receipt.start &&
        (step->frame.kind == FRAME_CUT || ends_copy))
        start_receipt(cursor);
}

void cursor_rewind(struct cursor *cursor, struct place place)
{
    *cursor = (struct cursor){.spool = cursor->spool,
                              .model = cursor->model,
                              .at = place.settings,
                              .receipt = place,
                              .initialized_at = place.settings,
                              .pulsed_until = cursor->pulsed_until};
}
