/* Reads the rows of store.py. Sorted by their pairs, the entries of a lexicon are its trie. */
#pragma once

#include "../binding.h"
#include "walk_state.h"

typedef struct {
    const uint32_t *pairs; /* an upper symbol above a lower one */
    int32_t length, continuation;
    double weight;
} Entry;

typedef struct {
    const uint16_t *numbers; /* the symbol of each character */
    size_t characters;
    int32_t lexicons, *firsts;
    Entry *entries;
    uint32_t *pairs;
} Rows;

static int by_pairs(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    for (int32_t n = 0; n < a->length && n < b->length; n++)
        if (a->pairs[n] != b->pairs[n]) return a->pairs[n] < b->pairs[n] ? -1 : 1;
    if (a->length != b->length) return a->length - b->length;
    return (a->pairs > b->pairs) - (a->pairs < b->pairs);
}

/* The symbol at `*at`, which is moved past it; epsilon from `end` on. */
static uint32_t next_code(const Rows *rows, const char *text, size_t end, size_t *at) {
    uint32_t character = *at < end ? next_character(text, end, at) : 0;
    return character < rows->characters ? rows->numbers[character] : 0;
}

static bool read_row(const Rows *rows, const char *row, size_t size, uint32_t *pairs, Entry *entry) {
    size_t tabs[5], found = 0;
    for (size_t at = 0; at < size && found < 5; at++)
        if (row[at] == '\t') tabs[found++] = at;
    if (found < 5) return false;
    const bool is_key = tabs[1] == tabs[0] + 1, is_same = row[tabs[1] + 1] == '=';
    size_t upper = is_key ? 0 : tabs[0] + 1, end = tabs[!is_key], lower = tabs[1] + 2;
    long continuation = strtol(row + tabs[2] + 1, NULL, 10);
    char *rest;
    *entry = (Entry){pairs, 0, (int32_t)continuation, 0};
    if (tabs[4] > tabs[3] + 1) entry->weight = PyOS_string_to_double(row + tabs[3] + 1, &rest, NULL);
    while (upper < end || lower < tabs[2]) {
        uint32_t above = next_code(rows, row, end, &upper);
        pairs[entry->length++] = above << 16 | (is_same ? above : next_code(rows, row, tabs[2], &lower));
        if (is_same) lower = tabs[2];
    }
    return continuation >= 0 && continuation < rows->lexicons && !PyErr_Occurred();
}

/* Each lexicon is rows that end in a line break, and then an empty line. */
static bool read_rows(Rows *rows, const char *text, size_t size) {
    rows->firsts = calloc((size_t)rows->lexicons + 1, sizeof(int32_t));
    rows->entries = malloc((size / 6 + 1) * sizeof(Entry));
    uint32_t *pairs = rows->pairs = malloc(4 * size + 4);
    if (!rows->firsts || !rows->entries || !pairs) return PyErr_NoMemory(), false;
    int32_t count = 0, lexicon = 0;
    for (const char *row = text, *end; (end = memchr(row, '\n', size - (size_t)(row - text)));) {
        if (lexicon == rows->lexicons) return false;
        if (end == row) {
            int32_t first = rows->firsts[lexicon++];
            qsort(rows->entries + first, (size_t)(count - first), sizeof(Entry), by_pairs);
            rows->firsts[lexicon] = count;
        } else if (read_row(rows, row, (size_t)(end - row), pairs, &rows->entries[count])) {
            pairs += rows->entries[count++].length;
        } else {
            return false;
        }
        row = end + 1;
    }
    return lexicon == rows->lexicons;
}
