/* `Words.of` for the common sentence, whose capitals plainly count. */

#include "program.h"

static inline bool is_small(Py_UCS4 c) { return (c >= 'a' && c <= 'z') || (c >= 0xDF && c <= 0xFF && c != 0xF7); }
static inline bool is_capital(Py_UCS4 c) { return (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7); }

/* `table[key]`, for a dict with `__missing__`. */
static PyObject *from_table(PyObject *table, PyObject *key) {
    PyObject *value = PyDict_GetItemWithError(table, key);
    return value ? Py_NewRef(value) : PyErr_Occurred() ? NULL : PyObject_GetItem(table, key);
}

/* `shape` of letter_case.py; 0 on an error. */
static char shape(PyObject *text, PyObject *shapes) {
    const Py_ssize_t length = text ? PyUnicode_GetLength(text) : -1;
    if (length < 0) return 0;
    const Py_UCS4 first = length ? PyUnicode_ReadChar(text, 0) : 0;
    if (is_small(first)) return 's';
    if (length > 1 && is_capital(first) && is_small(PyUnicode_ReadChar(text, 1))) return 'c';
    PyObject *known = from_table(shapes, text);
    const char *letters = known ? PyUnicode_AsUTF8AndSize(known, NULL) : NULL;
    const char letter = letters ? *letters : 0;
    Py_XDECREF(known);
    return letter;
}

/* Marks the capitals that their place explains. 1 if another stands beside small words, 0 if not,
 * and -1 on an error. */
static int mark_firsts(PyObject *texts, Py_ssize_t size, PyObject *shapes, bool *is_first) {
    bool opens = true, has_small = false, has_inner = false;
    for (Py_ssize_t n = 0; n < size; n++) {
        const char kind = shape(PyList_GetItem(texts, n), shapes);
        if (!kind) return PyErr_Occurred() ? -1 : 0;
        is_first[n] = opens && (kind == 'c' || kind == 'a' || kind == 'o');
        has_small |= kind == 's';
        has_inner |= kind == 'c' && !opens;
        opens = kind == ':' || (opens && kind == '.');
    }
    return has_small && has_inner;
}

static PyObject *cased_words(PyObject *Py_UNUSED(module), PyObject *arguments) {
    enum { MOST_WORDS = 512 };
    PyObject *shapes, *tables[2], *texts;
    if (!PyArg_ParseTuple(arguments, "O!O!O!O!", &PyDict_Type, &shapes, &PyDict_Type, tables, &PyDict_Type,
                          tables + 1, &PyList_Type, &texts))
        return NULL;
    bool is_first[MOST_WORDS];
    const Py_ssize_t size = PyList_Size(texts);
    const int is_cased = size <= MOST_WORDS ? mark_firsts(texts, size, shapes, is_first) : 0;
    if (is_cased <= 0) return is_cased ? NULL : Py_NewRef(Py_None);
    PyObject *words = PyTuple_New(size);
    for (Py_ssize_t n = 0; words && n < size; n++) {
        PyObject *text = PyList_GetItem(texts, n), *word = text ? from_table(tables[is_first[n]], text) : NULL;
        if (!word || PyTuple_SetItem(words, n, word) < 0) Py_CLEAR(words);
    }
    /* Apart from the loop above, these wait for memory all at once. */
    for (Py_ssize_t n = 0; words && n < size; n++)
        if (PyTuple_GetItem(PyTuple_GetItem(words, n), IS_TRUNCATED) != Py_False) Py_CLEAR(words);
    return words || PyErr_Occurred() ? words : Py_NewRef(Py_None);
}

PyMethodDef word_functions[] = {
    {"cased_words", cased_words, METH_VARARGS, "The words of a sentence, or None if it is unusual."},
    {NULL, NULL, 0, NULL},
};
