// Command files, which anybody who may print may send.
#include "filter/command_file.h"
#include "test/fuzz/printer.h"

FUZZ_TARGET(command_file)
{
    const struct model *model = take_model(&input);
    struct print_settings settings = take_settings(&input, model);
    struct buffer commands = {0};
    struct error error = {""};
    if (!command_file_run(input.bytes, input.length, model, &settings, sink_into(&commands),
                          &error))
        REQUIRE(error.text[0]);
    require_printable(model, &commands);
    buffer_free(&commands);
}
