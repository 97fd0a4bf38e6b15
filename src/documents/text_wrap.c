#include "documents/text_wrap.h"

#include <pango/pango.h>
#include <stdlib.h>

enum { TAB_COLUMNS = 8 };
enum { CHARACTERS_AHEAD = 24 }; // enough for Pango to know the word that does not fit

int character_columns(gunichar character)
{
    if (g_unichar_iszerowidth(character))
        return 0;
    return g_unichar_iswide(character) ? 2 : 1;
}

// Returns how many columns the line takes.
static size_t expand_tabs(struct characters line, GArray *out)
{
    static const gunichar space = ' ';
    while (line.count > 0 && (line.at[line.count - 1] == ' ' || line.at[line.count - 1] == '\t'))
        line.count--;
    size_t column = 0;
    for (size_t i = 0; i < line.count; i++) {
        if (line.at[i] != '\t') {
            g_array_append_val(out, line.at[i]);
            column += character_columns(line.at[i]);
            continue;
        }
        do
            g_array_append_val(out, space);
        while (++column % TAB_COLUMNS != 0);
    }
    return column;
}

static void narrow_widest_gap(GArray *line, size_t excess)
{
    size_t widest = 0;
    size_t widest_end = 0;
    size_t gap = 0;
    for (size_t i = 0; i < line->len; i++) {
        gap = g_array_index(line, gunichar, i) == ' ' ? gap + 1 : 0;
        if (gap > widest) {
            widest = gap;
            widest_end = i + 1;
        }
    }
    if (widest > excess)
        g_array_remove_range(line, widest_end - excess, excess);
}

// One sign over and over, or two in turn, of which the second may be a space.
static bool is_rule(const GArray *line)
{
    for (size_t i = 0; i < line->len; i++) {
        gunichar character = g_array_index(line, gunichar, i);
        bool is_sign = g_unichar_ispunct(character) || (character == ' ' && i % 2);
        if (!is_sign || character_columns(character) != 1 ||
            character != g_array_index(line, gunichar, i % 2))
            return false;
    }
    return true;
}

struct wrap wrap_begin(struct characters line, int columns)
{
    // Ending in a zero, it has storage even while it is empty.
    struct wrap wrap = {g_array_new(TRUE, FALSE, sizeof(gunichar)), 0, columns};
    size_t width = expand_tabs(line, wrap.line);
    if (width > (size_t)columns && is_rule(wrap.line))
        g_array_set_size(wrap.line, columns);
    else if (width > (size_t)columns)
        narrow_widest_gap(wrap.line, width - columns);
    return wrap;
}

// The last of `places`, up to `fitting`, that is between words, or else between letters.
static size_t last_place_to_break(const PangoLogAttr *places, size_t fitting)
{
    for (size_t i = fitting; i > 0; i--)
        if (places[i].is_line_break && !places[i - 1].is_white)
            return i;
    for (size_t i = fitting; i > 0; i--)
        if (places[i].is_cursor_position)
            return i;
    return fitting;
}

// Where to break text that has no spaces, if only `fitting` characters fit. Thai must not break
// inside a word, nor Japanese before a full stop, nor any script inside a letter.
static size_t find_break_by_script(struct characters rest, size_t fitting)
{
    size_t count = MIN(rest.count, fitting + CHARACTERS_AHEAD);
    g_autofree char *utf8 = g_ucs4_to_utf8(rest.at, (glong)count, NULL, NULL, NULL);
    PangoLogAttr *places = must_allocate(count + 1, sizeof *places);
    pango_get_log_attrs(utf8, -1, -1, NULL, places, (int)count + 1);
    size_t place = last_place_to_break(places, fitting);
    free(places);
    return place;
}

// How many characters go on this line: at least one, if there are any.
static size_t find_break(struct characters rest, int columns)
{
    size_t after_word = 0;
    for (size_t i = 0; i < rest.count; i++) {
        if (i > 0 && rest.at[i] == ' ' && rest.at[i - 1] != ' ')
            after_word = i;
        columns -= character_columns(rest.at[i]);
        if (columns >= 0 || i == 0)
            continue;
        // Wide scripts have no spaces between their words.
        if (after_word && !g_unichar_iswide(rest.at[i]))
            return after_word;
        size_t place = rest.at[i] <= '~' ? i : find_break_by_script(rest, i);
        return MAX(after_word, place);
    }
    return rest.count;
}

bool wrap_next(struct wrap *wrap, struct characters *piece)
{
    size_t length = wrap->line->len;
    if (wrap->next >= MAX(length, 1)) {
        g_array_free(wrap->line, TRUE);
        return false;
    }
    const gunichar *all = &g_array_index(wrap->line, gunichar, 0);
    *piece = (struct characters){all + wrap->next, length - wrap->next};
    piece->count = find_break(*piece, wrap->columns);
    wrap->next += MAX(piece->count, 1);
    while (wrap->next < length && all[wrap->next] == ' ')
        wrap->next++;
    while (piece->count > 0 && piece->at[piece->count - 1] == ' ')
        piece->count--;
    return true;
}
