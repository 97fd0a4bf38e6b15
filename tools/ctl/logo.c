// escposctl logo.
#include "links/clock.h"
#include "tools/ctl/logo_picture.h"
#include "tools/ctl/output.h"
#include "tools/ctl/target.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { PROGRESS_MS = 1000 };

// Says nothing on a link so fast that all is sent within the first second.
static void show_progress(size_t sent, size_t total)
{
    static int64_t due_ms;
    static bool has_shown;
    if (!due_ms)
        due_ms = clock_ms() + PROGRESS_MS;
    bool is_last = sent == total;
    if (is_last ? !has_shown : clock_ms_until(due_ms) > 0)
        return;
    fprintf(stderr, "Sent %zu%% of %zu bytes%c", 100 * sent / total, total,
            isatty(STDERR_FILENO) && !is_last ? '\r' : '\n');
    due_ms = clock_ms() + PROGRESS_MS;
    has_shown = true;
}

static bool read_logo(const char *path, int number, const struct model *model, struct logo *logo,
                      struct error *error)
{
    struct logo_changes changes;
    if (!logo_picture_read(path, model, logo, &changes, error))
        return false;
    say("Logo%d: %s, %d x %d dots%s%s", number, path, logo->width, logo->height,
        changes.shrunk ? ", shrunk to the height that this printer can store" : "",
        changes.thinned ? ", with solid black thinned to spare the head" : "");
    return true;
}

static bool make_commands(const struct call *call, const struct model *model,
                          struct buffer *commands, struct error *error)
{
    struct logo logos[MAX_LOGOS] = {0};
    int count = call->word_count - 1;
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = read_logo(call->words[1 + i], 1 + i, model, &logos[i], error);
    ok = ok && logos_store(commands, model, logos, count, error);
    for (int i = 0; i < count; i++)
        free(logos[i].rows);
    return ok;
}

static void say_what_next(const struct target *target)
{
    if (target->model.logos.store == LOGO_FS_Q)
        say("Sent. They replace every logo that the printer had. It now restarts: leave it on, and "
            "print nothing until it is ready.");
    else
        say("Sent. Leave the printer on while it stores them.");
    say("Storing wears its flash memory, so do it at most ten times a day, and never per receipt.");
    say("To print one: lp -d %s -o Logo=Logo1 FILE", target->queue ? target->queue : "QUEUE");
}

bool run_logo(struct call *call, struct error *error)
{
    struct target target;
    struct buffer commands = {0};
    bool sent = target_find(&target, call->words[0], call->model, error) &&
                target_connect(&target, error) &&
                target_require(&target, model_has_logos, "logos", error) &&
                make_commands(call, &target.model, &commands, error) &&
                target_store(&target, &commands, show_progress, error);
    target_disconnect(&target);
    buffer_free(&commands);
    if (sent)
        say_what_next(&target);
    return sent;
}
