// What the parser knows of a command.
#ifndef SIM_COMMAND_H
#define SIM_COMMAND_H

#include "tools/sim/printer/printer.h"

// `arguments` are the bytes after the command's key.
typedef void action(struct printer *printer, const uint8_t *arguments);
// How many bytes of arguments there are, as far as the first `have` show. It is asked again each
// time that they are there, until it wants no more.
typedef uint64_t measure(const uint8_t *arguments, size_t have);

enum effect { SETS, PRINTS, CUTS };

struct command {
    const char *key;
    unsigned dialects;
    unsigned needs;
    int arguments; // all of them, or as many as `measure` needs to begin
    measure *measure;
    action *act; // NULL if it changes nothing that the simulator shows
    enum effect effect;
};

// The printer's command with this key, or NULL. `begins_another` is set if a longer key starts so.
const struct command *command_find(const struct profile *profile, const uint8_t *key, size_t length,
                                   bool *begins_another);

// The command in hand, as manuals write it: "GS v 0".
struct command_name {
    char text[24];
};
struct command_name command_name(const struct printer *printer);
size_t command_argument_count(const struct printer *printer);

// Complaints about the command in hand.
void refuse_command(struct printer *printer);
void refuse_value(struct printer *printer, int value);
// Stores a choice from 0 to `most`, or complains.
void choose(struct printer *printer, uint8_t argument, int most, int *choice);

// A number sent as its low byte and its high byte.
static inline int word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

// Many commands take a small number either as it is or as a digit.
static inline int digit_or_number(uint8_t byte)
{
    return byte >= '0' ? byte - '0' : byte;
}

#endif
