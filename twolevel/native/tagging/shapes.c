/* `shape` of letter_case.py for each token of a sentence, without Python for the common ones. */

#include "../python_api.h"

static inline int is_small(Py_UCS4 c) { return (c >= 'a' && c <= 'z') || (c >= 0xDF && c <= 0xFF && c != 0xF7); }
static inline int is_capital(Py_UCS4 c) { return (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7); }

/* 0 on an error. */
static char shape(PyObject *text, PyObject *others) {
    const Py_ssize_t length = text ? PyUnicode_GetLength(text) : -1;
    if (length < 0) return 0;
    const Py_UCS4 first = length ? PyUnicode_ReadChar(text, 0) : 0;
    if (is_small(first)) return 's';
    if (length > 1 && is_capital(first) && is_small(PyUnicode_ReadChar(text, 1))) return 'c';
    PyObject *known = PyObject_GetItem(others, text);
    const char *letters = known ? PyUnicode_AsUTF8AndSize(known, NULL) : NULL;
    const char letter = letters ? *letters : 0;
    Py_XDECREF(known);
    return letter;
}

static PyObject *shapes(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *others, *texts;
    if (!PyArg_ParseTuple(arguments, "OO!", &others, &PyList_Type, &texts)) return NULL;
    const Py_ssize_t size = PyList_Size(texts);
    char *letters = PyMem_Malloc((size_t)size + 1);
    if (!letters) return PyErr_NoMemory();
    Py_ssize_t done = 0;
    while (done < size && (letters[done] = shape(PyList_GetItem(texts, done), others))) done++;
    PyObject *result = PyErr_Occurred() ? NULL : PyUnicode_FromStringAndSize(letters, done);
    PyMem_Free(letters);
    return result;
}

PyMethodDef shape_functions[] = {
    {"shapes", shapes, METH_VARARGS, "A character for each text; a mapping gives the unusual ones."},
    {NULL, NULL, 0, NULL},
};
