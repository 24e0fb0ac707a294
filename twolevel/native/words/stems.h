/* Cuts an upper string into front and ending, and finds its lemma, as TagSet and Interpreter do. */
#pragma once

#include "../walking/walk.h"

enum { LETTER, TAG, CLASS_TAG, FORMATION_TAG };
enum { ENDING_POS, ENDING_FEATURES, ENDING_CELL, ENDING_CITATIONS, ENDING_FIELDS };
#define ENDING_SLOTS 16384
#define LONGEST_ENDING 120

typedef struct {
    PyObject *ending;
    char *text;
    size_t size;
} KnownEnding;

typedef struct {
    Alphabet tags;
    uint8_t *kinds; /* of each tag, by its number in `tags` */
    bool begins_tag[256];
    KnownEnding *endings;
    PyObject *read_ending; /* TagSet.ending */
    const Index *down;
} Stems;

typedef struct {
    const char *text;
    size_t size, front_size;
    bool formed;
} Cut;

/* The kind of the symbol at `*at`, which is moved past it. */
static inline int next_kind(const Stems *stems, const char *text, size_t size, size_t *at) {
    size_t after = *at;
    if (stems->begins_tag[(uint8_t)text[*at]]) {
        uint16_t tag = next_symbol(&stems->tags, text, size, &after);
        if (tag != OTHER_SYMBOL) return *at = after, stems->kinds[tag];
    }
    return ++*at, LETTER;
}

/* False for a text without a word class, which is left to Python. */
static bool cut_text(const Stems *stems, Cut *cut) {
    bool has_class = false, formed = false;
    for (size_t at = 0, from = 0; at < cut->size; from = at) {
        int kind = next_kind(stems, cut->text, cut->size, &at);
        formed |= kind == FORMATION_TAG;
        if (kind == CLASS_TAG) {
            has_class = true;
            cut->front_size = from;
            cut->formed = formed;
        }
    }
    return has_class;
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
static PyObject *ending_of(Stems *stems, const char *text, size_t size) {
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
        *slot = (KnownEnding){Py_NewRef(ending), memcpy(copy, text, size), size};
        free(old.text);
        Py_XDECREF(old.ending);
    }
    return ending;
}

/* The front without its tags; NULL, with no error set, if it is one for Python. */
static PyObject *letters_of(const Stems *stems, const Cut *cut) {
    char letters[LONGEST_INPUT];
    size_t size = 0;
    if (cut->front_size > sizeof letters) return NULL;
    for (size_t at = 0; at < cut->front_size;)
        if (next_kind(stems, cut->text, cut->front_size, &at) == LETTER) {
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
