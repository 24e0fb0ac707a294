/* The common case of Analyzer.results and Interpreter.analyses, without the interpreter.
 *
 * Those two say what is right. Whatever is unusual (capitals throughout, combining marks, another
 * spelling, a tag table without word classes) makes a method here return None, and they take over.
 */
#include "../walking/result_list.h"
#include "guesses.h"

#define FIRST_COMBINING_BYTE 0xCC /* U+0300; every character below it is in both normal forms */

typedef struct {
    const char *text;
    size_t size;
    bool has_small;
    char small[LONG_WORD];
} Cases;

/* Writes the word with a small first letter, if it has a capital; false if it is unusual. */
static bool recase(Analyzer *self, PyObject *word, Cases *cases) {
    Py_ssize_t length;
    const char *text = PyUnicode_Check(word) ? PyUnicode_AsUTF8AndSize(word, &length) : NULL;
    if (!text || !length || length > LONG_WORD) return false;
    const size_t size = (size_t)length;
    bool has_small_letter = false;
    for (size_t at = 0; at < size; at++) {
        if ((uint8_t)text[at] >= FIRST_COMBINING_BYTE) return false;
        has_small_letter |= text[at] >= 'a' && text[at] <= 'z';
    }
    size_t rest = 0;
    uint32_t first = next_character(text, size, &rest);
    if (first > 0xFF || (size > 1 && !has_small_letter)) return false;
    bool is_capital =
        (first >= 'A' && first <= 'Z') || (first >= 0xC0 && first <= 0xDE && first != 0xD7);
    cases->text = text, cases->size = size, cases->has_small = is_capital && self->initial >= 0;
    if (cases->has_small) {
        memcpy(cases->small, text, size);
        cases->small[rest - 1] += 'a' - 'A';
    }
    return true;
}

static bool walk_as_written(Walk *walk, const Cases *cases, double ceiling, double beam) {
    size_t n = walk->result_count;
    if (!walk_more(walk, cases->text, cases->size, 0, ceiling, beam)) return false;
    while (n < walk->result_count) walk->results[n++].is_as_written = true;
    return true;
}

/* Whether none of a list of words has a result within the ceiling; false if in doubt. */
static bool none_is_known(Walk *walk, PyObject *words, double ceiling) {
    for (Py_ssize_t n = 0, size; n < PyList_Size(words); n++) {
        const char *text = PyUnicode_AsUTF8AndSize(PyList_GetItem(words, n), &size);
        if (!text || !walk_more(walk, text, (size_t)size, 0, ceiling, 0) || walk->result_count) return false;
    }
    return !PyErr_Occurred();
}

/* The results of a word that is listed in no letter case. Another spelling is left to Python. */
static bool find_formed(Analyzer *self, Walk *walk, PyObject *word, const Cases *cases, double beam) {
    PyObject *others = PyObject_CallFunctionObjArgs(self->other_spellings, word, NULL);
    bool is_done = others && none_is_known(walk, others, self->ceiling);
    if (is_done && self->ceiling < INFINITY) {
        is_done = walk_as_written(walk, cases, INFINITY, beam) &&
                  (!cases->has_small || walk_more(walk, cases->small, cases->size, self->initial, walk->bound, beam));
        drop_heavy_results(walk, 0);
        is_done = is_done && (walk->result_count || none_is_known(walk, others, INFINITY));
    }
    Py_XDECREF(others);
    if (!is_done || !walk->result_count || cases->has_small) return is_done;
    PyObject *ruled_out = PyObject_CallFunctionObjArgs(self->ruled_out, word, NULL);
    is_done = ruled_out && PyObject_IsTrue(ruled_out) == 0;
    Py_XDECREF(ruled_out);
    return is_done;
}

/* Analyzer.results, into the walk. A `beam` of 0 is enough for the best result. */
static bool find_results(Analyzer *self, Walk *walk, PyObject *word, double beam) {
    Cases cases;
    if (!recase(self, word, &cases)) return false;
    const double initial = self->initial, ceiling = self->ceiling;

    if (!walk_as_written(walk, &cases, ceiling, beam)) return false;
    const bool is_listed = walk->result_count > 0;
    const double bound = is_listed ? walk->bound : ceiling + initial;
    if (cases.has_small && initial <= bound && !walk_more(walk, cases.small, cases.size, initial, bound, beam))
        return false;
    beam = lesser(beam, self->beam);
    if (!walk->result_count) {
        if (!find_formed(self, walk, word, &cases, beam)) return false;
    } else if (!is_listed && ceiling < INFINITY && beam > 0) {
        if (!walk_as_written(walk, &cases, INFINITY, beam)) return false;
    }
    rank_results(walk);
    return true;
}

static PyObject *analyzer_analyze(Analyzer *self, PyObject *word) {
    Walk walk;
    PyObject *list = NULL;
    walk_open(&walk, self->up);
    if (self->up && find_results(self, &walk, word, INFINITY))
        list = analyses_of(self, word, walk.results, walk.result_count);
    walk_close(&walk);
    return or_none(list);
}

static PyObject *analyzer_lemma(Analyzer *self, PyObject *word) {
    Walk walk;
    PyObject *lemma = NULL;
    walk_open(&walk, self->up);
    if (self->up && find_results(self, &walk, word, 0)) {
        if (!walk.result_count) {
            lemma = Py_NewRef(Py_False);
        } else {
            Reading best = reading_of(self, walk.results);
            if (cut_text(&self->stems, &best.cut)) lemma = lemma_of_cut(self, &best, word);
        }
    }
    walk_close(&walk);
    return or_none(lemma);
}

