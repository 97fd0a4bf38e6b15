#include "delivery/spool.h"

#include "base/tempfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct spool *spool_on(FILE *file)
{
    struct spool *spool = must_allocate(1, sizeof *spool);
    spool->file = file;
    return spool;
}

struct spool *spool_new(struct error *error)
{
    FILE *file = tempfile_open(error);
    return file ? spool_on(file) : NULL;
}

struct spool *spool_of_file(const char *path, int copies, struct error *error)
{
    struct stat found;
    bool regular = stat(path, &found) != 0 || S_ISREG(found.st_mode);
    FILE *file = regular ? fopen(path, "rb") : NULL;
    if (!file || fstat(fileno(file), &found) != 0) {
        error_set(error, "Cannot read %.200s: %s.", path, regular ? strerror(errno) : "not a file");
        if (file)
            fclose(file);
        return NULL;
    }
    struct spool *spool = spool_on(file);
    spool->copy_size = (uint64_t)found.st_size;
    spool->size = spool->copy_size * (uint64_t)copies;
    spool->ended = true;
    return spool;
}

void spool_free(struct spool *spool)
{
    fclose(spool->file);
    free(spool);
}

static void fail(struct spool *spool, const char *verb, ssize_t result)
{
    spool->failed = true;
    error_set(&spool->error, "Cannot %s the job's file: %s.", verb,
              result < 0 ? strerror(errno) : "it ends too soon");
}

void spool_append(struct spool *spool, const uint8_t *bytes, size_t count)
{
    while (count && !spool->failed) {
        ssize_t written = write(fileno(spool->file), bytes, count);
        if (written <= 0) {
            fail(spool, "write", written);
            return;
        }
        spool->size += (uint64_t)written;
        bytes += written;
        count -= (size_t)written;
    }
}

uint64_t spool_copy_end(const struct spool *spool, uint64_t offset)
{
    if (!spool->copy_size || offset >= spool->size)
        return spool->size;
    return (offset / spool->copy_size + 1) * spool->copy_size;
}

static void load_window(struct spool *spool, uint64_t offset, uint64_t left)
{
    size_t wanted = left < sizeof spool->window ? (size_t)left : sizeof spool->window;
    uint64_t in_file = spool->copy_size ? offset % spool->copy_size : offset;
    ssize_t count = pread(fileno(spool->file), spool->window, wanted, (off_t)in_file);
    if (count != (ssize_t)wanted)
        fail(spool, "read", count);
    spool->window_start = offset;
    spool->window_length = count > 0 ? (size_t)count : 0;
}

const uint8_t *spool_peek(struct spool *spool, uint64_t offset, size_t *available)
{
    uint64_t left = spool_copy_end(spool, offset) - offset;
    uint64_t needed_end = offset + (left < SPOOL_LOOKAHEAD ? left : SPOOL_LOOKAHEAD);
    if (offset < spool->window_start || needed_end > spool->window_start + spool->window_length)
        load_window(spool, offset, left);
    *available = (size_t)(spool->window_start + spool->window_length - offset);
    return spool->window + (offset - spool->window_start);
}
