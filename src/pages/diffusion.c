#include "pages/diffusion.h"

#include "pages/grey.h"

void diffuse_row(struct diffusion *diffusion, const uint8_t *grey, uint8_t *verdicts, int width)
{
    // Rows run in turn to the right and to the left, which keeps tints free of diagonal worms.
    int step = diffusion->leftward ? -1 : 1;
    int x = diffusion->leftward ? width - 1 : 0;
    diffusion->leftward = !diffusion->leftward;

    int16_t *below = diffusion->error + 1;
    int previous = 0; // the errors of the last two pixels
    int earlier = 0;
    for (int done = 0; done < width; done++, x += step) {
        int error = 0;
        if (verdicts[x] == VERDICT_DIFFUSE) {
            int wanted = grey[x] + ((below[x] + 7 * previous + 8) >> 4);
            bool ink = wanted <= GREY_WHITE / 2;
            verdicts[x] = ink;
            error = wanted - (GREY_WHITE & (ink - 1));
        }
        below[x - step] = (int16_t)(earlier + 5 * previous + 3 * error);
        earlier = previous;
        previous = error;
    }
    below[x - step] = (int16_t)(earlier + 5 * previous);
}
