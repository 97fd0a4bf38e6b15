#include "delivery/delivery.h"

// The first that applies is the one to act on.
static const struct {
    unsigned flags;
    const char *text;
} sentences[] = {
    {STATUS_FATAL, "The printer has a fault that it cannot recover from. Switch it off and on."},
    {STATUS_CUTTER_JAM, "The cutter is jammed. Free it and close the cover."},
    {STATUS_COVER_OPEN, "The printer's cover is open."},
    {STATUS_PAPER_OUT, "The printer is out of paper."},
    {STATUS_OVERHEATED,
     "The printer is too hot, or its voltage is wrong. It will carry on by itself."},
    {STATUS_UNREACHABLE, "The printer does not answer. Check its power, cover and cable, and the "
                         "baud and flow in the device URI."},
    {STATUS_STALLED, "The printer has stopped taking data without saying why. Check its paper and "
                     "cover."},
    {STATUS_OFFLINE, "The printer is offline."},
    {STATUS_PAPER_LOW, "The paper is running low."},
};

const char *delivery_sentence(const struct delivery_report *report)
{
    if (report->status & STATUS_UNREACHABLE && report->trouble.text[0])
        return report->trouble.text;
    for (size_t i = 0; i < COUNT_OF(sentences); i++)
        if (report->status & sentences[i].flags)
            return sentences[i].text;
    return "";
}
