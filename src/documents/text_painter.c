#include "documents/text_painter.h"

#include "documents/canvas.h"
#include "documents/text_wrap.h"
#include "language/text.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <stdlib.h>

// As shares of the font's size, in the usual monospaced fonts.
static const double ADVANCE = 0.6;
static const double HEIGHT = 1.16;
// As a share of the height of the printer's own characters.
static const double BASELINE = 0.84;

struct text_painter {
    struct roll *roll;
    const struct model *model;
    PangoLayout *layout;
    cairo_surface_t *canvas;
};

// How far a line has come, and how far its columns say that it should have, in Pango's units.
struct pen {
    int x, column_x;
};

struct text_painter *text_painter_new(struct roll *roll)
{
    struct text_painter *painter = must_allocate(1, sizeof *painter);
    painter->roll = roll;
    painter->model = roll_model(roll);
    cairo_t *cairo = canvas_begin(&painter->canvas, 1, 1);
    canvas_use_whole_dots(cairo);
    painter->layout = pango_cairo_create_layout(cairo);
    cairo_destroy(cairo);

    const struct model_text *cell = &painter->model->text;
    double size = floor(fmin(cell->cell_dots / ADVANCE, cell->cell_rows / HEIGHT));
    PangoFontDescription *font = pango_font_description_from_string("monospace");
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(painter->layout, font);
    pango_font_description_free(font);
    return painter;
}

void text_painter_free(struct text_painter *painter)
{
    cairo_surface_destroy(painter->canvas);
    g_object_unref(painter->layout);
    free(painter);
}

// The letters of other scripts join or stack, and must stay where the font puts them.
static bool stands_alone(gunichar character)
{
    GUnicodeScript script = g_unichar_get_script(character);
    return g_unichar_iswide(character) || script == G_UNICODE_SCRIPT_COMMON ||
           script == G_UNICODE_SCRIPT_LATIN || script == G_UNICODE_SCRIPT_GREEK ||
           script == G_UNICODE_SCRIPT_CYRILLIC;
}

// Pads the cluster of glyphs from `first` up to `end`, so that the next starts in its own column.
// A space may shrink, too.
static void align_cluster(PangoGlyphInfo *first, PangoGlyphInfo *end, gunichar character,
                          struct pen *pen)
{
    int width = 0;
    for (PangoGlyphInfo *glyph = first; glyph < end; glyph++)
        width += glyph->geometry.width;
    pen->x += width;
    if (!stands_alone(character))
        return;
    int padding = max_int(pen->column_x - pen->x, character == ' ' ? -width / 2 : 0);
    end[-1].geometry.width += padding;
    pen->x += padding;
}

// Pango lists a run's glyphs from left to right, but walks its clusters in the order of the text.
static void align_run(PangoGlyphItem *run, const char *text, int cell, struct pen *pen)
{
    bool backwards = run->item->analysis.level % 2;
    PangoGlyphItemIter at;
    bool more = backwards ? pango_glyph_item_iter_init_end(&at, run, text)
                          : pango_glyph_item_iter_init_start(&at, run, text);
    while (more) {
        for (const char *c = text + at.start_index; c < text + at.end_index;
             c = g_utf8_next_char(c))
            pen->column_x += character_columns(g_utf8_get_char(c)) * cell * PANGO_SCALE;
        PangoGlyphInfo *glyphs = run->glyphs->glyphs + backwards;
        align_cluster(glyphs + min_int(at.start_glyph, at.end_glyph),
                      glyphs + max_int(at.start_glyph, at.end_glyph),
                      g_utf8_get_char(text + at.start_index), pen);
        more = backwards ? pango_glyph_item_iter_prev_cluster(&at)
                         : pango_glyph_item_iter_next_cluster(&at);
    }
}

static void count_missing(const PangoGlyphString *glyphs, struct missing_glyphs *missing)
{
    for (int i = 0; i < glyphs->num_glyphs; i++) {
        PangoGlyph glyph = glyphs->glyphs[i].glyph;
        if ((glyph & PANGO_GLYPH_UNKNOWN_FLAG) && missing->count++ == 0)
            missing->first = glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
    }
}

// The line is narrowed if it is too wide, and given more rows if it is too tall: ink is never lost.
static int draw(struct text_painter *painter, PangoLayoutLine *line)
{
    const struct model *model = painter->model;
    PangoRectangle ink;
    PangoRectangle room;
    pango_layout_line_get_pixel_extents(line, &ink, &room);
    int baseline = max_int((int)lround(model->text.cell_rows * BASELINE), -ink.y);
    int rows = max_int(text_line_rows(model), baseline + ink.y + ink.height);
    int left = min_int(ink.x, 0);
    int width = max_int(ink.x + ink.width, room.width) - left;
    int spare = max_int(model->text.columns * model->text.cell_dots - width, 0);

    cairo_t *cairo = canvas_begin(&painter->canvas, model->dots, rows);
    cairo_translate(cairo, line->resolved_dir == PANGO_DIRECTION_RTL ? spare : 0, baseline);
    if (width > model->dots)
        cairo_scale(cairo, (double)model->dots / width, 1);
    cairo_move_to(cairo, -left, 0);
    pango_cairo_show_layout_line(cairo, line);
    cairo_destroy(cairo);
    return rows;
}

void text_painter_print(struct text_painter *painter, struct characters line,
                        struct missing_glyphs *missing)
{
    g_autofree char *utf8 = g_ucs4_to_utf8(line.at, (glong)line.count, NULL, NULL, NULL);
    pango_layout_set_text(painter->layout, utf8, -1);
    PangoLayoutLine *shaped = pango_layout_get_line(painter->layout, 0);
    struct pen pen = {0};
    for (GSList *item = shaped->runs; item; item = item->next) {
        PangoGlyphItem *run = item->data;
        align_run(run, utf8, painter->model->text.cell_dots, &pen);
        count_missing(run->glyphs, missing);
    }

    int rows = draw(painter, shaped);
    uint8_t grey[MAX_HEAD_DOTS];
    for (int y = 0; y < rows; y++) {
        canvas_read_row(painter->canvas, y, 0, painter->model->dots, grey);
        roll_add_grey(painter->roll, grey);
    }
}
