// Puts the pages of a PDF on the roll. Where they go depends on the ink of all of them, so each is
// surveyed before any is printed.
#ifndef DOCUMENTS_PDF_PRINTER_H
#define DOCUMENTS_PDF_PRINTER_H

#include "documents/pdf_reader.h"
#include "pages/roll.h"

struct pdf_printer;

// `pages` lists `count` pages of `pdf`, and `at` below is a place in that list.
struct pdf_printer *pdf_printer_new(struct pdf *pdf, const int *pages, int count,
                                    struct roll *roll);
void pdf_printer_free(struct pdf_printer *printer);

bool pdf_printer_survey(struct pdf_printer *printer, int at, struct error *error);
// Call it between the last survey and the first page. Returns the smallest scale of any page.
double pdf_printer_fit(struct pdf_printer *printer);
// Leaves ending the page to the caller.
bool pdf_printer_print(struct pdf_printer *printer, int at, struct error *error);

bool pdf_printer_has_printed_ink(const struct pdf_printer *printer);

#endif
