/* What the extension modules share. Include it after Python.h. */
#pragma once

#include "alphabet.h"

/* A capsule of this name points to an Index, and keeps its owner alive. */
#define INDEX_CAPSULE "twolevel.runtime.Index"

/* Fills an alphabet from a list of strings, whose first two are no symbols. */
static int add_symbols(Alphabet *alphabet, PyObject *symbols) {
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

static int add_type(PyObject *module, PyType_Spec *spec) {
    PyObject *type = PyType_FromSpec(spec);
    int status = type ? PyModule_AddType(module, (PyTypeObject *)type) : -1;
    Py_XDECREF(type);
    return status;
}
