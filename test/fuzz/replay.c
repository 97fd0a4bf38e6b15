// Runs each fuzz target on its saved inputs: a few seeds, and all that ever found a fault.
#include "test/fuzz/target.h"
#include "test/unit/unit.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_MEGABYTES = 600 };

static long peak_megabytes(void)
{
    struct rusage usage;
    ck_assert_int_eq(getrusage(RUSAGE_SELF, &usage), 0);
#ifdef __APPLE__
    return usage.ru_maxrss >> 20;
#else
    return usage.ru_maxrss >> 10;
#endif
}

static void replay_file(const struct fuzz_target *target, const char *path)
{
    fprintf(stderr, "%s\n", path); // so that the log names the input that crashed
    struct stat found;
    ck_assert_int_eq(stat(path, &found), 0);
    size_t length = (size_t)found.st_size;
    uint8_t *bytes = must_allocate(length, 1);
    FILE *file = fopen(path, "rb");
    ck_assert(file && fread(bytes, 1, length, file) == length);
    fclose(file);
    target->run((struct input){bytes, length});
    free(bytes);
    ck_assert_msg(peak_megabytes() < MOST_MEGABYTES, "%s takes too much memory", path);
}

TEST(every_fuzz_target_passes_its_saved_inputs)
{
    const char *source = getenv("srcdir"); // from make check
    ck_assert_int_eq(chdir(source ? source : "."), 0);
    for (const struct fuzz_target *target = fuzz_targets; target; target = target->next) {
        char pattern[100];
        snprintf(pattern, sizeof pattern, "test/fuzz/inputs/%s/*", target->name);
        glob_t paths;
        ck_assert_msg(glob(pattern, 0, NULL, &paths) == 0, "Nothing matches %s", pattern);
        for (size_t i = 0; i < paths.gl_pathc; i++)
            replay_file(target, paths.gl_pathv[i]);
        globfree(&paths);
    }
}
