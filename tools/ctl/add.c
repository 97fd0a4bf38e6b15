// escposctl add.
#include "tools/ctl/guess.h"
#include "tools/ctl/identity.h"
#include "tools/ctl/installation.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool check_name(const char *name, struct error *error)
{
    if (strchr(name, ':') && strchr(name, '/'))
        return error_set(error, "The queue's name comes first, and then the URI");
    bool is_plain = *name && strlen(name) <= MAX_QUEUE_NAME && !strpbrk(name, "/\\?'\"#@\x7f");
    for (const char *letter = name; *letter; letter++)
        is_plain = is_plain && (unsigned char)*letter > ' ';
    if (!is_plain)
        return error_set(error,
                         "\"%.130s\" cannot name a queue. Use up to %d letters, digits, - and _",
                         name, MAX_QUEUE_NAME);
    return !scheduler_has_queue(name) ||
           error_set(error,
                     "There is a queue %s already. Choose another name, or remove that one with: "
                     "sudo lpadmin -x %s",
                     name, name);
}

static const struct model *choose_by_names(const char *witness, const char *maker, const char *name)
{
    const struct model *model = guess_from_names(maker, name);
    say("Chose %s: %s \"%s%s%s\"%s.", model->id, witness, maker, *maker ? " " : "", name,
        guess_is_generic(model) ? ", which is not in the catalogue" : "");
    return model;
}

static const struct model *choose_model(struct target *target)
{
    const struct usb_identity *usb = &target->uri.usb;
    if (target->link && target->model_is_known) {
        say("Chose %s: that is the printer's name on USB.", target->model.id);
        return model_find(target->model.id);
    }
    // A clone's name on USB is a better guess than its answer to GS I, which may be an Epson's.
    struct identity identity = {0};
    struct error error;
    if (target->link && target->link->device_id[0])
        identity_from_link(&identity, target->link);
    else if (target->link && !identity_ask(target, &identity, &error))
        complain("%s", error.text);

    const struct field *fields = identity.fields;
    if (fields[IDENTITY_MODEL].text[0])
        return choose_by_names("the printer calls itself", fields[IDENTITY_MAKER].text,
                               fields[IDENTITY_MODEL].text);
    if (usb->model[0])
        return choose_by_names("the URI names", usb->make, usb->model);
    say("Chose %s, for want of a name from the printer. If `escposctl models` has a better one, "
        "use --model.",
        model_default()->id);
    return model_default();
}

// A printer that is off gets its queue all the same, but not a URI that can never work.
static const struct model *find_model(const struct call *call, struct error *error)
{
    const char *uri = call->words[1];
    struct target target;
    if (!uri_parse(uri, model_default(), &target.uri, error) ||
        !target_find(&target, uri, call->model, error))
        return NULL;
    if (!target_connect(&target, error)) {
        if (target.trouble == LINK_UNUSABLE)
            return NULL;
        complain("%s", error->text);
    }
    const struct model *model = call->model ? call->model : choose_model(&target);
    target_disconnect(&target);
    return model;
}

// A URI with no baud rate stands for its model's own, which need not be the one at which the
// printer has just given its name.
static void keep_asking_baud(char uri[MAX_URI], const struct model *model)
{
    struct device_uri asked;
    struct device_uri queued;
    struct error unused;
    if (!uri_parse(uri, model_default(), &asked, &unused) ||
        !uri_parse(uri, model, &queued, &unused) || asked.kind != LINK_SERIAL ||
        asked.serial.baud == queued.serial.baud)
        return;
    char baud[12];
    snprintf(baud, sizeof baud, "%d", asked.serial.baud);
    uri_append(uri, strchr(uri, '?') ? "+baud=" : "?baud=", baud);
}

bool run_add(struct call *call, struct error *error)
{
    const char *name = call->words[0];
    const struct model *model = check_name(name, error) ? find_model(call, error) : NULL;
    if (!model)
        return false;

    const char *given = call->words[1];
    bool has_prefix = strncasecmp(given, URI_PREFIX, strlen(URI_PREFIX)) == 0;
    char uri[MAX_URI + sizeof URI_PREFIX];
    snprintf(uri, sizeof uri, URI_PREFIX "%s", given + (has_prefix ? strlen(URI_PREFIX) : 0));
    if (!call->model)
        keep_asking_baud(uri, model);
    char description[MAX_FIELD_TEXT];
    snprintf(description, sizeof description, "%s %s", model->maker, model->name);
    struct installation installation;
    installation_find(&installation, call->program);
    char ppd[PATH_MAX];
    if (!installation_ppd(&installation, model, ppd, error) ||
        !scheduler_add_queue(name, uri, description, ppd, error))
        return false;
    say("Added the queue %s: %s (%s) at %s", name, description, model->id, uri);
    say("Check it with: escposctl test %s", name);
    return true;
}
