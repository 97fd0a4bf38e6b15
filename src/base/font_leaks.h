// Fontconfig reaches its caches through offsets, which LeakSanitizer takes for leaks. Include this
// in one file of each program that loads fonts.
#ifndef BASE_FONT_LEAKS_H
#define BASE_FONT_LEAKS_H

#ifdef __SANITIZE_ADDRESS__
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}

// Matching the suppression against function names would take most of each run. For names in a
// report, run the program again with ASAN_OPTIONS=symbolize=1.
const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return "print_suppressions=0:symbolize=0";
}
#endif

#endif
