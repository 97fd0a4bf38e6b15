// Text from a job or a device, made safe to show.
#ifndef BASE_PRINTABLE_H
#define BASE_PRINTABLE_H

// Replaces control characters, and bytes that are not UTF-8, with '?'.
void make_printable(char *text);

#endif
