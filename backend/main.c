// The backend: sends a job to the printer that DEVICE_URI names.
#include "filter/message.h"
#include "links/link.h"

#include <cups/backend.h>
#include <cups/cups.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static bool send_all(struct link *link, int input)
{
    uint8_t bytes[4096];
    for (ssize_t count; (count = read(input, bytes, sizeof bytes)) > 0;)
        for (ssize_t sent = 0; sent < count && !link->lost;) {
            link_wait(link, &(struct link_wait){.writing = true, .timeout_ms = 1000});
            sent += link_write(link, bytes + sent, count - sent, false);
        }
    return !link->lost;
}

int main(int argc, char **argv)
{
    if (argc < 6)
        return CUPS_BACKEND_OK;
    signal(SIGPIPE, SIG_IGN);
    struct device_uri uri;
    struct link_failure failure;
    struct link *link = NULL;
    if (uri_parse(cupsBackendDeviceURI(argv), model_default(), &uri, &failure.error))
        link = link_open(&uri, 3000, &failure);
    if (!link) {
        message("ERROR", "%s", failure.error.text);
        return CUPS_BACKEND_FAILED;
    }
    bool sent = send_all(link, argc > 6 ? open(argv[6], O_RDONLY) : STDIN_FILENO);
    link_close(link, 60000);
    return sent ? CUPS_BACKEND_OK : CUPS_BACKEND_FAILED;
}
