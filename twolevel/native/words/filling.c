/* Fills the gaps in the texts of cells of several words. `filled` in filling.py is its twin. */
#include "../binding.h"

#include <string.h>
#include <structmember.h>

enum { FORM, WEIGHT, FRONT, ENDING, TAGSET, SLOT_COUNT };
enum { FORM_CLASS, SLOT_NAMES, BATCHES, SOURCES, OTHERS, ARGUMENT_COUNT };
#define GAPS 3
#define LONGEST_TEXT 1024

typedef struct { const char *text; Py_ssize_t size; } Words;

typedef struct {
    PyObject *const *arguments;
    Py_ssize_t offsets[SLOT_COUNT], count;
    PyObject *values[SLOT_COUNT], *forms;
} Filling;

/* A verb has hundreds of forms, and writing their slots directly saves a fifth of the time. */
static bool find_slots(Filling *f) {
    const PyMemberDef *members = PyType_GetSlot((PyTypeObject *)f->arguments[FORM_CLASS], Py_tp_members);
    for (int n = 0; n < SLOT_COUNT; n++) {
        PyObject *slot = PyTuple_GetItem(f->arguments[SLOT_NAMES], n);
        const char *name = slot ? PyUnicode_AsUTF8AndSize(slot, NULL) : NULL;
        const PyMemberDef *member = name ? members : NULL;
        while (member && member->name && strcmp(member->name, name)) member++;
        if (!member || !member->name || member->type != T_OBJECT_EX) return false;
        f->offsets[n] = member->offset;
    }
    return true;
}

/* Python reads Latin-1 twice as fast as UTF-8. */
static PyObject *decoded(const uint8_t *text, Py_ssize_t size) {
    char latin[LONGEST_TEXT];
    Py_ssize_t length = 0;
    for (Py_ssize_t n = 0; n < size; n++) {
        const unsigned byte = text[n];
        if (byte > 0xC3) return PyUnicode_DecodeUTF8((const char *)text, size, NULL);
        latin[length++] = (char)(byte < 0x80 ? byte : byte << 6 | (text[++n] & 0x3Fu));
    }
    return PyUnicode_DecodeLatin1(latin, length, NULL);
}

/* NULL, with no error set, if the text is too long. */
static PyObject *whole_text(PyObject *pattern, const Words *gaps) {
    uint8_t text[LONGEST_TEXT];
    char *from;
    Py_ssize_t count, size = 0;
    if (!pattern || PyBytes_AsStringAndSize(pattern, &from, &count) < 0) return NULL;
    for (Py_ssize_t n = 0; n < count && count < LONGEST_TEXT; n++) {
        const unsigned gap = (uint8_t)from[n] - 1u;
        if (gap >= GAPS) {
            text[size++] = (uint8_t)from[n];
        } else if (gaps[gap].size) {
            if (size + gaps[gap].size + count >= LONGEST_TEXT) return NULL;
            memcpy(text + size, gaps[gap].text, (size_t)gaps[gap].size);
            size += gaps[gap].size;
            text[size++] = ' ';
        }
    }
    return size ? decoded(text, size - 1) : NULL;
}

static bool fill_batch(Filling *f, PyObject *batch) {
    PyObject *rows = PyTuple_GetItem(batch, 1), **values = f->values;
    PyObject *source = PyList_GetItem(f->arguments[SOURCES], PyLong_AsSsize_t(PyTuple_GetItem(batch, 0)));
    Words gaps[GAPS];
    if (!source || !(values[ENDING] = PyTuple_GetItem(source, 2)) ||
        !(gaps[0].text = PyUnicode_AsUTF8AndSize(PyTuple_GetItem(source, 0), &gaps[0].size)) ||
        !(gaps[2].text = PyUnicode_AsUTF8AndSize(f->arguments[OTHERS], &gaps[2].size)))
        return false;
    values[WEIGHT] = PyTuple_GetItem(source, 1);
    const char *space = memchr(gaps[0].text, ' ', (size_t)gaps[0].size);
    gaps[1].text = space ? space + 1 : NULL;
    gaps[1].size = space ? gaps[0].text + gaps[0].size - gaps[1].text : 0;
    if (space) gaps[0].size = space - gaps[0].text;
    for (Py_ssize_t n = 0, count = PyTuple_Size(rows); n < count; n++) {
        PyObject *row = PyTuple_GetItem(rows, n);
        if (!(values[TAGSET] = PyTuple_GetItem(row, 1))) return false;
        if (!(values[FORM] = whole_text(PyTuple_GetItem(row, 0), gaps))) return false;
        char *form = (char *)PyType_GenericAlloc((PyTypeObject *)f->arguments[FORM_CLASS], 0);
        for (int slot = 0; form && slot < SLOT_COUNT; slot++)
            *(PyObject **)(form + f->offsets[slot]) = Py_NewRef(values[slot]);
        Py_DECREF(values[FORM]);
        if (!form || PyTuple_SetItem(f->forms, f->count++, (PyObject *)form) < 0) return false;
    }
    return true;
}

static PyObject *filled(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    if (count != ARGUMENT_COUNT || !PyType_Check(args[FORM_CLASS]) || !PyTuple_Check(args[BATCHES]))
        return PyErr_Format(PyExc_TypeError, "filled takes a class, slots, batches, sources and words");
    Filling f = {.arguments = args};
    if (!find_slots(&f)) return or_none(NULL);
    Py_ssize_t batches = PyTuple_Size(args[BATCHES]), total = 0;
    for (Py_ssize_t n = 0; n < batches; n++) {
        PyObject *rows = PyTuple_GetItem(PyTuple_GetItem(args[BATCHES], n), 1);
        if (!rows || PyTuple_Size(rows) < 0) return NULL;
        total += PyTuple_Size(rows);
    }
    f.forms = (f.values[FRONT] = PyUnicode_FromString("")) ? PyTuple_New(total) : NULL;
    for (Py_ssize_t n = 0; f.forms && n < batches; n++)
        if (!fill_batch(&f, PyTuple_GetItem(args[BATCHES], n))) Py_CLEAR(f.forms);
    Py_XDECREF(f.values[FRONT]);
    return or_none(f.forms);
}

PyMethodDef filling_functions[] = {
    {"filled", (PyCFunction)(void (*)(void))filled, METH_FASTCALL, "None if it is one for Python."},
    {NULL, NULL, 0, NULL},
};
