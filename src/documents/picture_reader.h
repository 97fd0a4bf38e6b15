// What the readers of each format have in common.
#ifndef DOCUMENTS_PICTURE_READER_H
#define DOCUMENTS_PICTURE_READER_H

#include "base/error.h"

#include <stdio.h>

// Where a reader puts a picture, as it is stored in the file.
struct picture;

// Call it once, before allocating anything by the picture's size: it fails if that is past the
// limits. `exif` is the Exif data from its TIFF header on, or NULL.
bool picture_begin(struct picture *picture, uint32_t width, uint32_t rows, const uint8_t *exif,
                   size_t exif_length, struct error *error);
// Takes the rows from the top down. False if no more are wanted.
bool picture_add_row(struct picture *picture, const uint8_t *grey);

bool read_png(FILE *file, struct picture *picture, struct error *error);
bool read_jpeg(FILE *file, struct picture *picture, struct error *error);

#endif
