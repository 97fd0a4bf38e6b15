// Jobs that escposctl submits to a queue, and follows until their outcome is known.
#ifndef CTL_QUEUE_JOB_H
#define CTL_QUEUE_JOB_H

#include "tools/ctl/target.h"

#define COMMAND_FORMAT "application/vnd.cups-command"
#define RAW_FORMAT "application/vnd.cups-raw"

// It borrows `text`, and is not to be freed.
struct buffer text_as_file(char *text);

// Succeeds once the document has printed. If the printer stays stopped this fails, and the job is
// left to wait as any other would.
bool queue_job_print(struct target *target, const char *title, const char *format,
                     const struct buffer *document, struct error *error);

// Succeeds once the command file has opened the drawer. On failure no job is left.
bool queue_job_open_drawer(struct target *target, const struct buffer *file, struct error *error);

// Brings target->state up to date. It leaves no job behind, even in the history.
bool queue_job_refresh(struct target *target, struct error *error);

#endif
