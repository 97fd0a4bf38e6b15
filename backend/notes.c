#include "backend/notes.h"

#include "base/hash.h"
#include "language/framing.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

// After this a silent printer is given time to answer again, in case it was only slow.
enum { SILENCE_LASTS_SECONDS = 600 };

// From PULSED on there are two fields for each job.
enum field { QUEUE, HABIT, HABIT_SINCE, PADDING, FRAGMENT, STALE_MARKS, PULSED };
enum { FIELDS = PULSED + 2 * PULSED_JOBS };
enum { FIELD_WIDTH = 20, TEXT_BYTES = FIELDS * (FIELD_WIDTH + 1) };

static uint64_t hash_of(const char *first, const char *second)
{
    return hash_bytes(hash_bytes(HASH_START, first, strlen(first)), second, strlen(second));
}

static int open_file(const char *uri)
{
    const char *folder = getenv("CUPS_CACHEDIR");
    if (!folder)
        return -1;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/escpos-%016llx", folder,
             (unsigned long long)hash_bytes(HASH_START, uri, strlen(uri)));
    int fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0600);
    struct stat found;
    if (fd >= 0 && (fstat(fd, &found) != 0 || !S_ISREG(found.st_mode) || found.st_nlink != 1)) {
        close(fd);
        return -1;
    }
    return fd;
}

static void read_fields(int fd, long long fields[FIELDS])
{
    char text[TEXT_BYTES + 1] = "";
    if (fd < 0 || pread(fd, text, TEXT_BYTES, 0) != TEXT_BYTES)
        return;
    char *next = text;
    for (int i = 0; i < FIELDS; i++)
        fields[i] = strtoll(next, &next, 10);
}

static void read_pulsed_jobs(struct notes *notes, const long long fields[FIELDS])
{
    struct pulsed_job *other = notes->others;
    for (int i = PULSED; i < FIELDS; i += 2) {
        struct pulsed_job found = {(uint32_t)fields[i], (uint64_t)fields[i + 1]};
        *(found.job && found.job == notes->own.job ? &notes->own : other++) = found;
    }
}

struct notes notes_open(const char *uri, const char *queue, const struct model *model,
                        const char *job_number, const char *uuid)
{
    struct notes notes = {.fd = open_file(uri),
                          .queue = (uint32_t)hash_of(queue, model->id),
                          .own.job = *uuid ? (uint32_t)hash_of(job_number, uuid) : 0};
    long long fields[FIELDS] = {0};
    read_fields(notes.fd, fields);
    read_pulsed_jobs(&notes, fields);
    if (fields[PADDING] > 0 && fields[PADDING] <= MAX_FRAME_BYTES)
        notes.leftover.padding = (size_t)fields[PADDING];
    notes.leftover.fragment = fields[FRAGMENT];
    notes.leftover.stale_marks = fields[STALE_MARKS];

    long long now = time(NULL);
    notes.habit_since = fields[HABIT_SINCE];
    bool recent = notes.habit_since <= now && notes.habit_since > now - SILENCE_LASTS_SECONDS;
    if (fields[QUEUE] != (long long)notes.queue)
        return notes;
    if (fields[HABIT] == HABIT_ANSWERS)
        notes.habit = HABIT_ANSWERS;
    else if (fields[HABIT] == HABIT_SILENT || fields[HABIT] == HABIT_WAS_SILENT)
        notes.habit = recent ? HABIT_SILENT : HABIT_WAS_SILENT;
    return notes;
}

static bool same_leftover(const struct leftover *a, const struct leftover *b)
{
    return a->padding == b->padding && a->fragment == b->fragment &&
           a->stale_marks == b->stale_marks;
}

// The text is always the same length, so one write replaces it.
static void save(struct notes *notes)
{
    long long fields[FIELDS] = {
        [QUEUE] = (long long)notes->queue,     [HABIT] = notes->habit,
        [HABIT_SINCE] = notes->habit_since,    [PADDING] = (long long)notes->leftover.padding,
        [FRAGMENT] = notes->leftover.fragment, [STALE_MARKS] = notes->leftover.stale_marks};
    const struct pulsed_job *other = notes->others;
    bool has_own = notes->own.job && notes->own.until;
    for (int i = PULSED; i < FIELDS; i += 2) {
        const struct pulsed_job *next = i == PULSED && has_own ? &notes->own : other++;
        fields[i] = next->job;
        fields[i + 1] = (long long)next->until;
    }
    char text[TEXT_BYTES + 1];
    for (int i = 0; i < FIELDS; i++)
        snprintf(text + i * (FIELD_WIDTH + 1), FIELD_WIDTH + 2, "%*lld\n", FIELD_WIDTH, fields[i]);
    if (notes->fd >= 0 && pwrite(notes->fd, text, TEXT_BYTES, 0) != TEXT_BYTES)
        notes_close(notes);
}

void notes_update(struct notes *notes, const struct delivery_report *report)
{
    if (report->habit == notes->habit && same_leftover(&report->leftover, &notes->leftover) &&
        report->pulsed_until == notes->own.until)
        return;
    if (report->habit != notes->habit)
        notes->habit_since = time(NULL);
    notes->habit = report->habit;
    notes->leftover = report->leftover;
    notes->own.until = report->pulsed_until;
    save(notes);
}

void notes_forget_job(struct notes *notes)
{
    if (notes->own.until) {
        notes->own.until = 0;
        save(notes);
    }
}

void notes_close(struct notes *notes)
{
    if (notes->fd >= 0)
        close(notes->fd);
    notes->fd = -1;
}
