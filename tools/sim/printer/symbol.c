#include "tools/sim/printer/symbol.h"

#include <stdio.h>
#include <zint.h>

struct symbol symbol_encode(int symbology, const uint8_t *data, size_t count, int level)
{
    struct symbol symbol = {0};
    struct zint_symbol *zint = ZBarcode_Create();
    zint->symbology = symbology;
    if (level)
        zint->option_1 = level;
    if (count && ZBarcode_Encode(zint, data, (int)count) < ZINT_ERROR) {
        symbol.modules = bitmap_new(zint->width, zint->rows);
        for (int y = 0; y < zint->rows; y++)
            for (int x = 0; x < zint->width; x++)
                if (zint->encoded_data[y][x / 8] >> x % 8 & 1)
                    bitmap_flip(&symbol.modules, x, y);
        snprintf(symbol.caption, sizeof symbol.caption, "%s", (const char *)zint->text);
    }
    ZBarcode_Delete(zint);
    return symbol;
}
