// A growing run of bytes. A zeroed struct is an empty buffer.
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/common.h"

struct buffer {
    uint8_t *bytes;
    size_t length;
    size_t capacity;
};

// Adds `count` bytes for the caller to fill, and returns the first.
uint8_t *buffer_extend(struct buffer *buffer, size_t count);
void buffer_append(struct buffer *buffer, const void *bytes, size_t count);
void buffer_free(struct buffer *buffer);

// Appends the bytes that it lists: BUFFER_PUT(out, ESC, '@').
#define BUFFER_PUT(buffer, ...)                                                                    \
    buffer_append((buffer), (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

#endif
