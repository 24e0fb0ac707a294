/* Reader.analyses in C: a word has many readings, and Python is slow to make an object of each.
 * What the tags mean, and every lemma that is more than the text's front, stays with the Reader.
 */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <stdbool.h>
#include <string.h>

enum { WORD, TEXT, WEIGHT, LEMMA, POS, FEATURES, ORIGIN, SLOT_COUNT };
enum { ENDING_POS, ENDING_FEATURES, ENDING_CELL, ENDING_CITATIONS, ENDING_FIELDS };
enum { PLAN_CLASS, PLAN_SLOTS, PLAN_ENDINGS, PLAN_MARK, PLAN_SPLIT, PLAN_STEM, PLAN_ORIGIN,
       PLAN_GUESSED, PLAN_FIELDS };
#define MOST_RESULTS 256

/* All references are owned, and last until the word is done. */
typedef struct {
    PyObject *front, *ending, *lemma;
    bool formed, kept;
} Reading;

static bool is_tuple(PyObject *value, Py_ssize_t least) {
    if (PyTuple_Check(value) && PyTuple_Size(value) >= least) return true;
    PyErr_SetString(PyExc_TypeError, "expected a longer tuple");
    return false;
}

static bool same_text(PyObject *one, PyObject *other) {
    return one == other || PyUnicode_Compare(one, other) == 0;
}

/* Takes a new pair apart. */
static bool unpack(PyObject *pair, PyObject **first, PyObject **second) {
    bool is_pair = pair && is_tuple(pair, 2);
    if (is_pair) {
        *first = Py_NewRef(PyTuple_GetItem(pair, 0));
        *second = Py_NewRef(PyTuple_GetItem(pair, 1));
    }
    Py_XDECREF(pair);
    return is_pair;
}

/* Finds front and ending. `bare` says that the front holds no tag. */
static bool split(PyObject *const *plan, PyObject *text, Reading *reading, bool *bare) {
    Py_UCS4 mark = PyUnicode_GetLength(plan[PLAN_MARK]) ? PyUnicode_ReadChar(plan[PLAN_MARK], 0) : 0;
    Py_ssize_t length = PyUnicode_GetLength(text), at = -1;
    *bare = true;
    while (mark && (at = PyUnicode_FindChar(text, mark, at + 1, length, 1)) >= 0) {
        PyObject *rest = PyUnicode_Substring(text, at + 1, length);
        reading->ending = rest ? Py_XNewRef(PyDict_GetItemWithError(plan[PLAN_ENDINGS], rest)) : NULL;
        Py_XDECREF(rest);
        if (reading->ending) return (reading->front = PyUnicode_Substring(text, 0, at)) != NULL;
        *bare = false;
    }
    *bare = false;
    return !PyErr_Occurred() && unpack(PyObject_CallFunctionObjArgs(plan[PLAN_SPLIT], text, NULL),
                                       &reading->front, &reading->ending);
}

static bool find_lemma(PyObject *const *plan, PyObject *word, Reading *first, Reading *reading) {
    PyObject *citations = PyTuple_GetItem(reading->ending, ENDING_CITATIONS), *formed;
    for (Reading *earlier = reading; earlier-- > first;)
        if (PyTuple_GetItem(earlier->ending, ENDING_CITATIONS) == citations &&
            same_text(earlier->front, reading->front)) {
            reading->lemma = Py_NewRef(earlier->lemma);
            reading->formed = earlier->formed;
            return true;
        }
    if (!unpack(PyObject_CallFunctionObjArgs(plan[PLAN_STEM], reading->front, reading->ending, word,
                                             NULL),
                &reading->lemma, &formed))
        return false;
    reading->formed = formed == Py_True;
    Py_DECREF(formed);
    return true;
}

