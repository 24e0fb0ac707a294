/* candidates.py in C: from a word's analyses to the readings that the rules choose among. */
#pragma once

#include "program.h"

typedef struct Candidates {
    Program *program;
    PyObject *text, *analyses; /* a tuple */
    PyObject *cell, *shared;   /* a function, and a dict of the bytes that words have in common */
    bool (*add_facts)(struct Candidates *, PyObject *analysis, PyObject *lemma, Bits *facts);
    PyObject *source, *atoms; /* for `add_facts` */
    int is_capitalised;
    double least;
    /* The rest is owned. `all` and `of_kind` lie behind `own`, and `weights` behind those. */
    PyObject *lemmas; /* a list */
    Bits *own, *all, *of_kind;
    double *weights;
    char *records;
    int32_t count, room, kind_count;
} Candidates;

static bool begin(Candidates *c) {
    const size_t size = (size_t)PyTuple_Size(c->analyses), width = (size_t)c->program->width;
    if (!PyTuple_GetItem(c->analyses, 0) || !(c->lemmas = PyList_New(0))) return false;
    if (!(c->own = PyMem_Calloc(size + 2, (width + 1) * sizeof(Bits)))) return PyErr_NoMemory(), false;
    c->all = c->own + width, c->of_kind = c->all + width;
    c->weights = (double *)(c->of_kind + size * width);
    return true;
}

static bool set_weight(Candidates *c, Py_ssize_t index, PyObject *number, double less) {
    const double weight = number ? PyFloat_AsDouble(number) : -1;
    if (weight == -1 && PyErr_Occurred()) return false;
    c->weights[index] = weight - less;
    if (!index || weight - less < c->least) c->least = weight - less;
    return true;
}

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

/* What `NativeRules.cell` gives. It takes the reference to `features`. */
static PyObject *cell_of(Candidates *c, int32_t kind, PyObject *features) {
    if (!features) return NULL;
    const uint64_t hash = ((uint64_t)(uintptr_t)features + (uint64_t)kind) * UINT64_C(0x9E3779B97F4A7C15);
    CellSlot *slot = c->program->cells + (hash >> 40) % CELL_SLOTS, spent = {features, NULL, 0};
    const bool is_known = slot->features == features && slot->kind == kind;
    PyObject *cell = is_known ? Py_NewRef(slot->cell) : PyObject_CallFunction(c->cell, "iO", (int)kind, features);
    if (cell && !is_known) spent = *slot, *slot = (CellSlot){features, Py_NewRef(cell), kind};
    Py_XDECREF(spent.features);
    Py_XDECREF(spent.cell);
    return cell;
}

static inline const Bits *bits_of(const Program *p, PyObject *cell) {
    return bits_in(cell ? PyTuple_GetItem(cell, 0) : NULL, (size_t)p->record_size - sizeof(Reading));
}

/* The cell of an analysis, once it has been through these offers. */
static PyObject *cell_after(Candidates *c, int32_t index, int32_t pos, Bits offers) {
    PyObject *analysis = PyTuple_GetItem(c->analyses, index), *cell = NULL;
    PyObject *features = PyObject_GetAttr(analysis, name(c->program, FEATURES_NAME));
    if (!offers) return cell_of(c, pos, features);
    for (int32_t n = 0; features && offers; n++, offers >>= 1) {
        if (!(offers & 1)) continue;
        Py_XDECREF(cell);
        cell = cell_of(c, ~n, features);
        features = cell ? Py_XNewRef(PyTuple_GetItem(cell, 1)) : NULL;
    }
    if (!features) Py_CLEAR(cell);
    Py_XDECREF(features);
    return cell;
}

static bool read_class(const Program *p, PyObject *analysis, int32_t *pos) {
    PyObject *class = PyObject_GetAttr(analysis, name(p, POS_NAME));
    PyObject *number = class ? PyObject_GetItem(p->class_numbers, class) : NULL;
    *pos = number ? (int32_t)PyLong_AsLong(number) : -1;
    Py_XDECREF(class);
    Py_XDECREF(number);
    return *pos >= 0;
}

/* The lemma's place among the word's distinct ones, to which a new one is added; else -1. */
static int32_t lemma_number(Candidates *c, PyObject *analysis) {
    PyObject *lemma = PyObject_GetAttr(analysis, name(c->program, LEMMA_NAME));
    if (!lemma) return -1;
    Py_ssize_t number = 0, count = PyList_Size(c->lemmas);
    int is_same = 0;
    while (number < count && !(is_same = PyObject_RichCompareBool(PyList_GetItem(c->lemmas, number), lemma, Py_EQ)))
        number++;
    if (is_same < 0 || (!is_same && PyList_Append(c->lemmas, lemma) < 0)) number = -1;
    Py_DECREF(lemma);
    return (int32_t)number;
}

