#include "test/fuzz/target.h"

#include "base/tempfile.h"

#include <stdlib.h>
#include <string.h>

const struct fuzz_target *fuzz_targets;

void fuzz_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

char *input_as_text(struct input input)
{
    char *text = must_allocate(input.length + 1, 1);
    memcpy(text, input.bytes, input.length);
    return text;
}

char *take_line(struct input *input)
{
    const uint8_t *end = memchr(input->bytes, '\n', input->length);
    struct input line = {input->bytes, end ? (size_t)(end - input->bytes) : input->length};
    input->bytes += line.length + (end != NULL);
    input->length -= line.length + (end != NULL);
    return input_as_text(line);
}

const struct model *take_model(struct input *input)
{
    char *id = take_line(input);
    const struct model *model = model_find(id);
    size_t some = (uint8_t)id[0] % model_count();
    free(id);
    return model ? model : model_at(some);
}

FILE *input_as_file(struct input input)
{
    struct error error;
    FILE *file = tempfile_open(&error);
    REQUIRE(file && fwrite(input.bytes, 1, input.length, file) == input.length);
    REQUIRE(fflush(file) == 0 && fseek(file, 0, SEEK_SET) == 0);
    return file;
}

bool is_one_line(const char *text)
{
    for (; *text; text++)
        if ((uint8_t)*text < ' ')
            return false;
    return true;
}
