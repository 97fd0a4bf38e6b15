#include "backend/notes.h"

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

enum field { QUEUE, HABIT, HABIT_SINCE, PADDING, FRAGMENT, STALE_MARKS, FIELDS };
enum { FIELD_WIDTH = 20, TEXT_BYTES = FIELDS * (FIELD_WIDTH + 1) };

// FNV-1a
static uint64_t hash(uint64_t sum, const char *text)
{
    for (; *text; text++)
        sum = (sum ^ (uint8_t)*text) * 0x100000001b3;
    return sum;
}

static const uint64_t hash_start = 0xcbf29ce484222325;

static int open_file(const char *uri)
{
    const char *folder = getenv("CUPS_CACHEDIR");
    if (!folder)
        return -1;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/escpos-%016llx", folder,
             (unsigned long long)hash(hash_start, uri));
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

struct notes notes_open(const char *uri, const char *queue, const struct model *model)
{
    struct notes notes = {.fd = open_file(uri),
                          .queue = (uint32_t)hash(hash(hash_start, queue), model->id)};
    long long fields[FIELDS] = {0};
    read_fields(notes.fd, fields);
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
void notes_update(struct notes *notes, const struct delivery_report *report)
{
    if (notes->fd < 0 ||
        (report->habit == notes->habit && same_leftover(&report->leftover, &notes->leftover)))
        return;
    if (report->habit != notes->habit)
        notes->habit_since = time(NULL);
    notes->habit = report->habit;
    notes->leftover = report->leftover;
    const long long fields[FIELDS] = {
        [QUEUE] = (long long)notes->queue,     [HABIT] = notes->habit,
        [HABIT_SINCE] = notes->habit_since,    [PADDING] = (long long)notes->leftover.padding,
        [FRAGMENT] = notes->leftover.fragment, [STALE_MARKS] = notes->leftover.stale_marks};
    char text[TEXT_BYTES + 1];
    for (int i = 0; i < FIELDS; i++)
        snprintf(text + i * (FIELD_WIDTH + 1), FIELD_WIDTH + 2, "%*lld\n", FIELD_WIDTH, fields[i]);
    if (pwrite(notes->fd, text, TEXT_BYTES, 0) != TEXT_BYTES)
        notes_close(notes);
}

void notes_close(struct notes *notes)
{
    if (notes->fd >= 0)
        close(notes->fd);
    notes->fd = -1;
}
