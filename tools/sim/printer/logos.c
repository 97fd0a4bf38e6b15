// Images in permanent memory (FS q, GS ( L), and the print buffer that GS ( L also has.

#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/graphics.h"

#include <string.h>

enum { MAX_TP820_LOGOS = 64, LOGO_HEADER = 4 };
enum {
    PRINT_BUFFER = 50,
    FORGET_ALL = 65,
    FORGET = 66,
    DEFINE = 67,
    PRINT = 69,
    FILL_BUFFER = 112
};

static struct logo *find_logo(struct memory *memory, int key)
{
    for (int i = 0; i < memory->logo_count; i++)
        if (memory->logos[i].key == key)
            return &memory->logos[i];
    return NULL;
}

static void forget_logo(struct memory *memory, struct logo *logo)
{
    if (!logo)
        return;
    bitmap_free(&logo->image);
    *logo = memory->logos[--memory->logo_count];
}

static void forget_logos(struct memory *memory)
{
    while (memory->logo_count)
        forget_logo(memory, memory->logos);
}

static size_t image_bytes(const struct bitmap *image)
{
    return bitmap_stride(image) * (size_t)image->height;
}

static bool has_room_for(const struct printer *printer, const struct bitmap *image)
{
    const struct profile *profile = printer->profile;
    const struct memory *memory = &printer->memory;
    size_t bytes = image_bytes(image);
    for (int i = 0; i < memory->logo_count; i++)
        bytes += LOGO_HEADER + image_bytes(&memory->logos[i].image);
    return memory->logo_count < (speaks(printer, TP820) ? MAX_TP820_LOGOS : MAX_LOGOS) &&
           image->width <= profile->dots && image->height <= profile->max_logo_rows &&
           bytes + LOGO_HEADER <= (size_t)profile->max_logo_bytes;
}

static void keep_logo(struct printer *printer, int key, struct bitmap image)
{
    struct memory *memory = &printer->memory;
    forget_logo(memory, find_logo(memory, key));
    if (!image_bytes(&image) || !has_room_for(printer, &image)) {
        complain(printer, "bad-argument", "%s cannot store this logo of %d x %d dots.",
                 printer->profile->id, image.width, image.height);
        bitmap_free(&image);
        return;
    }
    memory->logos[memory->logo_count++] = (struct logo){key, image};
    const char letters[] = {(char)key, (char)(key >> 8), 0};
    LOG_EVENT(printer->events, "logo", key > UINT8_MAX ? TEXT("key", letters) : NUMBER("key", key),
              NUMBER("width", image.width), NUMBER("height", image.height));
}

static void print_stored(struct printer *printer, int key, struct scale scale)
{
    struct logo *logo = find_logo(&printer->memory, key);
    print_held_image(printer, logo ? &logo->image : NULL, scale);
}

// FS q has a count, then for each logo its width and height in eights of dots, and its columns.
static uint64_t logo_length(const uint8_t *logo)
{
    return LOGO_HEADER + (uint64_t)8 * word_at(logo) * word_at(logo + 2);
}

uint64_t measure_logos(const uint8_t *arguments, size_t have)
{
    uint64_t length = 1;
    for (int i = 0; i < arguments[0]; i++) {
        if (length + LOGO_HEADER > have)
            return length + LOGO_HEADER;
        length += logo_length(arguments + length);
    }
    return length;
}

void store_logos(struct printer *printer, const uint8_t *arguments)
{
    forget_logos(&printer->memory);
    const uint8_t *logo = arguments + 1;
    for (int number = 1; number <= arguments[0]; number++, logo += logo_length(logo))
        keep_logo(printer, number,
                  bitmap_from_columns(logo + LOGO_HEADER, 8 * word_at(logo), word_at(logo + 2)));
    printer_reset(printer);
}

void print_logo(struct printer *printer, const uint8_t *arguments)
{
    struct scale scale;
    if (read_scale(printer, arguments[1], &scale))
        print_stored(printer, arguments[0], scale);
}

// The functions of GS ( L. Each takes the bytes after its number, and fails if they make no sense.

