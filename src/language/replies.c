#include "language/replies.h"

#include "language/codes.h"

#include <string.h>

enum { AUTOMATIC_BYTES = 4 };

static bool is_poll_answer(uint8_t byte)
{
    return (byte & 0x93) == 0x12;
}

static bool starts_automatic(uint8_t byte)
{
    return (byte & 0x93) == 0x10;
}

// The later bytes of automatic status have this form too.
static bool is_in_turn(uint8_t byte)
{
    return (byte & 0x90) == 0;
}

static bool starts_block(uint8_t byte)
{
    return byte == 0x35 || byte == 0x37 || byte == 0x3b || byte == 0x3d || byte == 0x5f;
}

// Ours are '~' and three letters. Any other is an answer to the job.
static bool read_number(struct reply *reply)
{
    if (reply->length != 7 || memcmp(reply->bytes, "\x37\x22~", 3) != 0)
        return false;
    for (const uint8_t *letter = reply->bytes + 3; *letter; letter++) {
        if (*letter < 'a' || *letter > 'z')
            return false;
        reply->number = 26 * reply->number + (*letter - 'a');
    }
    return true;
}

static enum reply_kind kind_of_block(struct reply *reply)
{
    if (reply->length == 3 && memcmp(reply->bytes, "\x37\x25", 2) == 0)
        return REPLY_CLEARED;
    if (reply->length == 3 && memcmp(reply->bytes, "\x3b\x31", 2) == 0)
        return REPLY_POWER_ON;
    return read_number(reply) ? REPLY_NUMBERED : REPLY_OTHER;
}

static bool finish(struct reply_reader *reader, enum reply_kind kind, struct reply *reply)
{
    *reply = reader->begun;
    reply->kind = kind;
    reader->begun.length = 0;
    reader->begun.number = 0;
    return true;
}

bool reply_take(struct reply_reader *reader, uint8_t byte, struct reply *reply)
{
    struct reply *begun = &reader->begun;
    if (byte == XON || byte == XOFF)
        return false;
    if (begun->length && starts_automatic(begun->bytes[0]) && !is_in_turn(byte))
        begun->length = 0;
    begun->bytes[begun->length++] = byte;

    uint8_t first = begun->bytes[0];
    if (starts_automatic(first))
        return begun->length == AUTOMATIC_BYTES && finish(reader, REPLY_AUTOMATIC, reply);
    if (starts_block(first) && byte == NUL)
        return finish(reader, kind_of_block(begun), reply);
    if (starts_block(first))
        return begun->length == MAX_REPLY_BYTES && finish(reader, REPLY_OTHER, reply);
    if (is_poll_answer(first))
        return finish(reader, REPLY_POLL, reply);
    return finish(reader, is_in_turn(first) ? REPLY_IN_TURN : REPLY_OTHER, reply);
}

bool reply_abandon(struct reply_reader *reader, struct reply *reply)
{
    return reader->begun.length && finish(reader, REPLY_OTHER, reply);
}
