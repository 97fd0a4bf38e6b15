#include "filter/queue.h"

#include <cups/ppd.h>

bool queue_read_model(const char *ppd_path, struct model *model, struct error *error)
{
    ppd_file_t *ppd = ppd_path ? ppdOpenFile(ppd_path) : NULL;
    if (!ppd)
        return error_set(error, "Cannot read the queue's PPD");
    ppd_attr_t *id = ppdFindAttr(ppd, "escposModel", NULL);
    const struct model *found = id && id->value ? model_find(id->value) : NULL;
    ppdClose(ppd);
    if (!found)
        return error_set(error, "The queue's PPD names no model of this driver");
    *model = *found;
    return true;
}
