#include "tools/ctl/guess.h"

#include "links/device_id.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

bool guess_is_generic(const struct model *model)
{
    return model->source == SOURCE_COMMON_GROUND;
}

// As in "POS-58" and "XP-80C". The first width in the name counts: "POS-5880" has 58 mm paper.
static const struct model *generic_for(const char *name)
{
    const char *digits = name + strcspn(name, "0123456789");
    for (size_t i = 0; i < model_count(); i++) {
        char width[12];
        snprintf(width, sizeof width, "%d", model_at(i)->paper_mm);
        if (guess_is_generic(model_at(i)) && starts_with(digits, width))
            return model_at(i);
    }
    return model_default();
}

const struct model *guess_from_names(const char *maker, const char *name)
{
    for (size_t i = 0; i < model_count(); i++)
        if (strcasestr(maker, model_at(i)->maker) && strcasecmp(name, model_at(i)->name) == 0)
            return model_at(i);
    return generic_for(name);
}

const struct model *guess_from_device_id(const char *device_id)
{
    char maker[MAX_URI_PART];
    char name[MAX_URI_PART];
    device_id_field(device_id, ID_MAKER, maker);
    device_id_field(device_id, ID_MODEL, name);
    const struct model *model = device_id_model(device_id);
    return model ? model : guess_from_names(maker, name);
}
