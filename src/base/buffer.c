#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_CAPACITY = 64 };

uint8_t *buffer_extend(struct buffer *buffer, size_t count)
{
    size_t length = buffer->length + count;
    if (!buffer->bytes || length > buffer->capacity) {
        buffer->capacity = length + length / 2 + LEAST_CAPACITY;
        buffer->bytes = must_resize(buffer->bytes, buffer->capacity, 1);
    }
    uint8_t *added = buffer->bytes + buffer->length;
    buffer->length = length;
    return added;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t count)
{
    if (count)
        memcpy(buffer_extend(buffer, count), bytes, count);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}
