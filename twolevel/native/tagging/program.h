/* A tagger's rules and a word's readings, as native_rules.py lays them out. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../python_api.h"

typedef uint64_t Bits;

/* Four literals that must all hold: so many that most tests are one term, with no branch inside.
 * `turns` is -1 for a negated literal, else 0. Spare ones negate the empty column. */
enum { TERM_SIZE = 4 };
enum { GOES_ON, ENDS_ALTERNATIVE, ENDS_TEST };
typedef struct { int16_t columns[TERM_SIZE], turns[TERM_SIZE], end; } Term;

/* Some of what a rule needs, small enough for all of them to stay in the nearest cache. */
typedef struct {
    Term term;        /* for one word */
    int16_t needs[2]; /* columns in which its searches must find a word, or -1 */
} Gate;

typedef int32_t Test; /* its first term */
typedef struct { int32_t first, length; } Span;
typedef struct { int32_t start, stop, step; } Way;

typedef struct {
    Test test, over, until;
    int32_t finds_edge, negated, chained, is_single;
    Way ways[2];
} Condition;

enum { SWITCHES, AGREES, NAMES, JOINS, SETTLES };

typedef struct {
    int32_t kind, names_class;
    Test source, possible, target, taking; /* a word that fails `possible` is left alone */
    int32_t own_role, partner_role;        /* atoms, or -1 */
    Span points;
    int32_t partner; /* a condition; the rule's own follow it */
    int32_t condition_count;
} Rule;

typedef struct { Test test, possible; int32_t pos; } Offer;
typedef struct { double least; int64_t atom; } Threshold;

typedef struct {
    double weight;
    Bits offers; /* one for each that led to it; 0 for a word's own reading */
    int32_t index, lemma, pos, unused;
    Bits bits[]; /* a bit for each atom, then properties, then points */
} Reading;

/* The items of the tuple that stands for a word. READINGS begins with the atoms of all of them
 * together. SPELLING is the word as it was looked up. Its distinct lemmas come last. */
enum { TEXT, ANALYSES, IS_TRUNCATED, READINGS, FACTS, SPELLING, LEMMAS };

enum { CHOSEN, ALLOWED, ANY, COLUMN_KINDS }; /* See columns.h. */

/* The rows of `Program.constants`, and the names of attributes and methods. */
enum { FRAME_ATOMS, OFFERED_ATOMS, FIRST_ATOMS, CAPITALISED_ATOMS, CAPITALS_ATOMS, LEMMA_ATOMS, LOWERED_ATOMS,
       ASKED_ATOMS, /* for each kind of columns, those that any rule reads */
       CONSTANT_COUNT = ASKED_ATOMS + COLUMN_KINDS };
enum { WORD_NAME, WEIGHT_NAME, LEMMA_NAME, POS_NAME, FEATURES_NAME, CASEFOLD, IS_UPPER, IS_LOWER, NAME_COUNT };

enum { CELL_SLOTS = 1 << 13 };
typedef struct { PyObject *features, *cell; int32_t kind; } CellSlot;

typedef struct {
    PyObject_HEAD
    PyObject *arguments; /* owns the tables */
    const Rule *rules;
    const Gate *gates;
    const Condition *conditions;
    const Term *terms;
    const Offer *offers;
    const Threshold *gaps, *weights;
    const Bits *constants;
    int32_t rule_count, offer_count, gap_count, weight_count;
    int width, property_width, record_size; /* the widths are in Bits */
    int dropped, asks_for_tags;
    double offered_weight, capital_weight;
    PyObject *class_numbers, *names[NAME_COUNT];
    CellSlot *cells;
} Program;

static inline bool has_atom(const Bits *bits, int32_t atom) { return bits[atom / 64] >> atom % 64 & 1; }

static inline void add_atom(Bits *bits, int64_t atom) {
    if (atom >= 0) bits[atom / 64] |= (Bits)1 << atom % 64;
}

static inline void add_atoms(const Program *p, Bits *bits, const Bits *more) {
    for (int i = 0; i < p->width; i++) bits[i] |= more[i];
}

static inline const Bits *constant(const Program *p, int row) { return p->constants + row * p->width; }
static inline PyObject *name(const Program *p, int number) { return p->names[number]; }

/* For a reading with the facts of its word. Only the first columns say anything of a reading. */
static inline bool reading_passes(const Program *p, Test test, const Bits *bits, const Bits *own) {
    bool all = true;
    for (const Term *term = p->terms + test;; term++) {
        for (int n = 0; n < TERM_SIZE; n++) {
            const uint32_t is_atom = term->columns[n] < 64 * p->width, atom = is_atom * (uint32_t)term->columns[n];
            all &= (((bits[atom / 64] | own[atom / 64]) >> atom % 64 & is_atom) ^ (Bits)term->turns[n]) & 1;
        }
        if (term->end == ENDS_TEST || (term->end && all)) return all;
        all |= term->end != GOES_ON;
    }
}

static inline size_t facts_size(const Program *p) { return (size_t)p->width * sizeof(Bits); }

/* NULL, with an exception, unless these are bytes of this size. */
static inline const Bits *bits_in(PyObject *bytes, size_t size) {
    char *data;
    Py_ssize_t length;
    if (!bytes || PyBytes_AsStringAndSize(bytes, &data, &length) < 0) return NULL;
    if ((size_t)length == size) return (const Bits *)data;
    PyErr_SetString(PyExc_ValueError, "these facts are not of this tagger");
    return NULL;
}

/* Takes the reference to the bytes, which may be NULL after an error. */
static inline bool add_packed(const Program *p, Bits *bits, PyObject *bytes) {
    const Bits *more = bits_in(bytes, facts_size(p));
    if (more) add_atoms(p, bits, more);
    Py_XDECREF(bytes);
    return more != NULL;
}

/* What a mapping has for some facts, whose reference it takes. */
static inline PyObject *atoms_for(PyObject *facts, PyObject *atoms) {
    PyObject *bits = facts ? PyObject_GetItem(atoms, facts) : NULL;
    Py_XDECREF(facts);
    return bits;
}

typedef struct {
    const Bits *all, *own;
    const char *records;
    int32_t count;
} Unpacked;

static inline bool unpack(const Program *p, PyObject *word, Unpacked *out) {
    PyObject *readings = word ? PyTuple_GetItem(word, READINGS) : NULL;
    char *data;
    Py_ssize_t length, head = (Py_ssize_t)facts_size(p);
    if (!readings || PyBytes_AsStringAndSize(readings, &data, &length) < 0) return false;
    if (length <= head || length > INT32_MAX) {
        PyErr_SetString(PyExc_ValueError, "a word has no readings, or too many");
        return false;
    }
    *out = (Unpacked){(const Bits *)data, bits_in(PyTuple_GetItem(word, FACTS), facts_size(p)),
                      data + head, (int32_t)(length - head) / p->record_size};
    if (out->own && !out->count) PyErr_SetString(PyExc_ValueError, "a word has half a reading");
    return out->own && out->count;
}
