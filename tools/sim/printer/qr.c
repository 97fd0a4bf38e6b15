// GS ( k, of which QR codes are drawn.

#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/line.h"
#include "tools/sim/printer/symbol.h"

#include <zint.h>

enum { QR_CODE = 49, MAX_MODULE = 16, HIGHEST_LEVEL = 3 };
enum { SET_MODEL = 65, SET_MODULE = 67, SET_LEVEL = 69, STORE = 80, PRINT = 81 };

static void print_qr(struct printer *printer)
{
    const struct buffer *data = &printer->memory.qr_data;
    int module = printer->settings.qr.module;
    struct symbol symbol =
        symbol_encode(BARCODE_QRCODE, data->bytes, data->length, 1 + printer->settings.qr.level);
    if (symbol.modules.bytes)
        print_block(printer, &symbol.modules, (struct scale){module, module});
    else
        complain(printer, "bad-barcode", "A QR code cannot hold %zu bytes.", data->length);
    bitmap_free(&symbol.modules);
}

void run_symbol_function(struct printer *printer, const uint8_t *arguments)
{
    enum { HEADER = 3 }; // the kind of symbol, the function and its first argument
    int length = word_at(arguments);
    if (length < HEADER) {
        refuse_value(printer, length);
        return;
    }
    uint8_t value = arguments[4];
    switch (arguments[2] == QR_CODE ? arguments[3] : 0) {
    case SET_MODEL:
        break;
    case SET_MODULE:
        if (value < 1 || value > MAX_MODULE)
            refuse_value(printer, value);
        else
            printer->settings.qr.module = value;
        break;
    case SET_LEVEL:
        choose(printer, value, HIGHEST_LEVEL, &printer->settings.qr.level);
        break;
    case STORE:
        printer->memory.qr_data.length = 0;
        buffer_append(&printer->memory.qr_data, arguments + 2 + HEADER, length - HEADER);
        break;
    case PRINT:
        print_qr(printer);
        break;
    default:
        not_simulated(printer, arguments);
    }
}
