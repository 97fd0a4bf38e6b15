// What the kinds of link share with link.c, and with nothing outside this folder.
#ifndef LINKS_KINDS_H
#define LINKS_KINDS_H

#include "links/link.h"

struct link *socket_open(const struct device_uri *uri, int timeout_ms,
                         struct link_failure *failure);
struct link *usb_open(const struct device_uri *uri, struct link_failure *failure);
struct link *serial_open(const struct device_uri *uri, struct link_failure *failure);
struct link *device_open(const char *path, struct link_failure *failure);

// Sets a failure and is NULL, so that an opener can end with `return LINK_FAIL(...)`.
#define LINK_FAIL(failure, why, ...)                                                               \
    ((failure)->trouble = (why), error_set(&(failure)->error, __VA_ARGS__), NULL)

void link_lose(struct link *link, const char *cause);

// Polls the link's `own` descriptors along with the caller's, for at most `longest_ms`.
enum { MAX_OWN_DESCRIPTORS = 8 };
void link_poll(struct link_wait *wait, struct pollfd *own, int own_count, int longest_ms);

// Waits, dropping what the printer says, until nothing is unsent. False if time ran out first.
bool link_drain(struct link *link, int patience_ms);

#endif
