// What escposctl reads by itself: a logo, and a printer's answers to GS I.
#include "test/fuzz/printer.h"
#include "tools/ctl/identity.h"
#include "tools/ctl/netpbm.h"

#include <string.h>
#include <unistd.h>

FUZZ_TARGET(netpbm)
{
    const struct model *model = take_model(&input);
    struct print_settings settings = take_settings(&input, model);
    FILE *file = fdopen(dup(input_as_file(input)), "rb");
    REQUIRE(file);
    struct buffer commands = {0};
    struct error error = {""};
    struct roll *roll = roll_open(model, &settings, sink_into(&commands));
    bool whole = netpbm_is(file) && netpbm_print(file, roll, &error);
    roll_end_page(roll);
    roll_close(roll, whole, &error);
    fclose(file);
    require_printable(model, &commands);
    buffer_free(&commands);
}

// A printer that, once spoken to, says its input and hangs up.
struct playback {
    struct link link;
    struct input answers;
    bool spoken_to;
};

static size_t playback_write(struct link *link, const uint8_t *bytes, size_t count, bool urgent)
{
    (void)bytes, (void)urgent;
    ((struct playback *)link)->spoken_to = true;
    return count;
}

static size_t playback_read(struct link *link, uint8_t *bytes, size_t capacity)
{
    struct playback *self = (struct playback *)link;
    link->lost = self->answers.length == 0;
    if (link->lost || !self->spoken_to || !capacity)
        return 0;
    *bytes = *self->answers.bytes++;
    self->answers.length--;
    return 1;
}

static size_t playback_unsent(struct link *link)
{
    (void)link;
    return 0;
}

FUZZ_TARGET(identity)
{
    static const struct link_ops ops = {
        .write = playback_write, .read = playback_read, .unsent = playback_unsent};
    struct target target = {.model = *take_model(&input), .uri.status = true};
    struct playback playback = {.link = {.ops = &ops, .two_way = true}, .answers = input};
    target.link = &playback.link;
    struct identity identity;
    struct error error;
    identity_ask(&target, &identity, &error);
    REQUIRE(identity.count <= MAX_IDENTITY_FIELDS);
    // A number goes into JSON as it stands.
    for (const struct field *field = identity.fields; field < identity.fields + identity.count;
         field++)
        REQUIRE(!field->is_number || !field->text[strspn(field->text, "0123456789")]);
}
