#include "pages/grey.h"

struct grey_span grey_ink(const uint8_t *row, int width)
{
    // With no early exit this loop is vectorised, and most rows of a wide page are blank.
    uint8_t darkest = GREY_WHITE;
    for (int x = 0; x < width; x++)
        darkest = row[x] < darkest ? row[x] : darkest;
    if (darkest >= GREY_NEAR_WHITE)
        return (struct grey_span){0, 0};

    struct grey_span ink = {0, width};
    while (row[ink.left] >= GREY_NEAR_WHITE)
        ink.left++;
    while (row[ink.right - 1] >= GREY_NEAR_WHITE)
        ink.right--;
    return ink;
}
