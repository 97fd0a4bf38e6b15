// What the printer tells the host of its condition.
#ifndef SIM_STATUS_H
#define SIM_STATUS_H

#include "tools/sim/printer/printer.h"

bool status_has_fault(const struct printer *printer);
// DLE EOT or GS EOT, with `which` from 1 to 4.
void status_answer_poll(struct printer *printer, int which);
// GS ENQ.
void status_answer_summary(struct printer *printer);
// Sends the automatic status, if that is on and differs from the last that was sent.
void status_report_change(struct printer *printer);
// Answers any command but a poll, unless this printer is one that never does.
void status_reply(struct printer *printer, const void *bytes, size_t count);

#endif
