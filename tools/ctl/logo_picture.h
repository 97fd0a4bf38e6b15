// A picture file as a logo: the dots that it would print as, less its white edges.
#ifndef CTL_LOGO_PICTURE_H
#define CTL_LOGO_PICTURE_H

#include "language/logos.h"

struct logo_changes {
    bool shrunk;  // to the height that the model can store
    bool thinned; // since the model limits solid black
};

// The caller frees logo->rows, whether this succeeds or not.
bool logo_picture_read(const char *path, const struct model *model, struct logo *logo,
                       struct logo_changes *changes, struct error *error);

#endif
