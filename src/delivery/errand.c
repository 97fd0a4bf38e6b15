#include "delivery/errand.h"

#include "delivery/delivery.h"
#include "links/clock.h"

enum { TROUBLE_PATIENCE_MS = 2000 };

static struct link *connect_to(void *uri, int timeout_ms, struct link_failure *failure)
{
    return link_open(uri, timeout_ms, failure);
}

static enum delivery_outcome run(struct delivery *delivery)
{
    const struct delivery_report *report = delivery_report(delivery);
    int64_t untroubled_at = clock_ms();
    struct link_wait wait = {0};
    enum delivery_outcome outcome;
    while (!(outcome = delivery_step(delivery, clock_ms(), &wait))) {
        if (!(report->status & STATUS_STOPPED))
            untroubled_at = clock_ms();
        if (clock_ms() - untroubled_at >= TROUBLE_PATIENCE_MS)
            delivery_cancel(delivery);
        link_wait(report->link, &wait);
    }
    return outcome;
}

bool errand_deliver(const struct model *model, const struct device_uri *uri,
                    const struct buffer *job, struct error *error)
{
    struct spool *spool = spool_new(error);
    if (!spool)
        return false;
    spool_append(spool, job->bytes, job->length);
    spool->ended = true;
    struct device_uri target = *uri;
    // Saying that there is a stand-in makes it give up at once if it can send nothing.
    struct delivery *delivery = delivery_new(&(struct delivery_setup){.model = model,
                                                                      .uri = uri,
                                                                      .spool = spool,
                                                                      .submitted_at = clock_ms(),
                                                                      .has_stand_in = true,
                                                                      .context = &target,
                                                                      .connect = connect_to});
    bool done = run(delivery) == DELIVERY_DONE;
    const struct delivery_report *report = delivery_report(delivery);
    if (!done)
        error_set(error, "%s",
                  report->error.text[0] ? report->error.text : delivery_sentence(report));
    delivery_free(delivery);
    spool_free(spool);
    return done;
}
