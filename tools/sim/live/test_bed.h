// umockdev's test bed: a make-believe /sys and /dev for programs that preload its library. Its
// handlers run in a thread of their own, and hold the main loop's lock while they do.
#ifndef SIM_TEST_BED_H
#define SIM_TEST_BED_H

#include "base/error.h"

// Starts the program again with umockdev's library, unless it has that already.
bool test_bed_preload(char **argv, struct error *error);
// Makes a test bed, or joins the one in `folder`. Returns its folder, or NULL on failure.
const char *test_bed_open(const char *folder, struct error *error);
void test_bed_close(void);

struct modem_state {
    bool dsr;
    bool cts;
    int queued; // bytes that the host has written and the line has not carried
};

// Answers TIOCMGET and TIOCOUTQ on a terminal, which hosts open as `path`. NULL on failure.
struct modem *modem_attach(const char *terminal, const char *path,
                           struct modem_state (*read_state)(void *context), void *context,
                           struct error *error);
// `modem` may be NULL.
void modem_detach(struct modem *modem);

#endif
