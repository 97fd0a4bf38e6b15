#include "pages/probe_slip.h"

#include "language/commands.h"
#include "pages/sketch.h"

#include <stdio.h>
#include <string.h>

enum { HARMLESS_SCALE = 4 };

// In lines of up to 30 characters, which the narrowest head holds.
static void put_text(struct buffer *out, const char *text)
{
    buffer_append(out, text, strlen(text));
}

static void put_heading(struct buffer *out, const struct model *model)
{
    char heading[200];
    snprintf(heading, sizeof heading, "%s\nset to %d dots and ruler %c\n\n", model->id, model->dots,
             model->graphics == GRAPHICS_BANDS ? 'A' : 'B');
    put_text(out, heading);
}

void probe_slip_print(struct buffer *out, const struct model *model)
{
    struct sketch ruler = {.dots = model->dots};
    sketch_ruler(&ruler, HARMLESS_SCALE);
    // Also for the last feed: the LF of a blank stripe moves the paper of any printer.
    struct model striped = *model;
    striped.graphics = GRAPHICS_STRIPES;

    command_begin_receipt(out, &striped);
    put_heading(out, model);
    put_text(out, "A: GraphicsCommand=GSv0\n");
    image_band(out, model, ruler.rows, ruler.used_rows, (struct span){0, model_row_bytes(model)});
    put_text(out, "\nB: GraphicsCommand=ESCStar\n");
    for (int top = 0; top < ruler.used_rows; top += STRIPE_ROWS)
        image_stripe(out, &striped, ruler.rows + top, NULL);
    put_text(out, "\nUse the first clean ruler.\n"
                  "HeadWidth is where it breaks\n"
                  "off. A tick is 16 dots.\n");
    command_cut(out, &striped, CUT_PARTIAL, 0);
}