/* Readings of one lemma have the same facts, unless the rules ask for tags. */
static bool add_reading(Candidates *c, int32_t index) {
    const Program *p = c->program;
    const double gap = c->weights[index] - c->least;
    PyObject *analysis = PyTuple_GetItem(c->analyses, index);
    int32_t pos, lemma = lemma_number(c, analysis), kind = p->asks_for_tags ? index : lemma;
    if (lemma < 0 || !read_class(p, analysis, &pos)) return false;
    Bits *of_kind = c->of_kind + (size_t)kind * (size_t)p->width;
    if (kind == c->kind_count && !c->add_facts(c, analysis, PyList_GetItem(c->lemmas, lemma), of_kind)) return false;
    c->kind_count += kind == c->kind_count;
    Reading *reading = new_record_in(c);
    PyObject *cell = reading ? cell_after(c, index, pos, 0) : NULL;
    const Bits *bits = bits_of(p, cell);
    if (bits) memcpy(reading->bits, bits, (size_t)p->record_size - sizeof(Reading));
    Py_XDECREF(cell);
    if (!bits) return false;
    reading->weight = gap, reading->index = index, reading->lemma = lemma;
    reading->pos = pos, reading->offers = 0, reading->unused = 0;
    add_atoms(p, reading->bits, of_kind);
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

static void gather_atoms(const Candidates *c, Bits *all) {
    memset(all, 0, facts_size(c->program));
    for (int32_t n = 0; n < c->count; n++) add_atoms(c->program, all, record(c, n)->bits);
}

static void drop_readings(Candidates *c) {
    int32_t kept = 0;
    for (int32_t n = 0; n < c->count; n++)
        if (!reading_passes(c->program, c->program->dropped, record(c, n)->bits, c->own) && kept++ != n)
            memcpy(record(c, kept - 1), record(c, n), (size_t)c->program->record_size);
    if (kept) c->count = kept;
}

static bool offer_like(Candidates *c, int32_t model, const Offer *offer) {
    const Program *p = c->program;
    Reading *copy = new_record_in(c);
    if (!copy) return false;
    memcpy(copy, record(c, model), (size_t)p->record_size);
    PyObject *old_cell = cell_after(c, copy->index, copy->pos, copy->offers);
    const Bits *old = bits_of(p, old_cell);
    copy->weight += p->offered_weight, copy->pos = offer->pos, copy->offers |= (Bits)1 << (offer - p->offers);
    PyObject *cell = old ? cell_after(c, copy->index, copy->pos, copy->offers) : NULL;
    const Bits *bits = bits_of(p, cell);
    if (bits) {
        for (int i = 0; i < p->width; i++)
            copy->bits[i] = (copy->bits[i] & ~old[i]) | bits[i] | constant(p, OFFERED_ATOMS)[i];
        memcpy(copy->bits + p->width, bits + p->width, (size_t)p->record_size - sizeof(Reading) - facts_size(p));
    }
    Py_XDECREF(old_cell);
    Py_XDECREF(cell);
    return bits != NULL;
}

static bool offer_readings(Candidates *c) {
    const Program *p = c->program;
    for (const Offer *offer = p->offers; offer < p->offers + p->offer_count; offer++) {
        bool is_open = reading_passes(p, offer->possible, c->all, c->own);
        for (int32_t n = 0; is_open && n < c->count; n++) is_open = record(c, n)->pos != offer->pos;
        for (int32_t n = 0, count = c->count; is_open && n < count; n++)
            if (reading_passes(p, offer->test, record(c, n)->bits, c->own) && !offer_like(c, n, offer))
                return false;
    }
    return true;
}

/* The item READINGS of a word. */
static PyObject *packed_readings(Candidates *c) {
    for (int32_t index = 0; index < PyTuple_Size(c->analyses); index++) {
        if (!add_reading(c, index)) return NULL;
        sort_in(c);
    }
    gather_atoms(c, c->all);
    drop_readings(c);
    if (!offer_readings(c)) return NULL;
    const size_t head = facts_size(c->program), size = (size_t)(c->count * c->program->record_size);
    PyObject *packed = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(head + size));
    if (packed) {
        gather_atoms(c, (Bits *)PyBytes_AsString(packed));
        memcpy(PyBytes_AsString(packed) + head, c->records, size);
    }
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

static PyObject *new_word(Candidates *c, PyObject **items) {
    const Py_ssize_t size = LEMMAS + PyList_Size(c->lemmas);
    PyObject *word = PyTuple_New(size);
    for (Py_ssize_t n = 0; word && n < size; n++)
        PyTuple_SetItem(word, n, Py_NewRef(n < LEMMAS ? items[n] : PyList_GetItem(c->lemmas, n - LEMMAS)));
    return word;
}

/* The word, if all is well. It frees what `c` owns. */
static PyObject *finished(Candidates *c, bool is_well, bool is_lean, bool is_truncated) {
    const Program *p = c->program;
    PyObject *items[LEMMAS] = {c->text, is_lean ? Py_None : c->analyses, is_truncated ? Py_True : Py_False};
    is_well = is_well && (items[READINGS] = shared(packed_readings(c), c->shared)) &&
              (items[FACTS] = shared(PyBytes_FromStringAndSize((char *)c->own, (Py_ssize_t)facts_size(p)), c->shared)) &&
              (items[SPELLING] = PyObject_GetAttr(PyTuple_GetItem(c->analyses, 0), name(p, WORD_NAME)));
    PyObject *word = is_well ? new_word(c, items) : NULL;
    for (int n = READINGS; n < LEMMAS; n++) Py_XDECREF(items[n]);
    Py_XDECREF(c->lemmas);
    PyMem_Free(c->own);
    PyMem_Free(c->records);
    return word;
}
