// From bytes to characters.
#ifndef SIM_CHARACTERS_H
#define SIM_CHARACTERS_H

#include "tools/sim/printer/printer.h"

struct character {
    uint32_t unicode;         // 0 after the first byte of two
    bool full_width;          // takes two cells
    const struct bitmap *own; // its shape, if the job has defined one
};

struct character decode_character(struct printer *printer, uint8_t byte);

#endif