static bool repeats(const Reading *first, const Reading *reading) {
    PyObject *cell = PyTuple_GetItem(reading->ending, ENDING_CELL);
    for (const Reading *earlier = first; earlier < reading; earlier++)
        if (earlier->kept && PyTuple_GetItem(earlier->ending, ENDING_CELL) == cell &&
            same_text(earlier->lemma, reading->lemma))
            return true;
    return false;
}

/* Sets the slots through their descriptors, since the class refuses every assignment. */
static bool append_analysis(PyObject *const *plan, PyObject *list, PyObject *const *values) {
    PyObject *analysis = PyType_GenericAlloc((PyTypeObject *)plan[PLAN_CLASS], 0);
    bool done = analysis != NULL;
    for (int n = 0; done && n < SLOT_COUNT; n++) {
        PyObject *slot = PyTuple_GetItem(plan[PLAN_SLOTS], n);
        descrsetfunc set = (descrsetfunc)PyType_GetSlot(Py_TYPE(slot), Py_tp_descr_set);
        done = set(slot, analysis, values[n]) == 0;
    }
    done = done && PyList_Append(list, analysis) == 0;
    Py_XDECREF(analysis);
    return done;
}

static bool read_result(PyObject *const *plan, PyObject *word, PyObject *result, Reading *first,
                        Reading *reading, PyObject *list) {
    bool bare;
    if (!result || !is_tuple(result, 2)) return false;
    PyObject *text = PyTuple_GetItem(result, 0);
    if (!split(plan, text, reading, &bare) || !is_tuple(reading->ending, ENDING_FIELDS)) return false;
    if (bare) reading->lemma = Py_NewRef(reading->front);
    else if (!find_lemma(plan, word, first, reading)) return false;
    if ((reading->formed || plan[PLAN_GUESSED] == Py_True) && repeats(first, reading)) return true;
    reading->kept = true;
    PyObject *values[SLOT_COUNT] = {
        [WORD] = word,
        [TEXT] = text,
        [WEIGHT] = PyTuple_GetItem(result, 1),
        [LEMMA] = reading->lemma,
        [POS] = PyTuple_GetItem(reading->ending, ENDING_POS),
        [FEATURES] = PyTuple_GetItem(reading->ending, ENDING_FEATURES),
        [ORIGIN] = plan[PLAN_ORIGIN],
    };
    return append_analysis(plan, list, values);
}

static PyObject *analyses(PyObject *module, PyObject *const *args, Py_ssize_t given) {
    (void)module;
    if (given != 4) return PyErr_Format(PyExc_TypeError, "analyses takes 4 arguments");
    PyObject *twin = args[1], *word = args[2], *results = args[3], *plan[PLAN_FIELDS];
    Py_ssize_t count = PyList_Size(results), begun = 0;
    if (count < 0 || !is_tuple(args[0], PLAN_FIELDS)) return NULL;
    if (count > MOST_RESULTS) return PyObject_CallFunctionObjArgs(twin, word, results, NULL);
    for (int n = 0; n < PLAN_FIELDS; n++) plan[n] = PyTuple_GetItem(args[0], n);

    Reading readings[MOST_RESULTS];
    memset(readings, 0, (size_t)count * sizeof *readings);
    PyObject *list = PyList_New(0);
    for (; list && begun < count; begun++)
        if (!read_result(plan, word, PyList_GetItem(results, begun), readings, &readings[begun], list))
            Py_CLEAR(list);
    while (begun--) {
        Py_XDECREF(readings[begun].front);
        Py_XDECREF(readings[begun].ending);
        Py_XDECREF(readings[begun].lemma);
    }
    return list;
}

static PyMethodDef functions[] = {
    {"analyses", (PyCFunction)(void (*)(void))analyses, METH_FASTCALL,
     "analyses(plan, twin, word, results): what `twin(word, results)` gives, sooner."},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef module = {PyModuleDef_HEAD_INIT, .m_name = "_reading", .m_methods = functions};

PyMODINIT_FUNC PyInit__reading(void) { return PyModuleDef_Init(&module); }
