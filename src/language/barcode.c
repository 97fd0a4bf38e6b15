#include "language/barcode.h"

#include "language/codes.h"
#include "language/commands.h"
#include "language/symbologies.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { THIN_MODULE = 2, USUAL_MODULE = 3, QUIET_MODULES = 10, HEIGHT_MM = 12, GAP_MM = 2 };
enum { TEXT_BELOW = 2 };
// GS k numbers the types twice: from 0 for data that ends in NUL, and from here for counted data.
enum { COUNTED = 65 };

static const struct barcode_type {
    const char *name;
    enum symbology symbology;
    int number;
    symbol_encoder *encode;
} types[] = {
    {"UPCA", SYMBOLOGY_UPCA, 0, encode_upca},
    {"UPCE", SYMBOLOGY_UPCE, 1, encode_upce},
    {"EAN13", SYMBOLOGY_EAN13, 2, encode_ean13},
    {"EAN8", SYMBOLOGY_EAN8, 3, encode_ean8},
    {"CODE39", SYMBOLOGY_CODE39, 4, encode_code39},
    {"ITF", SYMBOLOGY_ITF, 5, encode_itf},
    {"CODABAR", SYMBOLOGY_CODABAR, 6, encode_codabar},
    {"CODE128", SYMBOLOGY_CODE128, 8, encode_code128},
};

static const struct barcode_type *find_type(const struct model *model, const char *name,
                                            struct error *error)
{
    char list[100] = "";
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (!(model->barcodes.symbologies & types[i].symbology))
            continue;
        if (strcasecmp(types[i].name, name) == 0)
            return &types[i];
        length += snprintf(list + length, sizeof list - length, "%s%s", length ? ", " : "",
                           types[i].name);
    }
    if (length)
        error_set(error, "This printer has no barcode type \"%.20s\". Its types are: %s", name,
                  list);
    else
        error_set(error, "This printer has no known barcode command. Print the code as a picture");
    return NULL;
}

static bool check_text(const char *text, struct error *error)
{
    if (!*text)
        return error_set(error, "needs some data");
    if (strlen(text) > UINT8_MAX)
        return error_set(error, "is too wide: it has %zu characters", strlen(text));
    for (; *text; text++)
        if (*text < ' ' || *text > '~')
            return error_set(error, "takes no control characters, and no letters beyond ASCII");
    return true;
}

// At the thinnest module, the paper beside the head is quiet zone enough.
static bool check_width(const struct symbol *symbol, const struct model *model, struct error *error)
{
    int dots = symbol->modules * THIN_MODULE;
    return dots <= model->dots ||
           error_set(error, "is too wide: it needs %d dots, and the printer has %d", dots,
                     model->dots);
}

static void put_bars(struct buffer *out, const struct model *model, const struct barcode_type *type,
                     const struct symbol *symbol)
{
    bool has_room = (symbol->modules + 2 * QUIET_MODULES) * USUAL_MODULE <= model->dots;
    int module = min_int(has_room ? USUAL_MODULE : THIN_MODULE, model->barcodes.max_module);
    BUFFER_PUT(out, GS, 'h', model_rows(model, HEIGHT_MM), GS, 'w', module);

    bool counted = model->barcodes.counted_only & type->symbology;
    if (counted)
        BUFFER_PUT(out, GS, 'k', COUNTED + type->number, symbol->data.length);
    else
        BUFFER_PUT(out, GS, 'k', type->number);
    buffer_append(out, symbol->data.bytes, symbol->data.length);
    if (!counted)
        BUFFER_PUT(out, NUL);
}

static void put_barcode(struct buffer *out, const struct model *model,
                        const struct barcode_type *type, const struct symbol *symbol,
                        const char *text)
{
    if (model->barcodes.plain) {
        put_bars(out, model, type, symbol);
        buffer_append(out, text, strlen(text));
        BUFFER_PUT(out, LF);
    } else {
        command_align(out, ALIGNMENT_CENTRE);
        BUFFER_PUT(out, GS, 'H', TEXT_BELOW);
        put_bars(out, model, type, symbol);
        command_align(out, ALIGNMENT_LEFT);
    }
    command_feed(out, model, model_rows(model, GAP_MM));
}

bool barcode_print(struct buffer *out, const struct model *model, const char *type_name,
                   const char *text, struct error *error)
{
    const struct barcode_type *type = find_type(model, type_name, error);
    if (!type)
        return false;
    struct symbol symbol = {0};
    struct error fault;
    bool ok = check_text(text, &fault) && type->encode(&symbol, model, text, &fault) &&
              check_width(&symbol, model, &fault);
    if (ok)
        put_barcode(out, model, type, &symbol, text);
    buffer_free(&symbol.data);
    return ok || error_set(error, "The %s code %s", type->name, fault.text);
}
