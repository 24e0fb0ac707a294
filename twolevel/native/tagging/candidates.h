/* candidates.py in C: from a word's analyses to the readings that the rules choose among. */
#pragma once

#include "program.h"

typedef struct {
    Program *program;
    PyObject *analyses;             /* a tuple */
    PyObject *reading_facts, *cell; /* functions */
    PyObject *atoms;                /* a mapping from facts to their bits */
    PyObject *lemmas;               /* an owned list */
    const Bits *own;
    char *records; /* owned */
    int32_t count, room;
} Candidates;

static inline Reading *record(const Candidates *c, int32_t number) {
    return (Reading *)(c->records + (size_t)number * (size_t)c->program->record_size);
}

/* Moves the records. One more always stays free, for sorting. */
static Reading *new_record_in(Candidates *c) {
    if (c->count + 1 >= c->room) {
        bool fits = c->room < INT32_MAX / 4 / c->program->record_size;
        c->room = fits ? 2 * c->room + 16 : c->room;
        char *records = fits ? PyMem_Realloc(c->records, (size_t)(c->room * c->program->record_size)) : NULL;
        if (!records) return PyErr_NoMemory(), NULL;
        c->records = records;
    }
    return record(c, c->count++);
}

/* The bits of a word class with an analysis's features. They last until Python runs again. */
static const Bits *cell_bits(Candidates *c, int32_t pos, int32_t index) {
    Program *p = c->program;
    PyObject *features = PyObject_GetAttr(PyTuple_GetItem(c->analyses, index), p->features_name);
    if (!features) return NULL;
    const uint64_t hash = ((uint64_t)(uintptr_t)features + (uint64_t)pos) * UINT64_C(0x9E3779B97F4A7C15);
    CellSlot *slot = p->cells + (hash >> 40) % CELL_SLOTS;
    const size_t size = (size_t)p->record_size - sizeof(Reading);
    if (slot->features == features && slot->pos == pos) {
        Py_DECREF(features);
        return bits_in(slot->packed, size);
    }
    PyObject *packed = PyObject_CallFunction(c->cell, "iO", (int)pos, features);
    CellSlot old = {features, NULL, 0};
    if (packed) old = *slot, *slot = (CellSlot){features, packed, pos};
    Py_XDECREF(old.features);
    Py_XDECREF(old.packed);
    return packed ? bits_in(slot->packed, size) : NULL;
}

static bool read_class(const Program *p, PyObject *analysis, int32_t *pos) {
    PyObject *name = PyObject_GetAttr(analysis, p->pos_name);
    PyObject *number = name ? PyObject_GetItem(p->class_numbers, name) : NULL;
    *pos = number ? (int32_t)PyLong_AsLong(number) : -1;
    Py_XDECREF(name);
    Py_XDECREF(number);
    return *pos >= 0;
}

/* The lemma's place among the word's distinct ones, to which a new one is added; else -1. */
static int32_t lemma_number(Candidates *c, PyObject *analysis) {
    PyObject *lemma = PyObject_GetAttr(analysis, c->program->lemma_name);
    if (!lemma) return -1;
    Py_ssize_t number = 0, count = PyList_Size(c->lemmas);
    int is_same = 0;
    while (number < count && !(is_same = PyObject_RichCompareBool(PyList_GetItem(c->lemmas, number), lemma, Py_EQ)))
        number++;
    if (is_same < 0 || (!is_same && PyList_Append(c->lemmas, lemma) < 0)) number = -1;
    Py_DECREF(lemma);
    return (int32_t)number;
}

/* `facts` has those of each lemma so far, or with `asks_for_tags` those of each analysis. */
static bool add_reading(Candidates *c, int32_t index, double gap, PyObject *facts) {
    const Program *p = c->program;
    PyObject *analysis = PyTuple_GetItem(c->analyses, index);
    int32_t pos, lemma = lemma_number(c, analysis), kind = p->asks_for_tags ? index : lemma;
    if (lemma < 0 || !read_class(p, analysis, &pos)) return false;
    if (kind == PyList_Size(facts)) {
        PyObject *more = atoms_for(PyObject_CallFunctionObjArgs(c->reading_facts, analysis, NULL), c->atoms);
        int status = more ? PyList_Append(facts, more) : -1;
        Py_XDECREF(more);
        if (status < 0) return false;
    }
    const Bits *of_lemma = bits_in(PyList_GetItem(facts, kind), facts_size(p));
    Reading *reading = of_lemma ? new_record_in(c) : NULL;
    const Bits *cell = reading ? cell_bits(c, pos, index) : NULL;
    if (!cell) return false;
    reading->weight = gap, reading->index = index, reading->lemma = lemma;
    reading->pos = pos, reading->is_offered = false;
    memcpy(reading->bits, cell, (size_t)p->record_size - sizeof(Reading));
    for (int i = 0; i < p->width; i++) reading->bits[i] |= of_lemma[i];
    for (int32_t n = 0; n < p->gap_count; n++)
        if (gap > p->gaps[n].least) add_atom(reading->bits, p->gaps[n].atom);
    return true;
}

/* Moves the last reading behind those that weigh no more. */
static void sort_in(Candidates *c) {
    const size_t size = (size_t)c->program->record_size;
    int32_t last = c->count - 1, place = last;
    while (place && record(c, place - 1)->weight > record(c, last)->weight) place--;
    if (place == last) return;
    memmove(record(c, place + 1), record(c, place), (size_t)(c->count - place) * size);
    memcpy(record(c, place), record(c, c->count), size);
}

