#include "test/fuzz/target.h"

#include "base/tempfile.h"
#include "filter/options.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static const struct choice *pick(const struct print_option *option, const struct model *model,
                                 uint8_t byte)
{
    const struct choice *choice = option->choices;
    for (int steps = byte % 16; steps && choice[1].name; steps--)
        choice++;
    return choice_is_possible(option, choice, model) ? choice : option->choices;
}

struct print_settings take_settings(struct input *input, const struct model *model)
{
    struct print_settings settings = {.copies = 1};
    char *line = take_line(input);
    const char *next = line;
    for (const struct print_option *option = print_options; option->name; option++) {
        const struct choice *choice = pick(option, model, *next ? *next++ : 0);
        memcpy((char *)&settings + option->field, &choice->value, sizeof choice->value);
    }
    free(line);
    if ((int)settings.banding == BANDING_BY_LINK)
        settings.banding = BANDING_SMOOTH;
    return settings;
}

int input_as_file(struct input input)
{
    static FILE *file;
    struct error error;
    if (!file)
        file = tempfile_open(&error);
    REQUIRE(file);
    int fd = fileno(file);
    REQUIRE(pwrite(fd, input.bytes, input.length, 0) == (ssize_t)input.length);
    REQUIRE(ftruncate(fd, (off_t)input.length) == 0 && lseek(fd, 0, SEEK_SET) == 0);
    return fd;
}

bool is_one_line(const char *text)
{
    for (; *text; text++)
        if ((uint8_t)*text < ' ')
            return false;
    return true;
}