static bool read_key(const uint8_t *bytes, int *key)
{
    *key = word_at(bytes);
    return bytes[0] >= ' ' && bytes[0] <= '~' && bytes[1] >= ' ' && bytes[1] <= '~';
}

static bool read_factors(const uint8_t *bytes, struct scale *scale)
{
    *scale = (struct scale){bytes[0], bytes[1]};
    return scale->x >= 1 && scale->x <= 2 && scale->y >= 1 && scale->y <= 2;
}

// Both functions that carry an image have its width and height at 4, and end with its rows.
static bool read_image(const uint8_t *bytes, size_t count, size_t header, struct bitmap *image)
{
    struct bitmap size = {word_at(bytes + 4), word_at(bytes + 6), NULL};
    if (bytes[0] != '0' || count - header != image_bytes(&size))
        return false;
    bitmap_replace(image, bitmap_from_rows(bytes + header, size.width, size.height));
    return true;
}

static bool define_logo(struct printer *printer, const uint8_t *bytes, size_t count)
{
    enum { HEADER = 9 };
    int key = 0;
    struct bitmap image = {0};
    if (count < HEADER || !read_key(bytes + 1, &key) || bytes[3] != 1 || bytes[8] != '1' ||
        !read_image(bytes, count, HEADER, &image))
        return false;
    keep_logo(printer, key, image);
    return true;
}

static bool run_logo_function(struct printer *printer, int function, const uint8_t *bytes,
                              size_t count)
{
    struct memory *memory = &printer->memory;
    struct scale scale;
    int key = 0;
    if (function == FORGET_ALL && count == 3 && memcmp(bytes, "CLR", 3) == 0)
        forget_logos(memory);
    else if (function == FORGET && count == 2 && read_key(bytes, &key))
        forget_logo(memory, find_logo(memory, key));
    else if (function == PRINT && count == 4 && read_key(bytes, &key) &&
             read_factors(bytes + 2, &scale))
        print_stored(printer, key, scale);
    else
        return function == DEFINE && define_logo(printer, bytes, count);
    return true;
}

static bool run_buffer_function(struct printer *printer, int function, const uint8_t *bytes,
                                size_t count)
{
    enum { HEADER = 8 };
    struct memory *memory = &printer->memory;
    struct scale scale;
    if (function == FILL_BUFFER) {
        if (count < HEADER || !read_factors(bytes + 1, &scale) ||
            !read_image(bytes, count, HEADER, &memory->buffered))
            return false;
        memory->buffered_scale = scale;
        return true;
    }
    if (!speaks(printer, EPSON) && !profile_has(printer->profile, HAS_GS_PAREN_L))
        complain(printer, "unreliable", "Many printers of this kind do not have GS ( L.");
    print_held_image(printer, &memory->buffered, memory->buffered_scale);
    bitmap_free(&memory->buffered);
    return true;
}

static void run_function(struct printer *printer, const uint8_t *bytes, size_t count)
{
    int function = count >= 2 && bytes[0] == '0' ? bytes[1] : -1;
    bool understood = function >= 0;
    if (function == FILL_BUFFER || function == PRINT_BUFFER || function == PRINT_BUFFER - '0')
        understood = run_buffer_function(printer, function, bytes + 2, count - 2);
    else if (!profile_has(printer->profile, HAS_GS_PAREN_L))
        refuse_command(printer);
    else if (function == FORGET_ALL || function == FORGET || function == DEFINE ||
             function == PRINT)
        understood = run_logo_function(printer, function, bytes + 2, count - 2);
    else if (understood)
        not_simulated(printer, bytes);
    if (!understood)
        complain(printer, "bad-argument", "The arguments of %s do not fit its function or length.",
                 command_name(printer).text);
}

void run_graphics_function(struct printer *printer, const uint8_t *arguments)
{
    run_function(printer, arguments + 2, command_argument_count(printer) - 2);
}

uint64_t measure_long_function(const uint8_t *arguments, size_t have)
{
    (void)have;
    return 4 + word_at(arguments) + ((uint64_t)word_at(arguments + 2) << 16);
}

void run_long_graphics_function(struct printer *printer, const uint8_t *arguments)
{
    run_function(printer, arguments + 4, command_argument_count(printer) - 4);
}
