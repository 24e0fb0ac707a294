/* facts.py in C, for a known word in a sentence whose capitals count. */
#pragma once

#include "candidates.h"

/* The items of a tuple of mappings. Each gives bits, but ENDING_LENGTHS a tuple for a last letter;
 * LEMMA_FACTS is asked only for the keys of NOTABLE_LEMMAS. */
enum { WORD_FACTS, ENDING_FACTS, ENDING_LENGTHS, NOTABLE_LEMMAS, LEMMA_FACTS, TABLE_COUNT };

/* 1 or 0; -1 on an error. */
static int is_true(PyObject *answer) {
    int is_so = answer ? answer == Py_True : -1;
    Py_XDECREF(answer);
    return is_so;
}

/* `text[:1].isupper()` or `.islower()`. */
static int begins(const Program *p, PyObject *text, int method) {
    const Py_ssize_t length = PyUnicode_GetLength(text);
    if (length <= 0) return (int)length;
    const Py_UCS4 first = PyUnicode_ReadChar(text, 0), a = method == IS_UPPER ? 'A' : 'a';
    if (first < 0x80) return first >= a && first < a + 26;
    PyObject *letter = PyUnicode_FromOrdinal((int)first);
    int is_so = letter ? is_true(PyObject_CallMethodObjArgs(letter, name(p, method), NULL)) : -1;
    Py_XDECREF(letter);
    return is_so;
}

/* Adds the bits that a dict has for a key, if it has any. */
static bool add_listed(const Program *p, Bits *facts, PyObject *table, PyObject *key) {
    PyObject *listed = key ? PyDict_GetItemWithError(table, key) : NULL;
    const Bits *bits = listed ? bits_in(listed, facts_size(p)) : NULL;
    if (bits) add_atoms(p, facts, bits);
    return !PyErr_Occurred();
}

static bool add_spelling(const Program *p, Bits *facts, PyObject *text, PyObject *tables) {
    PyObject *folded = PyObject_CallMethodObjArgs(text, name(p, CASEFOLD), NULL);
    const Py_ssize_t size = folded ? PyUnicode_GetLength(folded) : -1;
    bool is_well = size >= 0 && add_listed(p, facts, PyTuple_GetItem(tables, WORD_FACTS), folded);
    PyObject *last = is_well && size ? PyUnicode_Substring(folded, size - 1, size) : NULL;
    PyObject *lengths = last ? PyDict_GetItemWithError(PyTuple_GetItem(tables, ENDING_LENGTHS), last) : NULL;
    for (Py_ssize_t n = 0; is_well && lengths && n < PyTuple_Size(lengths); n++) {
        const Py_ssize_t length = PyLong_AsSsize_t(PyTuple_GetItem(lengths, n));
        PyObject *ending = PyUnicode_Substring(folded, length < size ? size - length : 0, size);
        is_well = add_listed(p, facts, PyTuple_GetItem(tables, ENDING_FACTS), ending);
        Py_XDECREF(ending);
    }
    Py_XDECREF(last);
    Py_XDECREF(folded);
    return !PyErr_Occurred();
}

static bool add_lemma_facts(Candidates *c, PyObject *Py_UNUSED(analysis), PyObject *lemma, Bits *facts) {
    const Program *p = c->program;
    int is_notable = PySequence_Contains(PyTuple_GetItem(c->source, NOTABLE_LEMMAS), lemma);
    if (is_notable < 0 ||
        (is_notable && !add_packed(p, facts, PyObject_GetItem(PyTuple_GetItem(c->source, LEMMA_FACTS), lemma))))
        return false;
    int is_own = PyObject_RichCompareBool(lemma, c->text, Py_EQ);
    int is_lowered = !is_own && c->is_capitalised ? begins(p, lemma, IS_LOWER) : 0;
    if (is_own > 0 || is_lowered > 0) add_atoms(p, facts, constant(p, is_own ? LEMMA_ATOMS : LOWERED_ATOMS));
    return is_own >= 0 && is_lowered >= 0;
}

