/* A tagger's rules and a word's readings, as native_rules.py lays them out. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../python_api.h"

typedef uint64_t Bits;

/* A place in `Program.tests`. There stands the number of alternatives, and for each the number of
 * its literals and then those. A literal is twice a column, plus 1 if it is negated. */
typedef int32_t Test;
typedef struct { int32_t first, length; } Span;
typedef struct { int32_t start, stop, step; } Way;

typedef struct {
    Test test, over, until;
    int32_t finds_edge, negated, chained;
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
    int32_t index, lemma, pos, is_offered;
    Bits bits[]; /* a bit for each atom, then properties, then points */
} Reading;

/* The items of the tuple that stands for a word. READINGS begins with the atoms of all of them
 * together. LEMMAS ends with the word as it was looked up. */
enum { TEXT, ANALYSES, IS_TRUNCATED, READINGS, FACTS, LEMMAS, WORD_SIZE };

/* The rows of `Program.constants`, and the names of attributes and methods. */
enum { FRAME_ATOMS, OFFERED_ATOMS, FIRST_ATOMS, CAPITALISED_ATOMS, CAPITALS_ATOMS, LEMMA_ATOMS, LOWERED_ATOMS, CONSTANT_COUNT };
enum { WORD_NAME, WEIGHT_NAME, LEMMA_NAME, POS_NAME, FEATURES_NAME, CASEFOLD, IS_UPPER, IS_LOWER, NAME_COUNT };

enum { CELL_SLOTS = 1 << 13 };
typedef struct { PyObject *features, *packed; int32_t pos; } CellSlot;

typedef struct {
    PyObject_HEAD
    PyObject *arguments; /* owns the tables */
    const Rule *rules;
    const Condition *conditions;
    const int32_t *tests;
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
    const int32_t *at = p->tests + test;
    for (int32_t alternatives = *at++; alternatives--;) {
        const int32_t *end = at + 1 + *at;
        for (at++; at < end; at++) {
            int32_t atom = *at / 2;
            bool holds = atom < 64 * p->width && (has_atom(bits, atom) | has_atom(own, atom));
            if (holds == (*at & 1)) break;
        }
        if (at == end) return true;
        at = end;
    }
    return false;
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
