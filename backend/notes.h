// What one job tells the next about a printer, in a small file in the scheduler's cache folder.
// Jobs print without it; they only lose what the notes would have told them.
#ifndef BACKEND_NOTES_H
#define BACKEND_NOTES_H

#include "delivery/delivery.h"

struct notes {
    enum habit habit;
    struct leftover leftover;

    int fd;
    unsigned long queue; // a hash of its name and model
    long long habit_since;
};

// Queues that share a device URI share the leftover. A habit holds only for the queue that saw it,
// so that a new queue is a fresh start.
struct notes notes_open(const char *uri, const char *queue, const struct model *model);

// Writes only if something has changed. Call it after each step, in case the backend is killed.
void notes_update(struct notes *notes, const struct delivery_report *report);
void notes_close(struct notes *notes);

#endif
