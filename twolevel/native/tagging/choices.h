/* What the chosen readings give: the methods of the same names in engine.py. */
#pragma once

#include "../binding.h"
#include "program.h"

static const Reading *numbered(const Program *p, PyObject *word, PyObject *number, Unpacked *unpacked) {
    if (!number || !unpack(p, word, unpacked)) return NULL;
    long n = PyLong_AsLong(number);
    if (n >= 0 && n < unpacked->count) return (const Reading *)(unpacked->records + n * p->record_size);
    if (!PyErr_Occurred()) PyErr_SetString(PyExc_IndexError, "the word has no such reading");
    return NULL;
}

static PyObject *program_index_if(Program *self, PyObject *arguments) {
    PyObject *word, *number;
    int test;
    Unpacked unpacked;
    if (!PyArg_ParseTuple(arguments, "OOi", &word, &number, &test)) return NULL;
    const Reading *reading = numbered(self, word, number, &unpacked);
    if (!reading) return NULL;
    if (!reading_passes(self, test, reading->bits, unpacked.own)) return Py_NewRef(Py_None);
    return PyLong_FromLong(reading->index);
}

typedef PyObject *(*Giver)(PyObject *word, const Reading *reading, Py_ssize_t place, PyObject **more);

static PyObject *for_each_choice(Program *p, PyObject *words, PyObject *numbers, Giver give, PyObject **more) {
    Py_ssize_t size = PyTuple_Size(words);
    PyObject *list = size < 0 ? NULL : PyList_New(size);
    for (Py_ssize_t place = 0; list && place < size; place++) {
        Unpacked unpacked;
        PyObject *word = PyTuple_GetItem(words, place);
        const Reading *reading = numbered(p, word, PyList_GetItem(numbers, place), &unpacked);
        PyObject *item = reading ? give(word, reading, place, more) : NULL;
        if (!item || PyList_SetItem(list, place, item) < 0) Py_CLEAR(list);
    }
    return list;
}

/* `more` has a tuple with an item for each word class. */
static PyObject *class_of(PyObject *Py_UNUSED(word), const Reading *reading, Py_ssize_t Py_UNUSED(place),
                          PyObject **more) {
    return Py_XNewRef(PyTuple_GetItem(more[0], reading->pos));
}

/* `more` says of each word class whether it is kept, and has the function for an offered lemma. */
static PyObject *lemma_of(PyObject *word, const Reading *reading, Py_ssize_t Py_UNUSED(place), PyObject **more) {
    PyObject *is_kept = PyTuple_GetItem(more[0], reading->pos);
    if (is_kept != Py_True) return is_kept ? Py_NewRef(Py_None) : NULL;
    PyObject *lemma = PyTuple_GetItem(word, LEMMAS + reading->lemma);
    if (!lemma || !reading->offers) return Py_XNewRef(lemma);
    return PyObject_CallFunctionObjArgs(more[1], PyTuple_GetItem(word, SPELLING), lemma, NULL);
}

enum { OFFERED, TOKEN_CLASS, TEXTS, STARTS, TOKEN_ARGUMENTS };

static PyObject *token_of(PyObject *word, const Reading *reading, Py_ssize_t place, PyObject **more) {
    PyObject *analyses = PyTuple_GetItem(word, ANALYSES), *token = NULL;
    PyObject *analysis = PyTuple_GetItem(analyses, reading->index);
    PyObject *text = analysis ? PyTuple_GetItem(more[TEXTS], place) : NULL;
    PyObject *start = text ? PyTuple_GetItem(more[STARTS], place) : NULL;
    if (!start) return NULL;
    if (reading->offers) {
        analyses = PyObject_CallFunction(more[OFFERED], "OiK", analyses, (int)reading->index,
                                         (unsigned long long)reading->offers);
        analysis = analyses ? PyTuple_GetItem(analyses, PyTuple_Size(analyses) - 1) : NULL;
    }
    PyObject *end = analysis ? PyLong_FromSsize_t(PyLong_AsSsize_t(start) + PyUnicode_GetLength(text)) : NULL;
    if (end && !PyErr_Occurred())
        token = new_named_tuple(more[TOKEN_CLASS], PyTuple_Pack(5, text, start, end, analysis, analyses));
    Py_XDECREF(end);
    if (reading->offers) Py_XDECREF(analyses);
    return token;
}

static PyObject *program_classes(Program *self, PyObject *arguments) {
    PyObject *words, *numbers, *names;
    if (!PyArg_ParseTuple(arguments, "OOO", &words, &numbers, &names)) return NULL;
    return for_each_choice(self, words, numbers, class_of, &names);
}

static PyObject *program_lemmas(Program *self, PyObject *arguments) {
    PyObject *words, *numbers, *more[2];
    if (!PyArg_ParseTuple(arguments, "OOOO", &words, &numbers, more, more + 1)) return NULL;
    return for_each_choice(self, words, numbers, lemma_of, more);
}

static PyObject *program_tokens(Program *self, PyObject *arguments) {
    PyObject *words, *numbers, *more[TOKEN_ARGUMENTS];
    if (!PyArg_ParseTuple(arguments, "OOOO!OO", &words, &numbers, more + OFFERED,
                          &PyType_Type, more + TOKEN_CLASS, more + TEXTS, more + STARTS))
        return NULL;
    return for_each_choice(self, words, numbers, token_of, more);
}
