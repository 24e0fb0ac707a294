/* What the parts of the extension share. */
#pragma once

#include "python_api.h"
#include "walking/alphabet.h"

#define INDEX_CAPSULE "twolevel.Index"
#define GROWTH_CAPSULE "twolevel.Growth"
#define FIXED_TYPE (Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE)

/* Fills an alphabet from a list of strings, whose first two are no symbols. */
static inline int add_symbols(Alphabet *alphabet, PyObject *symbols) {
    Py_ssize_t count = PyList_Size(symbols);
    size_t characters = 0;
    for (Py_ssize_t n = FIRST_SYMBOL; n < count; n++) {
        Py_ssize_t length = PyUnicode_GetLength(PyList_GetItem(symbols, n));
        if (length < 0) return -1;
        characters += (size_t)length;
    }
    if (!alphabet_reserve(alphabet, characters)) {
        PyErr_NoMemory();
        return -1;
    }
    for (Py_ssize_t n = FIRST_SYMBOL; n < count; n++) {
        PyObject *symbol = PyList_GetItem(symbols, n);
        Py_ssize_t length = PyUnicode_GetLength(symbol);
        uint32_t node = 0;
        for (Py_ssize_t at = 0; at < length; at++)
            node = alphabet_add(alphabet, node, PyUnicode_ReadChar(symbol, at),
                                at == length - 1 ? (uint16_t)n : 0);
    }
    return 0;
}

/* An instance of a class that refuses every assignment. `slots` is a tuple of the descriptors
 * of its slots. NULL if any value is. */
static inline PyObject *new_record(PyObject *class, PyObject *slots, PyObject **values, int count) {
    for (int n = 0; n < count; n++)
        if (!values[n]) return NULL;
    PyObject *record = PyType_GenericAlloc((PyTypeObject *)class, 0);
    descrsetfunc set = NULL;
    for (int n = 0; record && n < count; n++) {
        PyObject *slot = PyTuple_GetItem(slots, n);
        if (slot && !set) set = (descrsetfunc)PyType_GetSlot(Py_TYPE(slot), Py_tp_descr_set);
        if (!slot || set(slot, record, values[n]) < 0) Py_CLEAR(record);
    }
    return record;
}

/* An instance of a subclass of tuple, with the items of `values`, whose reference it takes. */
static inline PyObject *new_named_tuple(PyObject *class, PyObject *values) {
    PyObject *arguments = values ? PyTuple_Pack(1, values) : NULL;
    newfunc new = (newfunc)PyType_GetSlot(&PyTuple_Type, Py_tp_new);
    PyObject *record = arguments ? new((PyTypeObject *)class, arguments, NULL) : NULL;
    Py_XDECREF(arguments);
    Py_XDECREF(values);
    return record;
}

/* None for no answer. Text that is not UTF-8 is a damaged file's, which Python reports. */
static inline PyObject *or_none(PyObject *answer) {
    if (answer || (PyErr_Occurred() && !PyErr_ExceptionMatches(PyExc_UnicodeError))) return answer;
    PyErr_Clear();
    return Py_NewRef(Py_None);
}

static inline void release_owner(PyObject *capsule) { Py_XDECREF(PyCapsule_GetContext(capsule)); }

/* Lends a part of `owner` to other C code, and keeps the owner alive. */
static inline PyObject *capsule_of(void *owner, void *part, const char *name) {
    PyObject *capsule = PyCapsule_New(part, name, release_owner);
    if (capsule) PyCapsule_SetContext(capsule, Py_NewRef((PyObject *)owner));
    return capsule;
}

static inline void free_instance(void *self) {
    PyTypeObject *type = Py_TYPE((PyObject *)self);
    PyObject_Free(self);
    Py_DECREF(type);
}
