/* The letter case of an ordinary word: one in Latin-1 that is not all in capitals. */
#pragma once

#include "readings.h"

#define FIRST_COMBINING_BYTE 0xCC /* U+0300; every character below it is in both normal forms */

typedef struct {
    const char *text;
    size_t size;
    bool has_small;
    char small[LONG_WORD];
} Cases;

static inline bool is_capital(uint32_t letter) {
    return (letter >= 'A' && letter <= 'Z') || (letter >= 0xC0 && letter <= 0xDE && letter != 0xD7);
}

/* Whether it has a capital that lies just as far before it as in ASCII. */
static inline bool is_small(uint32_t letter) { return is_capital(letter - ('a' - 'A')); }

/* Writes the word with a small first letter, if it has a capital; false if it is unusual. */
static bool recase(Analyzer *self, PyObject *word, Cases *cases) {
    Py_ssize_t length;
    const char *text = PyUnicode_Check(word) ? PyUnicode_AsUTF8AndSize(word, &length) : NULL;
    if (!text || !length || length > LONG_WORD) return false;
    const size_t size = (size_t)length;
    bool has_small_letter = false, may_have_capital = false;
    for (size_t at = 0; at < size; at++) {
        if ((uint8_t)text[at] >= FIRST_COMBINING_BYTE) return false;
        has_small_letter |= text[at] >= 'a' && text[at] <= 'z';
        may_have_capital |= (uint8_t)text[at] > 0x7F || is_capital((uint8_t)text[at]);
    }
    size_t rest = 0;
    uint32_t first = next_character(text, size, &rest);
    if (first > 0xFF || (size > 1 && may_have_capital && !has_small_letter)) return false;
    cases->text = text, cases->size = size, cases->has_small = is_capital(first) && self->initial >= 0;
    if (cases->has_small) {
        memcpy(cases->small, text, size);
        cases->small[rest - 1] += 'a' - 'A';
    }
    return true;
}
