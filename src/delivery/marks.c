#include "delivery/marks.h"

#include "language/requests.h"

#include <limits.h>

bool marks_are_numbered(const struct marks *marks)
{
    return marks->model->status.confirm == CONFIRM_GS_PAREN_H;
}

uint64_t marks_first_cut(const struct marks *marks)
{
    for (int i = 0; i < marks->outstanding; i++) {
        const struct mark *mark = &marks->ring[(marks->oldest + i) % MAX_MARKS];
        if (mark->follows_cut)
            return mark->offset;
    }
    return 0;
}

bool marks_can_add(const struct marks *marks)
{
    return marks->state != MARKS_OFF && marks->state != MARKS_UNANSWERED && !marks->jobs_queries &&
           marks->outstanding < MAX_MARKS;
}

void marks_add(struct marks *marks, struct wire *wire, struct mark mark)
{
    mark.number = (marks->newest.number + 1) % MARK_NUMBERS;
    request_confirmation(&wire->out, marks->model, mark.number);
    mark.offset = wire_end(wire);
    marks->newest = marks->ring[(marks->oldest + marks->outstanding++) % MAX_MARKS] = mark;
    if (marks->state == MARKS_UNTRIED)
        marks->state = MARKS_ON_TRIAL;
}

// How many marks `reply` answers. A printer that could not send several sends only the newest.
static int answered_by(const struct marks *marks, const struct reply *reply)
{
    if (!marks_are_numbered(marks))
        return reply->kind == REPLY_IN_TURN && marks->outstanding;
    int count = (reply->number - marks_oldest(marks)->number + MARK_NUMBERS) % MARK_NUMBERS + 1;
    return reply->kind == REPLY_NUMBERED && count <= marks->outstanding ? count : 0;
}

bool marks_take_reply(struct marks *marks, const struct reply *reply)
{
    int count = answered_by(marks, reply);
    if (!count) {
        marks->jobs_queries -= marks->jobs_queries > 0;
        return false;
    }
    marks->skipped |= count > 1 && marks->state == MARKS_WORKING;
    marks->confirmed = marks->ring[(marks->oldest + count - 1) % MAX_MARKS];
    marks->oldest = (marks->oldest + count) % MAX_MARKS;
    marks->outstanding -= count;
    marks->state = MARKS_WORKING;
    return true;
}

void marks_yield_to_query(struct marks *marks)
{
    if (marks_are_numbered(marks))
        return;
    if (marks->state == MARKS_WORKING) {
        marks->jobs_queries += marks->jobs_queries < INT_MAX;
    } else {
        marks->state = MARKS_OFF;
        marks->outstanding = 0;
    }
}

void marks_stop(struct marks *marks)
{
    marks->jobs_queries = INT_MAX;
}
