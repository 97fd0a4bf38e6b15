#include "pages/copier.h"

#include "base/tempfile.h"

#include <errno.h>
#include <string.h>

static bool disk_error(struct error *error)
{
    return error_set(error, "Cannot keep the receipt for its copies: %s", strerror(errno));
}

// Each write is kept with its length, so that a copy too can stop between commands.
static bool keep(struct copier *copier, const struct buffer *commands, struct error *error)
{
    if (!copier->kept)
        copier->kept = tempfile_open(error);
    if (!copier->kept)
        return false;
    copier->kept_writes++;
    return (fwrite(&commands->length, sizeof commands->length, 1, copier->kept) == 1 &&
            fwrite(commands->bytes, commands->length, 1, copier->kept) == 1) ||
           disk_error(error);
}

bool copier_write(struct copier *copier, const struct buffer *commands, struct error *error)
{
    if (copier->copies > 1 && !keep(copier, commands, error))
        return false;
    return copier->sink.write(copier->sink.context, commands->bytes, commands->length, error);
}

static bool repeat_one_write(struct copier *copier, struct buffer *commands, struct error *error)
{
    size_t length = 0;
    commands->length = 0;
    if (fread(&length, sizeof length, 1, copier->kept) != 1 ||
        fread(buffer_extend(commands, length), length, 1, copier->kept) != 1)
        return disk_error(error);
    return copier->sink.write(copier->sink.context, commands->bytes, length, error);
}

static bool go_to_start(struct copier *copier, struct error *error)
{
    return fseek(copier->kept, 0, SEEK_SET) == 0 || disk_error(error);
}

bool copier_repeat(struct copier *copier, struct error *error)
{
    if (copier->kept_writes == 0)
        return true;
    struct buffer commands = {0};
    bool ok = go_to_start(copier, error);
    for (int copy = 2; ok && copy <= copier->copies; copy++) {
        for (size_t i = 0; ok && i < copier->kept_writes; i++)
            ok = repeat_one_write(copier, &commands, error);
        ok = ok && go_to_start(copier, error);
    }
    buffer_free(&commands);
    copier->kept_writes = 0;
    return ok;
}

void copier_free(struct copier *copier)
{
    if (copier->kept)
        fclose(copier->kept);
}
