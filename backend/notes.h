// What one job tells the next about a printer, in a small file in the scheduler's cache folder.
// Jobs print without it; they only lose what the notes would have told them.
#ifndef BACKEND_NOTES_H
#define BACKEND_NOTES_H

#include "delivery/delivery.h"

enum { PULSED_JOBS = 8 };

// The scheduler starts a job from its first byte when it runs it again.
struct pulsed_job {
    // A hash of its number and UUID: the first can come round again, and a client can set the
    // other.
    uint32_t job;
    uint64_t until;
};

struct notes {
    enum habit habit;
    struct leftover leftover;
    struct pulsed_job own;

    int fd;
    unsigned long queue; // a hash of its name and model
    long long habit_since;
    struct pulsed_job others[PULSED_JOBS]; // that were not completed; the latest first
};

// Queues that share a device URI share the leftover. A habit holds only for the queue that saw it,
// so that a new queue is a fresh start. A job whose `uuid` is empty is not remembered.
struct notes notes_open(const char *uri, const char *queue, const struct model *model,
                        const char *job_number, const char *uuid);

// Writes only if something has changed. Call it after each step, in case the backend is killed.
void notes_update(struct notes *notes, const struct delivery_report *report);
// For a job that is completed, so that it does not crowd out those that may run again.
void notes_forget_job(struct notes *notes);
void notes_close(struct notes *notes);

#endif
