#include "tools/sim/live/turns.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <string.h>
#include <unistd.h>

static GMutex turn;
static GCond news;
static int wake_ups[2];

bool turns_init(struct error *error)
{
    return (pipe(wake_ups) == 0 && fcntl(wake_ups[0], F_SETFL, O_NONBLOCK) == 0 &&
            fcntl(wake_ups[1], F_SETFL, O_NONBLOCK) == 0) ||
           error_set(error, "Cannot make a pipe: %s.", strerror(errno));
}

void turn_take(void)
{
    g_mutex_lock(&turn);
}

void turn_give(void)
{
    g_mutex_unlock(&turn);
}

void turn_await(double seconds)
{
    g_cond_wait_until(&news, &turn, g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC));
}

void turn_announce(void)
{
    g_cond_broadcast(&news);
}

void wake_main_loop(void)
{
    int saved = errno;
    // If the pipe is full, the loop wakes anyway.
    ssize_t ignored = write(wake_ups[1], "", 1);
    (void)ignored;
    errno = saved;
}

int wake_up_fd(void)
{
    return wake_ups[0];
}

void clear_wake_ups(void)
{
    char bytes[64];
    while (read(wake_ups[0], bytes, sizeof bytes) > 0)
        continue;
}