/* Whether the analysis reads a capitalised word as one with a small letter; -1 on an error. */
static int is_lowered(const Program *p, PyObject *analysis) {
    PyObject *word = PyObject_GetAttr(analysis, name(p, WORD_NAME));
    PyObject *lemma = word ? PyObject_GetAttr(analysis, name(p, LEMMA_NAME)) : NULL;
    int is_so = lemma ? begins(p, word, IS_UPPER) : -1;
    if (is_so > 0) is_so = begins(p, lemma, IS_LOWER);
    Py_XDECREF(word);
    Py_XDECREF(lemma);
    return is_so;
}

static bool weigh(Candidates *c, bool forgives_capital) {
    const Program *p = c->program;
    for (Py_ssize_t n = 0; n < PyTuple_Size(c->analyses); n++) {
        PyObject *analysis = PyTuple_GetItem(c->analyses, n);
        int lowered = forgives_capital ? is_lowered(p, analysis) : 0;
        PyObject *weight = lowered < 0 ? NULL : PyObject_GetAttr(analysis, name(p, WEIGHT_NAME));
        bool is_well = set_weight(c, n, weight, lowered ? p->capital_weight : 0);
        Py_XDECREF(weight);
        if (!is_well) return false;
    }
    return true;
}

static bool describe(Candidates *c, bool is_first) {
    const Program *p = c->program;
    c->is_capitalised = begins(p, c->text, IS_UPPER);
    if (c->is_capitalised < 0) return false;
    int is_upper = c->is_capitalised || is_first
                       ? is_true(PyObject_CallMethodObjArgs(c->text, name(p, IS_UPPER), NULL)) : 0;
    if (is_upper < 0 || !weigh(c, is_first && !is_upper)) return false;
    for (int32_t n = 0; n < p->weight_count; n++)
        if (c->least > p->weights[n].least) add_atom(c->own, p->weights[n].atom);
    if (is_first) add_atoms(p, c->own, constant(p, FIRST_ATOMS));
    if (c->is_capitalised) add_atoms(p, c->own, constant(p, CAPITALISED_ATOMS));
    if (c->is_capitalised && is_upper) add_atoms(p, c->own, constant(p, CAPITALS_ATOMS));
    return add_spelling(p, c->own, c->text, c->source);
}

static PyObject *program_known_word(Program *self, PyObject *arguments) {
    Candidates c = {.program = self, .add_facts = add_lemma_facts};
    int is_first, is_lean;
    if (!PyArg_ParseTuple(arguments, "UO!ppO!OO!", &c.text, &PyTuple_Type, &c.analyses, &is_first, &is_lean,
                          &PyTuple_Type, &c.source, &c.cell, &PyDict_Type, &c.shared) ||
        !PyTuple_GetItem(c.source, TABLE_COUNT - 1))
        return NULL;
    return finished(&c, begin(&c) && describe(&c, is_first), is_lean, false);
}

/* For any other word, Python gives the weights and the facts. */
static bool add_given_facts(Candidates *c, PyObject *analysis, PyObject *Py_UNUSED(lemma), Bits *facts) {
    return add_packed(c->program, facts, atoms_for(PyObject_CallFunctionObjArgs(c->source, analysis, NULL), c->atoms));
}

static PyObject *program_word(Program *self, PyObject *arguments) {
    Candidates c = {.program = self, .add_facts = add_given_facts};
    PyObject *weights, *own;
    int is_lean, is_truncated;
    if (!PyArg_ParseTuple(arguments, "UO!pp(O!OO)OOO!", &c.text, &PyTuple_Type, &c.analyses, &is_lean,
                          &is_truncated, &PyList_Type, &weights, &own, &c.source, &c.atoms, &c.cell,
                          &PyDict_Type, &c.shared))
        return NULL;
    bool is_well = begin(&c) && add_packed(self, c.own, PyObject_GetItem(c.atoms, own));
    for (Py_ssize_t n = 0; is_well && n < PyTuple_Size(c.analyses); n++)
        is_well = set_weight(&c, n, PyList_GetItem(weights, n), 0);
    return finished(&c, is_well, is_lean, is_truncated);
}
