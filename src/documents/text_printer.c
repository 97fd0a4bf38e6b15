#include "documents/text_printer.h"

#include "documents/code_pages.h"
#include "documents/text_wrap.h"
#include "language/text.h"

static bool is_blank(struct characters line)
{
    for (size_t i = 0; i < line.count; i++)
        if (!g_unichar_isspace(line.at[i]))
            return false;
    return true;
}

static bool print_in_own_font(struct text_printer *printer, struct characters line)
{
    struct buffer commands = {0};
    bool spelt = code_pages_spell(printer->code_pages, line, &commands);
    if (spelt) {
        command_end_line(&commands, roll_model(printer->roll));
        roll_add_commands(printer->roll, &commands);
    }
    buffer_free(&commands);
    return spelt;
}

static void print_line(struct text_printer *printer, struct characters line)
{
    // Not a bare LF, which could not be trimmed, and which some printers swallow after an image.
    if (is_blank(line)) {
        roll_add_blank(printer->roll, text_line_rows(roll_model(printer->roll)));
        return;
    }
    if (print_in_own_font(printer, line))
        return;
    if (!printer->painter)
        printer->painter = text_painter_new(printer->roll);
    text_painter_print(printer->painter, line, &printer->missing);
}

void text_printer_print(struct text_printer *printer, struct characters page)
{
    const struct model *model = roll_model(printer->roll);
    if (!printer->code_pages)
        printer->code_pages = code_pages_new(model);
    // A page may be a receipt of its own, which starts with a reset.
    code_pages_forget_choice(printer->code_pages);
    while (page.count > 0 && !roll_has_failed(printer->roll)) {
        struct wrap wrap = wrap_begin(characters_take_until(&page, '\n'), model->text.columns);
        for (struct characters piece; wrap_next(&wrap, &piece);)
            if (!roll_has_failed(printer->roll))
                print_line(printer, piece);
    }
}

void text_printer_free(struct text_printer *printer)
{
    if (printer->code_pages)
        code_pages_free(printer->code_pages);
    if (printer->painter)
        text_painter_free(printer->painter);
}
