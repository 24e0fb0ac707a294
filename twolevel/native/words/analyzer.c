/* The common case of Analyzer.results and Interpreter.analyses, without the interpreter.
 *
 * Those two say what is right. Whatever is unusual (capitals throughout, combining marks, another
 * spelling, a tag table without word classes) makes a method here return None, and they take over.
 */
#include "../walking/result_list.h"
#include "guesses.h"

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

/* Whether any of Orthography.signs is in the word; true if in doubt. */
static bool may_be_respelt(Analyzer *self, PyObject *word, const Cases *cases) {
    for (Py_ssize_t n = 0; n < PyList_Size(self->signs); n++) {
        PyObject *sign = PyList_GetItem(self->signs, n), *search = PyTuple_GetItem(sign, 1);
        const char *letters = search ? PyUnicode_AsUTF8AndSize(PyTuple_GetItem(sign, 0), NULL) : NULL;
        if (letters && !strstr(cases->text, letters) && strlen(cases->text) == cases->size) continue;
        PyObject *found = letters ? PyObject_CallFunctionObjArgs(search, word, NULL) : NULL;
        const bool is_absent = found == Py_None;
        Py_XDECREF(found);
        if (!is_absent) return PyErr_Clear(), true;
    }
    return false;
}

/* The results of a word that is listed in no letter case. Another spelling is left to Python. */
static bool find_formed(Analyzer *self, Walk *walk, PyObject *word, const Cases *cases, double beam) {
    PyObject *others = may_be_respelt(self, word, cases) ? PyObject_CallFunctionObjArgs(self->other_spellings, word, NULL)
                                                         : PyList_New(0);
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
    PyObject *dict, *of_stem, *list = NULL;
    Variants variants;
    double beam;
    if (!PyArg_ParseTuple(args, "O!dO", &PyDict_Type, &dict, &beam, &of_stem)) return NULL;
    Walk walk;
    walk_open(&walk, self->up);
    if (self->up && beam >= 0 && read_variants(dict, &variants) && guess_by_ending(&walk, &variants, beam, of_stem))
        list = result_list(&walk, false);
    walk_close(&walk);
    return or_none(list);
}

/* Guesser.lemma for most unknown words: capitalised ones without a known head. */
static PyObject *analyzer_name_lemma(Analyzer *self, PyObject *args) {
    PyObject *word, *ceilings, *of_stem, *lemma = NULL;
    Cases cases;
    double beam;
    if (!PyArg_ParseTuple(args, "UO!dO", &word, &PyTuple_Type, &ceilings, &beam, &of_stem)) return NULL;
    if (!self->up || !self->known || !(beam >= 0) || !recase(self, word, &cases)) return or_none(NULL);
    const uint32_t size = (uint32_t)cases.size;
    const Variants variants = {
        {{.text = cases.text, .size = size}, {.weight = self->initial, .text = cases.small, .size = size}}, 2,
    };
    Walk walk;
    walk_open(&walk, self->known);
    const bool is_name = is_headless_name(&walk, &cases, ceilings);
    walk_close(&walk);
    walk_open(&walk, self->up);
    if (is_name && guess_by_ending(&walk, &variants, beam, of_stem) && walk.result_count <= MOST_SPLITS)
        lemma = lemma_among(self, word, walk.results, walk.result_count);
    walk_close(&walk);
    return or_none(lemma);
}

static const Index *index_in(PyObject *capsule) {
    return capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, INDEX_CAPSULE);
}

static PyObject *analyzer_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    Analyzer *self = (Analyzer *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    PyObject *up, *down, *known, *tags, *roles;
    Stems *stems = &self->stems;
    self->arguments = Py_NewRef(args);
    if (PyArg_ParseTuple(args, "OOOO!SdddppO!O!OOOOOO!", &up, &down, &known, &PyList_Type, &tags, &roles,
                         &self->ceiling, &self->beam, &self->initial, &self->guessed, &self->is_reversible,
                         &PyType_Type,
                         &self->analysis_class, &PyTuple_Type, &self->slots, &self->origin,
                         &stems->read_ending, &self->slow_lemma, &self->other_spellings, &self->ruled_out,
                         &PyList_Type, &self->signs) &&
        add_symbols(&stems->tags, tags) == 0) {
        self->up = index_in(up), self->known = index_in(known);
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
    {"name_lemma", (PyCFunction)analyzer_name_lemma, METH_VARARGS, "Guesser.lemma, or None."},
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
