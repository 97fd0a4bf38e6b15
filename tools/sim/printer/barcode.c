// GS k and its settings.

#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/font.h"
#include "tools/sim/printer/line.h"
#include "tools/sim/printer/symbol.h"

#include <string.h>
#include <zint.h>

enum kind { UPCA, UPCE, EAN13, EAN8, CODE39, ITF, CODABAR, CODE93, CODE128, KINDS };
enum { FIRST_COUNTED = 65, MAX_DATA = 255, CAPTION_ABOVE = 1, CAPTION_BELOW = 2 };

static const char digits[] = "0123456789";

static const struct symbology_rules {
    const char *name;
    const char *alphabet; // NULL if the encoder checks
    int zint;
    size_t length; // without the check digit; 0 for any
    bool has_two_widths;
} symbologies[KINDS] = {
    {"UPC-A", digits, BARCODE_UPCA, 11, false},
    {"UPC-E", digits, BARCODE_UPCE, 11, false},
    {"EAN13", digits, BARCODE_EANX, 12, false},
    {"EAN8", digits, BARCODE_EANX, 7, false},
    {"CODE39", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%+-./", BARCODE_CODE39, 0, true},
    {"ITF", digits, BARCODE_C25INTER, 0, true},
    {"CODABAR", "0123456789ABCDabcd$+-./:", BARCODE_CODABAR, 0, true},
    {"CODE93", NULL, BARCODE_CODE93, 0, false},
    {"CODE128", NULL, BARCODE_CODE128, 0, false},
};

void set_barcode_height(struct printer *printer, const uint8_t *arguments)
{
    if (arguments[0] == 0)
        refuse_value(printer, 0);
    else
        printer->settings.barcode.rows = arguments[0];
}

void set_barcode_module(struct printer *printer, const uint8_t *arguments)
{
    if (arguments[0] < 2 || arguments[0] > printer->profile->max_barcode_module)
        refuse_value(printer, arguments[0]);
    else
        printer->settings.barcode.module = arguments[0];
}

void set_caption_place(struct printer *printer, const uint8_t *arguments)
{
    choose(printer, arguments[0], CAPTION_ABOVE | CAPTION_BELOW,
           &printer->settings.barcode.captions);
}

void set_caption_font(struct printer *printer, const uint8_t *arguments)
{
    choose(printer, arguments[0], 1, &printer->settings.barcode.font);
}

// A printer is sent UPC-E as the UPC-A that it stands for, and drops the zeros itself.
static struct symbol encode_upce(const uint8_t *data, size_t count)
{
    // Each letter stands for one of the ten digits after the number system; a digit for itself.
    static const char *const forms[][2] = {
        {"ab00000hij", "abhij0"}, {"ab10000hij", "abhij1"}, {"ab20000hij", "abhij2"},
        {"abc00000ij", "abcij3"}, {"abcd00000j", "abcdj4"}, {"abcde0000j", "abcdej"},
    };
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        bool fits = true;
        for (int i = 0; i < 10; i++)
            fits &= forms[form][0][i] >= 'a' || forms[form][0][i] == (char)data[1 + i];
        if (!fits)
            continue;
        uint8_t short_form[8] = {[0] = data[0], [7] = data[count - 1]};
        for (int i = 0; i < 6; i++) {
            char source = forms[form][1][i];
            short_form[1 + i] = source >= 'a' ? data[1 + source - 'a'] : source;
        }
        return symbol_encode(BARCODE_UPCE, short_form, count - 4, 0);
    }
    return (struct symbol){0};
}

static bool is_valid(const struct symbology_rules *symbology, const uint8_t *data, size_t count)
{
    for (size_t i = 0; symbology->alphabet && i < count; i++)
        if (!data[i] || !strchr(symbology->alphabet, data[i]))
            return false;
    return !symbology->length || count == symbology->length || count == symbology->length + 1;
}

