#include "tools/sim/live/controls.h"

#include "base/printable.h"
#include "tools/sim/picture.h"
#include "tools/sim/printer/faults.h"
#include "tools/sim/report.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

bool controls_want_input(const struct controls *controls)
{
    return controls->fd >= 0 && !memchr(controls->text, '\n', controls->length);
}

void controls_read(struct controls *controls)
{
    size_t room = sizeof controls->text - 1 - controls->length;
    ssize_t count = room ? read(controls->fd, controls->text + controls->length, room) : 0;
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    if (count > 0) {
        controls->length += count;
        return;
    }
    // The input has ended, or this line is too long: either way, what there is of it is a line.
    controls->text[controls->length++] = '\n';
    if (room)
        controls->fd = -1;
}

static const char *after(const char *line, const char *prefix)
{
    return strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

static bool obey(struct controls *controls, struct device *device, const char *line)
{
    if (after(line, "png "))
        return write_png(&device->printer, after(line, "png "), &controls->error);
    if (after(line, "pbm "))
        return write_pbm(&device->printer, after(line, "pbm "), &controls->error);
    if (strcmp(line, "report") == 0)
        log_totals(device, "report");
    else if (strcmp(line, "quit") == 0)
        controls->quit = true;
    else if (strcmp(line, "settle") != 0)
        return faults_apply(device, line, &controls->error);
    return true;
}

static void answer(struct controls *controls, struct events *events, char *line)
{
    make_printable(line);
    if (!controls->failed) {
        LOG_EVENT(events, "control", TEXT("line", line));
        return;
    }
    make_printable(controls->error.text);
    LOG_EVENT(events, "control", TEXT("line", line), TEXT("refused", controls->error.text));
    fprintf(stderr, "escpos-sim: %s\n", controls->error.text);
}

static void copy_trimmed(char *line, const char *start, const char *end)
{
    while (start < end && isspace((unsigned char)*start))
        start++;
    while (start < end && isspace((unsigned char)end[-1]))
        end--;
    memcpy(line, start, end - start);
    line[end - start] = '\0';
}

bool controls_step(struct controls *controls, struct device *device, bool settled)
{
    const char *end = memchr(controls->text, '\n', controls->length);
    if (!end)
        return false;
    char line[MAX_CONTROL_LINE];
    copy_trimmed(line, controls->text, end);
    if (line[0] && !controls->started) {
        controls->failed = !obey(controls, device, line);
        controls->started = true;
        return true;
    }
    if (strcmp(line, "settle") == 0 && !settled)
        return false;
    if (line[0])
        answer(controls, device->printer.events, line);
    controls->started = false;
    controls->length -= end + 1 - controls->text;
    memmove(controls->text, end + 1, controls->length);
    return true;
}
