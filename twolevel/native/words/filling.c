/* Fills the gaps in the texts of cells of several words. `filled` in filling.py is its twin. */
#include "../binding.h"

#include <string.h>

enum { FORM, WEIGHT, FRONT, ENDING, TAGSET, SLOT_COUNT };
#define GAPS 3
#define LONGEST_TEXT 1024

typedef struct { const char *text; Py_ssize_t size; } Words;

/* NULL, with no error set, if the text is too long. */
static PyObject *whole_text(PyObject *pattern, const Words *gaps) {
    char text[LONGEST_TEXT], *from;
    Py_ssize_t count, size = 0;
    if (!pattern || PyBytes_AsStringAndSize(pattern, &from, &count) < 0) return NULL;
    for (Py_ssize_t n = 0; n < count; n++) {
        const unsigned gap = (uint8_t)from[n] - 1u;
        if (size + (gap < GAPS ? gaps[gap].size : 0) >= LONGEST_TEXT) return NULL;
        if (gap >= GAPS) {
            text[size++] = from[n];
        } else if (gaps[gap].size) {
            memcpy(text + size, gaps[gap].text, (size_t)gaps[gap].size);
            size += gaps[gap].size;
            text[size++] = ' ';
        }
    }
    return PyUnicode_DecodeUTF8(text, size ? size - 1 : 0, NULL);
}

/* Puts the forms of one batch into `forms`, from `*at` on. `values` has their ending. */
static int fill_batch(PyObject *const *args, PyObject *batch, PyObject **values, PyObject *forms, Py_ssize_t *at) {
    PyObject *rows = PyTuple_GetItem(batch, 1);
    PyObject *source = PyList_GetItem(args[3], PyLong_AsSsize_t(PyTuple_GetItem(batch, 0)));
    Words gaps[GAPS];
    if (!source || !(values[FRONT] = PyTuple_GetItem(source, 2)) ||
        !(gaps[0].text = PyUnicode_AsUTF8AndSize(PyTuple_GetItem(source, 0), &gaps[0].size)) ||
        !(gaps[2].text = PyUnicode_AsUTF8AndSize(args[4], &gaps[2].size)))
        return -1;
    values[WEIGHT] = PyTuple_GetItem(source, 1);
    const char *space = memchr(gaps[0].text, ' ', (size_t)gaps[0].size);
    gaps[1].text = space ? space + 1 : NULL;
    gaps[1].size = space ? gaps[0].text + gaps[0].size - gaps[1].text : 0;
    if (space) gaps[0].size = space - gaps[0].text;
    for (Py_ssize_t n = 0, count = PyTuple_Size(rows); n < count; n++) {
        PyObject *row = PyTuple_GetItem(rows, n);
        if (!(values[TAGSET] = PyTuple_GetItem(row, 1))) return -1;
        values[FORM] = whole_text(PyTuple_GetItem(row, 0), gaps);
        PyObject *form = new_record(args[0], args[1], values, SLOT_COUNT);
        Py_XDECREF(values[FORM]);
        if (!form || PyTuple_SetItem(forms, (*at)++, form) < 0) return -1;
    }
    return 0;
}

static PyObject *filled(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    if (count != 5 || !PyType_Check(args[0]) || !PyTuple_Check(args[2]))
        return PyErr_Format(PyExc_TypeError, "filled takes a class, slots, batches, sources and words");
    Py_ssize_t batches = PyTuple_Size(args[2]), total = 0, at = 0;
    for (Py_ssize_t n = 0; n < batches; n++) {
        PyObject *rows = PyTuple_GetItem(PyTuple_GetItem(args[2], n), 1);
        if (!rows || PyTuple_Size(rows) < 0) return NULL;
        total += PyTuple_Size(rows);
    }
    PyObject *values[SLOT_COUNT] = {[ENDING] = PyUnicode_FromString("")};
    PyObject *forms = values[ENDING] ? PyTuple_New(total) : NULL;
    for (Py_ssize_t n = 0; forms && n < batches; n++)
        if (fill_batch(args, PyTuple_GetItem(args[2], n), values, forms, &at) < 0) Py_CLEAR(forms);
    Py_XDECREF(values[ENDING]);
    return or_none(forms);
}

PyMethodDef filling_functions[] = {
    {"filled", (PyCFunction)(void (*)(void))filled, METH_FASTCALL, "None if it is one for Python."},
    {NULL, NULL, 0, NULL},
};
