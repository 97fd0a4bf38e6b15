#include "tools/ctl/installation.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The build defines BIN_DIR, FILTER_DIR and PPD_START.

void path_join(char path[PATH_MAX], const char *folder, const char *name)
{
    if (snprintf(path, PATH_MAX, "%s/%s", folder, name + (*name == '/')) >= PATH_MAX)
        path[0] = '\0';
}

static void find_own_folder(char folder[PATH_MAX], const char *program)
{
    if (realpath("/proc/self/exe", folder) || (strchr(program, '/') && realpath(program, folder)))
        *strrchr(folder, '/') = '\0';
    else
        snprintf(folder, PATH_MAX, "%s", BIN_DIR);
}

// What DESTDIR was, if the tree has been left there; otherwise empty.
static void find_root(char root[PATH_MAX], const char *programs)
{
    int length = (int)strlen(programs) - (int)strlen(BIN_DIR);
    bool is_staged = length > 0 && strcmp(programs + length, BIN_DIR) == 0;
    snprintf(root, PATH_MAX, "%.*s", is_staged ? length : 0, programs);
}

void installation_find(struct installation *installation, const char *program)
{
    find_own_folder(installation->programs, program);
    char path[PATH_MAX];
    path_join(path, installation->programs, "ppd/escpos.drv");
    if (access(path, F_OK) == 0) {
        memcpy(installation->filters, installation->programs, PATH_MAX);
        path_join(installation->ppd_start, installation->programs, "ppd/");
        return;
    }
    find_root(path, installation->programs);
    path_join(installation->filters, path, FILTER_DIR);
    path_join(installation->ppd_start, path, PPD_START);
}

bool installation_ppd(const struct installation *installation, const struct model *model,
                      char path[PATH_MAX], struct error *error)
{
    if (snprintf(path, PATH_MAX, "%s%s.ppd", installation->ppd_start, model->id) >= PATH_MAX)
        path[0] = '\0';
    return access(path, R_OK) == 0 ||
           error_set(error, "Cannot read %s: %s. Install the driver again", path, strerror(errno));
}
