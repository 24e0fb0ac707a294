/* The results of a walk, for Python. */
#pragma once

#include "../python_api.h"
#include "walk_state.h"

static PyObject *result_list(const Walk *walk, bool as_bytes) {
    PyObject *list = PyList_New((Py_ssize_t)walk->result_count);
    for (size_t n = 0; list && n < walk->result_count; n++) {
        const Result *result = &walk->results[n];
        PyObject *text = as_bytes ? PyBytes_FromStringAndSize(result->text, result->size)
                                  : PyUnicode_DecodeUTF8(result->text, result->size, NULL);
        PyObject *weight = text ? PyFloat_FromDouble(result->weight) : NULL;
        PyObject *pair = weight ? PyTuple_Pack(2, text, weight) : NULL;
        Py_XDECREF(text);
        Py_XDECREF(weight);
        if (!pair || PyList_SetItem(list, (Py_ssize_t)n, pair) < 0) Py_CLEAR(list);
    }
    return list;
}