/* Answers for a word and the list of its results. */
static PyObject *from_results(Analyzer *self, PyObject *args,
                              PyObject *(*answer)(Analyzer *, PyObject *, const Result *, size_t)) {
    PyObject *word, *pairs;
    Result results[MOST_SPLITS];
    if (!PyArg_ParseTuple(args, "UO!", &word, &PyList_Type, &pairs)) return NULL;
    Py_ssize_t count = PyList_Size(pairs), size;
    if (count > MOST_SPLITS) return Py_NewRef(Py_None);
    for (Py_ssize_t n = 0; n < count; n++) {
        PyObject *pair = PyList_GetItem(pairs, n), *weight = PyTuple_GetItem(pair, 1);
        results[n].text = weight ? PyUnicode_AsUTF8AndSize(PyTuple_GetItem(pair, 0), &size) : NULL;
        if (!results[n].text) return or_none(NULL);
        results[n].is_as_written = false;
        results[n].size = (uint32_t)size, results[n].weight = PyFloat_AsDouble(weight);
    }
    return PyErr_Occurred() ? NULL : or_none(answer(self, word, results, (size_t)count));
}

static PyObject *analyzer_analyses(Analyzer *self, PyObject *args) {
    return from_results(self, args, analyses_of);
}

static PyObject *analyzer_lemma_among(Analyzer *self, PyObject *args) {
    return from_results(self, args, lemma_among);
}

static PyObject *analyzer_by_ending(Analyzer *self, PyObject *args) {
    PyObject *variants, *of_stem, *list = NULL;
    double beam;
    if (!PyArg_ParseTuple(args, "O!dO", &PyDict_Type, &variants, &beam, &of_stem)) return NULL;
    Walk walk;
    walk_open(&walk, self->up);
    if (self->up && beam >= 0 && guess_by_ending(&walk, variants, beam, of_stem))
        list = result_list(&walk, false);
    walk_close(&walk);
    return or_none(list);
}

static const Index *index_in(PyObject *capsule) {
    return capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, INDEX_CAPSULE);
}

static PyObject *analyzer_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    Analyzer *self = (Analyzer *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    PyObject *up, *down, *tags, *roles;
    Stems *stems = &self->stems;
    self->arguments = Py_NewRef(args);
    if (PyArg_ParseTuple(args, "OOO!SdddppO!O!OOOOO", &up, &down, &PyList_Type, &tags, &roles,
                         &self->ceiling, &self->beam, &self->initial, &self->guessed, &self->is_reversible,
                         &PyType_Type,
                         &self->analysis_class, &PyTuple_Type, &self->slots, &self->origin,
                         &stems->read_ending, &self->slow_lemma, &self->other_spellings, &self->ruled_out) &&
        add_symbols(&stems->tags, tags) == 0) {
        self->up = index_in(up);
        stems->down = index_in(down);
        stems->roles = (uint8_t *)PyBytes_AsString(roles);
        for (Py_ssize_t n = FIRST_SYMBOL; n < PyList_Size(tags); n++) {
            const char *tag = PyUnicode_AsUTF8AndSize(PyList_GetItem(tags, n), NULL);
            if (tag) stems->begins_tag[(uint8_t)*tag] = true;
        }
        if (!(stems->endings = calloc(ENDING_SLOTS, sizeof(KnownEnding)))) PyErr_NoMemory();
        if (PyBytes_Size(roles) != PyList_Size(tags))
            PyErr_SetString(PyExc_ValueError, "the tags and their roles do not fit");
    }
    if (PyErr_Occurred()) Py_CLEAR(self);
    return (PyObject *)self;
}

/* The Interpreter, which is among the arguments, breaks the cycle through them. */
static int analyzer_traverse(Analyzer *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE((PyObject *)self));
    Py_VISIT(self->arguments);
    return 0;
}

static void analyzer_dealloc(Analyzer *self) {
    PyTypeObject *type = Py_TYPE((PyObject *)self);
    PyObject_GC_UnTrack(self);
    for (size_t n = 0; self->stems.endings && n < ENDING_SLOTS; n++) {
        Py_XDECREF(self->stems.endings[n].ending);
        free(self->stems.endings[n].text);
    }
    free(self->stems.endings);
    free(self->stems.tags.edges);
    Py_XDECREF(self->arguments);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}

static PyMethodDef methods[] = {
    {"analyze", (PyCFunction)analyzer_analyze, METH_O, "A word's analyses, or None."},
    {"lemma", (PyCFunction)analyzer_lemma, METH_O, "The best lemma, False if unknown, or None."},
    {"analyses", (PyCFunction)analyzer_analyses, METH_VARARGS, "Interpreter.analyses, or None."},
    {"by_ending", (PyCFunction)analyzer_by_ending, METH_VARARGS, "Guesser.by_ending, or None."},
    {"lemma_among", (PyCFunction)analyzer_lemma_among, METH_VARARGS, "The lemma of guesses, or None."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot type_slots[] = {
    {Py_tp_new, analyzer_new},
    {Py_tp_dealloc, analyzer_dealloc},
    {Py_tp_traverse, analyzer_traverse},
    {Py_tp_methods, methods},
    {0, NULL},
};

PyType_Spec analyzer_spec = {
    "twolevel.Analyzer", sizeof(Analyzer), 0, FIXED_TYPE | Py_TPFLAGS_HAVE_GC, type_slots,
};