static struct symbol encode(const struct printer *printer, enum kind kind, const uint8_t *data,
                            size_t count)
{
    const struct symbology_rules *symbology = &symbologies[kind];
    if (kind == CODE39 && count > 2 && data[0] == '*' && data[count - 1] == '*') {
        data++;
        count -= 2;
    }
    if (kind == UPCE && speaks(printer, EPSON) && count >= 6 && count <= 8)
        return symbol_encode(BARCODE_UPCE, data, count, 0);
    if (!is_valid(symbology, data, count) || (kind == ITF && count % 2))
        return (struct symbol){0};
    if (kind == CODE128)
        return speaks(printer, AXIOHM) ? code128_from_values(data, count)
                                       : code128_from_text(data, count);
    if (kind == UPCE)
        return encode_upce(data, count);
    bool checked = symbology->zint == BARCODE_EANX && count > symbology->length;
    return symbol_encode(checked ? BARCODE_EANX_CHK : symbology->zint, data, count, 0);
}

// One row of dots. Where bars have two widths, a wide one is 2.5 narrow ones, or a little more.
static struct bitmap draw_bars(const struct bitmap *modules, int module, bool has_two_widths)
{
    static const int wide[] = {[2] = 5, [3] = 8, [4] = 10, [5] = 13, [6] = 16};
    struct bitmap roomy = bitmap_new(modules->width * wide[module], 1);
    int x = 0;
    int width = 0;
    for (int start = 0, end = 0; start < modules->width; start = end) {
        bool is_bar = bitmap_get(modules, start, 0);
        while (end < modules->width && bitmap_get(modules, end, 0) == is_bar)
            end++;
        int dots = has_two_widths && end - start > 1 ? wide[module] : (end - start) * module;
        if (is_bar) {
            bitmap_fill(&roomy, x, 0, dots, 1);
            width = x + dots;
        }
        x += dots;
    }
    roomy.width = width;
    return roomy;
}

static void print_caption(struct printer *printer, const char *caption, int centre)
{
    struct bitmap image =
        font_draw(caption, printer->profile->fonts[printer->settings.barcode.font]);
    print_at(printer, &image, max_int(0, centre - image.width / 2), UNSCALED);
    bitmap_free(&image);
}

static void print_bars(struct printer *printer, enum kind kind, const struct symbol *symbol)
{
    const struct symbology_rules *symbology = &symbologies[kind];
    int captions = printer->settings.barcode.captions;
    struct bitmap bars =
        draw_bars(&symbol->modules, printer->settings.barcode.module, symbology->has_two_widths);
    bool always_centred = speaks(printer, AXIOHM) && !symbology->length;
    int x = always_centred ? (line_room(printer) - bars.width) / 2 : aligned_x(printer, bars.width);
    if (bars.width > line_room(printer)) {
        complain_of_width(printer);
    } else {
        LOG_EVENT(printer->events, "barcode", NUMBER("row", printer->paper.rows),
                  TEXT("type", symbology->name), TEXT("data", symbol->caption));
        if (captions & CAPTION_ABOVE)
            print_caption(printer, symbol->caption, x + bars.width / 2);
        print_at(printer, &bars, x, (struct scale){1, printer->settings.barcode.rows});
        if (captions & CAPTION_BELOW)
            print_caption(printer, symbol->caption, x + bars.width / 2);
    }
    bitmap_free(&bars);
}

uint64_t measure_barcode(const uint8_t *arguments, size_t have)
{
    if (arguments[0] >= FIRST_COUNTED)
        return 2 + (uint64_t)arguments[1];
    return arguments[have - 1] && have < 2 + MAX_DATA ? have + 1 : have;
}

void print_barcode(struct printer *printer, const uint8_t *arguments)
{
    const struct profile *profile = printer->profile;
    bool counted = arguments[0] >= FIRST_COUNTED;
    int kind = arguments[0] - (counted ? FIRST_COUNTED : 0);
    unsigned known = counted ? profile->counted_barcodes : profile->ended_barcodes;
    if (kind >= KINDS || !(known >> kind & 1)) {
        refuse_value(printer, arguments[0]);
        return;
    }
    struct symbol symbol =
        encode(printer, kind, arguments + 1 + counted, command_argument_count(printer) - 2);
    if (!symbol.modules.bytes)
        complain(printer, "bad-barcode", "GS k has data that is not a valid %s on %s.",
                 symbologies[kind].name, profile->id);
    else if (line_must_be_empty(printer))
        print_bars(printer, kind, &symbol);
    bitmap_free(&symbol.modules);
}