static bool add_readings(Candidates *c, PyObject *weights, double best) {
    PyObject *facts = PyList_New(0);
    for (int32_t index = 0; facts && index < PyTuple_Size(c->analyses); index++) {
        PyObject *item = PyList_GetItem(weights, index);
        double weight = item ? PyFloat_AsDouble(item) : -1;
        if ((weight == -1 && PyErr_Occurred()) || !add_reading(c, index, weight - best, facts)) Py_CLEAR(facts);
        else sort_in(c);
    }
    Py_XDECREF(facts);
    return !PyErr_Occurred();
}

static void gather_atoms(const Candidates *c, Bits *all) {
    memset(all, 0, facts_size(c->program));
    for (int32_t n = 0; n < c->count; n++)
        for (int i = 0; i < c->program->width; i++) all[i] |= record(c, n)->bits[i];
}

static void drop_readings(Candidates *c) {
    int32_t kept = 0;
    for (int32_t n = 0; n < c->count; n++)
        if (!reading_passes(c->program, c->program->dropped, record(c, n)->bits, c->own) && kept++ != n)
            memcpy(record(c, kept - 1), record(c, n), (size_t)c->program->record_size);
    if (kept) c->count = kept;
}

static bool offer_like(Candidates *c, int32_t number, int32_t pos) {
    const Program *p = c->program;
    Reading *offered = new_record_in(c);
    if (!offered) return false;
    memcpy(offered, record(c, number), (size_t)p->record_size);
    const Bits *cell = cell_bits(c, offered->pos, offered->index);
    if (!cell) return false;
    for (int i = 0; i < p->width; i++) offered->bits[i] &= ~cell[i];
    if (!(cell = cell_bits(c, pos, offered->index))) return false;
    for (int i = 0; i < p->width; i++) offered->bits[i] |= cell[i];
    memcpy(offered->bits + p->width, cell + p->width, (size_t)p->record_size - sizeof(Reading) - facts_size(p));
    add_atom(offered->bits, p->offered_atom);
    offered->weight += p->offered_weight, offered->pos = pos, offered->is_offered = true;
    return true;
}

/* `all` has the atoms of the word's own readings. */
static bool offer_readings(Candidates *c, const Bits *all) {
    const Program *p = c->program;
    for (const Offer *offer = p->offers; offer < p->offers + p->offer_count; offer++) {
        bool is_open = reading_passes(p, offer->possible, all, c->own);
        for (int32_t n = 0; is_open && n < c->count; n++) is_open = record(c, n)->pos != offer->pos;
        for (int32_t n = 0, count = c->count; is_open && n < count; n++)
            if (reading_passes(p, offer->test, record(c, n)->bits, c->own) && !offer_like(c, n, offer->pos))
                return false;
    }
    return true;
}

/* The item READINGS of a word. */
static PyObject *packed_readings(Candidates *c, PyObject *weights, double best) {
    const size_t head = facts_size(c->program);
    Bits *all = PyMem_Malloc(head);
    PyObject *packed = all ? NULL : PyErr_NoMemory();
    if (all && add_readings(c, weights, best)) {
        gather_atoms(c, all);
        drop_readings(c);
        if (offer_readings(c, all))
            packed = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)head + c->count * c->program->record_size);
    }
    if (packed) {
        gather_atoms(c, (Bits *)PyBytes_AsString(packed));
        memcpy(PyBytes_AsString(packed) + head, c->records, (size_t)(c->count * c->program->record_size));
    }
    PyMem_Free(all);
    return packed;
}

/* Words of one kind share their readings. Takes the reference. */
static PyObject *shared(PyObject *readings, PyObject *groups) {
    PyObject *known = readings ? PyDict_GetItemWithError(groups, readings) : NULL;
    if (known) Py_INCREF(known);
    else if (!PyErr_Occurred() && PyDict_SetItem(groups, readings, readings) == 0) return readings;
    Py_XDECREF(readings);
    return known;
}

static PyObject *program_candidates(Program *self, PyObject *arguments) {
    Candidates c = {.program = self};
    PyObject *weights, *own, *groups, *result = NULL;
    double best;
    if (!PyArg_ParseTuple(arguments, "O!O!dOOOOO!", &PyTuple_Type, &c.analyses, &PyList_Type, &weights,
                          &best, &own, &c.reading_facts, &c.atoms, &c.cell, &PyDict_Type, &groups) ||
        !PyTuple_GetItem(c.analyses, 0) || !(c.lemmas = PyList_New(0)))
        return NULL;
    c.own = bits_in(own = PyObject_GetItem(c.atoms, own), facts_size(self));
    PyObject *readings = c.own ? shared(packed_readings(&c, weights, best), groups) : NULL;
    PyObject *word = readings ? PyObject_GetAttr(PyTuple_GetItem(c.analyses, 0), self->word_name) : NULL;
    PyObject *lemmas = word && PyList_Append(c.lemmas, word) == 0 ? PyList_AsTuple(c.lemmas) : NULL;
    if (lemmas) result = PyTuple_Pack(3, readings, own, lemmas);
    Py_XDECREF(lemmas);
    Py_XDECREF(word);
    Py_XDECREF(own);
    Py_XDECREF(readings);
    Py_DECREF(c.lemmas);
    PyMem_Free(c.records);
    return result;
}
