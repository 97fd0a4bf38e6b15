// Scratch space on disk, which keeps memory flat however long a job is.
#ifndef BASE_TEMPFILE_H
#define BASE_TEMPFILE_H

#include "base/error.h"

#include <stdio.h>

// Opens a nameless file in $TMPDIR for reading and writing; NULL on failure. tmpfile(3) will not
// do: it ignores $TMPDIR, which may be the only folder that a sandboxed filter can write to.
FILE *tempfile_open(struct error *error);

#endif
