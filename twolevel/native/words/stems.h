/* Cuts an upper string into front and ending, and finds its lemma, as TagSet and Interpreter do. */
#pragma once

#include "../walking/walk.h"
#include "scope.h"

enum { ENDING_POS, ENDING_FEATURES, ENDING_CELL, ENDING_CITATIONS, ENDING_FIELDS };
#define ENDING_SLOTS 16384
#define LONGEST_ENDING 120

typedef struct {
    PyObject *ending;
    char *text;
    size_t size;
    bool is_closing; /* it begins with its word class, and has no letters */
} KnownEnding;

typedef struct {
    Alphabet tags;
    uint8_t *roles; /* of each tag, by its number in `tags` */
    bool begins_tag[256];
    KnownEnding *endings;
    PyObject *read_ending; /* TagSet.ending */
    const Index *down;
} Stems;

typedef struct {
    const char *text;
    size_t size, front_size;
    size_t lemma_size; /* the front, and on to the last letters after the word class */
    bool formed, has_features; /* of the front */
} Cut;

/* The role of the symbol at `*at`, which is moved past it; 0 for a byte of a letter. */
static inline unsigned next_role(const Stems *stems, const char *text, size_t size, size_t *at) {
    size_t after = *at;
    if (stems->begins_tag[(uint8_t)text[*at]]) {
        uint16_t tag = next_symbol(&stems->tags, text, size, &after);
        if (tag != OTHER_SYMBOL) return *at = after, stems->roles[tag];
    }
    return ++*at, 0;
}

/* False for a text that is left to Python, such as one without a word class. */
static bool cut_text(const Stems *stems, Cut *cut) {
    unsigned seen = 0, before = 0;
    size_t letters_end = 0, sign_end = 0;
    for (size_t at = 0, from = 0; at < cut->size; from = at) {
        const unsigned role = next_role(stems, cut->text, cut->size, &at);
        if (role & IS_CLASS) cut->front_size = from, before = seen;
        if (!role) letters_end = at;
        if (!role && (cut->text[from] == '+' || cut->text[from] == '#')) sign_end = at;
        seen |= role;
    }
    if (!(seen & IS_CLASS)) return false;
    cut->formed = before & FORMS, cut->has_features = before & HAS_FEATURES;
    cut->lemma_size = letters_end > cut->front_size ? letters_end : cut->front_size;
    return cut->lemma_size == cut->front_size || !(seen & FORMS || sign_end > cut->front_size);
}

static Scope scope_of(const Stems *stems, const Cut *cut) {
    Scope scope = {.text = cut->text};
    size_t at = 0;
    for (size_t from = 0; at < cut->front_size; from = at) {
        const unsigned role = next_role(stems, cut->text, cut->size, &at);
        if (role) pass_tag(&scope, role, from, at);
    }
    close_scope(&scope, next_role(stems, cut->text, cut->size, &at), cut->front_size);
    return scope;
}

/* Writes the tags of the whole word, which need no more room than the text, and gives their size. */
static size_t write_own_tags(const Stems *stems, const Cut *cut, char *out, bool *has_early) {
    const Scope scope = scope_of(stems, cut);
    char *end = out;
    for (size_t at = scope.start, from = at; at < cut->size; from = at) {
        const unsigned role = next_role(stems, cut->text, cut->size, &at);
        const bool is_early = from < cut->front_size;
        if (!role || (is_early && !((role & (HAS_FEATURES | IS_CLASS)) == HAS_FEATURES && in_scope(&scope, from))))
            continue;
        *has_early |= is_early;
        end = put(end, cut->text + from, at - from);
    }
    return (size_t)(end - out);
}

static KnownEnding *ending_slot(const Stems *stems, const char *text, size_t size) {
    uint64_t hash = size, chunk;
    for (size_t at = 0; at < size; at += 8) {
        chunk = 0;
        memcpy(&chunk, text + at, size - at < 8 ? size - at : 8);
        hash = (hash ^ hash >> 29 ^ chunk) * GOLDEN_RATIO;
    }
    return &stems->endings[(hash >> 40) % ENDING_SLOTS];
}

static inline bool holds(const KnownEnding *slot, const char *text, size_t size) {
    return slot->ending && slot->size == size && !memcmp(slot->text, text, size);
}

/* A new reference to the Ending of a text. An ending may push another out of the cache. */
static PyObject *ending_of(Stems *stems, const char *text, size_t size, bool is_closing) {
    KnownEnding *slot = ending_slot(stems, text, size);
    if (holds(slot, text, size)) return Py_NewRef(slot->ending);
    PyObject *ending = PyObject_CallFunction(stems->read_ending, "s#", text, (Py_ssize_t)size);
    if (ending && !(PyTuple_Check(ending) && PyTuple_Size(ending) >= ENDING_FIELDS)) {
        Py_DECREF(ending);
        return PyErr_Format(PyExc_TypeError, "expected an Ending");
    }
    char *copy = ending && size <= LONGEST_ENDING ? malloc(size) : NULL;
    if (copy) {
        KnownEnding old = *slot;
        *slot = (KnownEnding){Py_NewRef(ending), memcpy(copy, text, size), size, is_closing};
        free(old.text);
        Py_XDECREF(old.ending);
    }
    return ending;
}

/* The lemma's part without its tags; NULL, with no error set, if it is one for Python. */
static PyObject *letters_of(const Stems *stems, const Cut *cut) {
    char letters[LONGEST_INPUT];
    size_t size = 0;
    if (cut->lemma_size > sizeof letters) return NULL;
    for (size_t at = 0; at < cut->lemma_size;)
        if (!next_role(stems, cut->text, cut->lemma_size, &at)) {
            if (size && cut->text[at - 1] == '+') return NULL;
            letters[size++] = cut->text[at - 1];
        }
    return PyUnicode_DecodeUTF8(letters, (Py_ssize_t)size, NULL);
}

/* The one form of the first citation that has any; NULL, with no error set, if it is for Python. */
static PyObject *generated_lemma(const Stems *stems, const Cut *cut, PyObject *ending) {
    PyObject *citations = PyTuple_GetItem(ending, ENDING_CITATIONS), *lemma = NULL;
    char text[LONGEST_INPUT];
    if (!stems->down || cut->front_size > sizeof text) return NULL;
    memcpy(text, cut->text, cut->front_size);
    Walk walk;
    walk_open(&walk, stems->down);
    for (Py_ssize_t n = 0, size; n < PyTuple_Size(citations); n++) {
        const char *citation = PyUnicode_AsUTF8AndSize(PyTuple_GetItem(citations, n), &size);
        if (!citation || cut->front_size + (size_t)size > sizeof text) break;
        memcpy(text + cut->front_size, citation, (size_t)size);
        if (!walk_word(&walk, text, cut->front_size + (size_t)size, INFINITY, INFINITY)) break;
        if (walk.result_count == 1)
            lemma = PyUnicode_DecodeUTF8(walk.results->text, walk.results->size, NULL);
        if (walk.result_count) break;
    }
    walk_close(&walk);
    return lemma;
}
