// Marks are requests for confirmation, put between a job's commands. Their answers tell how far
// the printer has got. The first on a link also finds out whether it confirms at all.
#ifndef DELIVERY_MARKS_H
#define DELIVERY_MARKS_H

#include "delivery/cursor.h"
#include "delivery/wire.h"
#include "language/replies.h"

enum { MAX_MARKS = 64 };

// What had been sent when a mark was.
struct mark {
    uint64_t offset; // on the wire
    int64_t rows;
    struct place receipt;
    bool inked; // so the paper would need cutting off
    bool follows_cut;
    int number;
};

enum marks_state {
    MARKS_OFF,
    MARKS_UNTRIED,
    MARKS_ON_TRIAL,
    MARKS_WORKING,
    MARKS_UNANSWERED, // no more are sent, though a late answer still makes them work
};

struct marks {
    const struct model *model;
    enum marks_state state;
    struct mark confirmed; // the last that was answered
    struct mark newest;
    int outstanding;
    int jobs_queries; // unanswered; ours pause, since an answer would not say whose it is
    bool skipped;     // an answer came for a mark that was not the oldest

    struct mark ring[MAX_MARKS];
    int oldest;
};

static inline const struct mark *marks_oldest(const struct marks *marks)
{
    return &marks->ring[marks->oldest];
}

// Whether an answer says which mark it is for.
bool marks_are_numbered(const struct marks *marks);

// The offset of the mark behind the first cut that is not confirmed, or 0.
uint64_t marks_first_cut(const struct marks *marks);

bool marks_can_add(const struct marks *marks);
// The offset and number of `mark` are filled in here.
void marks_add(struct marks *marks, struct wire *wire, struct mark mark);

// False if `reply` is not an answer to a mark.
bool marks_take_reply(struct marks *marks, const struct reply *reply);

// Each is told of a command of the job's that gets in the way.
void marks_yield_to_query(struct marks *marks);
void marks_stop(struct marks *marks);

#endif
