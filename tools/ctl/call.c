#include "tools/ctl/call.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    const char *value; // NULL if it takes none
    const char *help;
} flags[FLAG_COUNT] = {
    [FLAG_MODEL] = {"--model", "ID", "the printer, as `escposctl models` names it"},
    [FLAG_JSON] = {"--json", NULL, "answer with one line of JSON"},
    [FLAG_WATCH] = {"--watch", NULL, "answer again at each change, until interrupted"},
    [FLAG_OPTION] = {"-o", "OPTION=VALUE", "a print option, as for lp; may be repeated"},
    [FLAG_BAUD] = {"--baud", "N", "2400, 4800, 9600 or 38400"},
    [FLAG_BITS] = {"--bits", "N", "7 or 8"},
    [FLAG_PARITY] = {"--parity", "KIND", "none, even or odd"},
    [FLAG_STOP] = {"--stop", "N", "1 or 2 stop bits"},
    [FLAG_HELP] = {"--help", NULL, "show this"},
};

void call_explain_flags(unsigned allowed)
{
    for (enum flag flag = 0; flag < FLAG_COUNT; flag++) {
        char synopsis[40];
        snprintf(synopsis, sizeof synopsis, "%s %s", flags[flag].name,
                 flags[flag].value ? flags[flag].value : "");
        if (allowed & 1U << flag)
            printf("  %-17s %s\n", synopsis, flags[flag].help);
    }
}

// `joined` is set to the value in "--model=ID" or "-oOPTION", or to NULL.
static enum flag find_flag(const char *word, const char **joined)
{
    *joined = NULL;
    if (strcmp(word, "-h") == 0)
        return FLAG_HELP;
    for (enum flag flag = 0; flag < FLAG_COUNT; flag++) {
        if (!starts_with(word, flags[flag].name))
            continue;
        const char *rest = word + strlen(flags[flag].name);
        if (*rest && flags[flag].value && (*rest == '=' || flag == FLAG_OPTION))
            *joined = rest + (*rest == '=');
        if (!*rest || *joined)
            return flag;
    }
    return FLAG_COUNT;
}

static bool take_value(struct call *call, enum flag flag, const char *value, struct error *error)
{
    call->flags[flag] = value;
    if (flag == FLAG_OPTION) {
        call->given_options[call->given_option_count++] = value;
        call->option_count = cupsParseOptions(value, call->option_count, &call->options);
    }
    if (flag != FLAG_MODEL)
        return true;
    call->model = model_find(value);
    return call->model ||
           error_set(error, "There is no model \"%s\". `escposctl models` lists them", value);
}

// Not getopt_long, which stops at the first word under POSIXLY_CORRECT and takes abbreviations
// that a later flag would make ambiguous.
bool call_parse(struct call *call, int argc, char **argv, unsigned allowed, struct error *error)
{
    call->words = must_allocate(argc + 1, sizeof *call->words);
    call->given_options = must_allocate(argc + 1, sizeof *call->given_options);
    bool flags_have_ended = false;
    for (int i = 0; i < argc; i++) {
        if (flags_have_ended || argv[i][0] != '-' || !argv[i][1]) {
            call->words[call->word_count++] = argv[i];
            continue;
        }
        flags_have_ended = strcmp(argv[i], "--") == 0;
        if (flags_have_ended)
            continue;
        const char *value = NULL;
        enum flag flag = find_flag(argv[i], &value);
        if (flag == FLAG_COUNT || !(allowed & 1U << flag))
            return error_set(error, "%s is not a flag of this command", argv[i]);
        if (!value)
            value = flags[flag].value ? argv[++i] : "";
        if (!value)
            return error_set(error, "%s needs a value", flags[flag].name);
        if (!take_value(call, flag, value, error))
            return false;
    }
    return true;
}

void call_free(struct call *call)
{
    free(call->words);
    free(call->given_options);
    cupsFreeOptions(call->option_count, call->options);
}
