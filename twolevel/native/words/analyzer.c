/* The common case of Analyzer.results and Interpreter.analyses, without the interpreter.
 *
 * Those two say what is right. Whatever is unusual (capitals throughout, combining marks, another
 * spelling, a tag table without word classes) makes a method here return None, and they take over.
 */
#include "../binding.h"
#include "stems.h"

enum { WORD, TEXT, WEIGHT, LEMMA, POS, FEATURES, ORIGIN, SLOT_COUNT };
#define FIRST_COMBINING_BYTE 0xCC /* U+0300; every character below it is in both normal forms */

typedef struct {
    PyObject_HEAD
    Stems stems;
    const Index *up;
    double ceiling, beam, initial; /* `initial` is negative where no small letter is tried */
    int guessed;
    PyObject *arguments; /* owns all that the other fields point to */
    PyObject *analysis_class, *slots, *origin, *slow_lemma, *respelling_is_listed;
} Analyzer;

typedef struct {
    Cut cut;
    PyObject *ending, *lemma; /* owned */
    bool kept, has_early; /* whether a tag in its front gives it features */
} Reading;

static PyObject *lemma_of(Analyzer *self, const Reading *reading, PyObject *word) {
    const Cut *cut = &reading->cut;
    PyObject *lemma = !cut->formed ? letters_of(&self->stems, cut)
                      : reading->has_early ? NULL
                                           : generated_lemma(&self->stems, cut, reading->ending);
    if (lemma || PyErr_Occurred()) return lemma;
    return PyObject_CallFunction(self->slow_lemma, "s#O", cut->text, (Py_ssize_t)cut->size, word);
}

static bool read_ending(Analyzer *self, Reading *reading) {
    const Cut *cut = &reading->cut;
    char own[LONGEST_OUTPUT];
    const char *tags = cut->text + cut->front_size;
    size_t size = cut->size - cut->front_size;
    if (cut->has_features || cut->lemma_size > cut->front_size) {
        if (cut->size > sizeof own) return false;
        size = write_own_tags(&self->stems, cut, own, &reading->has_early), tags = own;
    }
    reading->ending = ending_of(&self->stems, tags, size, !reading->has_early);
    return reading->ending != NULL;
}

static inline PyObject *field(const Reading *reading, int number) {
    return PyTuple_GetItem(reading->ending, number);
}

static inline bool same_lemma(const Cut *one, const Cut *other) {
    return one->front_size == other->front_size && one->lemma_size == other->lemma_size &&
           !memcmp(one->text, other->text, one->lemma_size);
}

/* Most readings differ from the one before only in their ending, which is then known already. */
static bool cut_like(Analyzer *self, Reading *reading, const Reading *before) {
    Cut *cut = &reading->cut;
    const size_t front = before->cut.front_size;
    if (before->has_early || cut->size < front || memcmp(cut->text, before->cut.text, front)) return false;
    KnownEnding *slot = ending_slot(&self->stems, cut->text + front, cut->size - front);
    if (!holds(slot, cut->text + front, cut->size - front) || !slot->is_closing) return false;
    /* A class that derives takes the features from its base, which another class would not. */
    size_t at = front;
    if (before->cut.has_features && next_role(&self->stems, before->cut.text, before->cut.size, &at) & DERIVES)
        return false;
    *cut = (Cut){cut->text, cut->size, front, front, before->cut.formed, before->cut.has_features};
    reading->ending = Py_NewRef(slot->ending);
    return true;
}

/* Fills in ending, lemma and `kept`; false if it cannot, with or without an error. */
static bool complete(Analyzer *self, Reading *first, Reading *reading, PyObject *word) {
    Cut *cut = &reading->cut;
    if (!(reading > first && cut_like(self, reading, &reading[-1])) &&
        !(cut_text(&self->stems, cut) && read_ending(self, reading)))
        return false;
    for (Reading *earlier = reading; !reading->lemma && earlier-- > first;)
        if (same_lemma(cut, &earlier->cut) &&
            (!cut->formed || field(earlier, ENDING_CITATIONS) == field(reading, ENDING_CITATIONS)))
            reading->lemma = Py_NewRef(earlier->lemma);
    if (!reading->lemma && !(reading->lemma = lemma_of(self, reading, word))) return false;
    reading->kept = true;
    if (cut->formed || self->guessed) {
        PyObject *cell = field(reading, ENDING_CELL);
        for (Reading *earlier = first; reading->kept && earlier < reading; earlier++)
            reading->kept = field(earlier, ENDING_CELL) != cell ||
                            PyUnicode_Compare(earlier->lemma, reading->lemma) != 0;
    }
    return true;
}

static bool append_analysis(Analyzer *self, PyObject *list, const Reading *reading, PyObject *word,
                            double weight) {
    PyObject *values[SLOT_COUNT] = {
        [WORD] = word,
        [TEXT] = PyUnicode_DecodeUTF8(reading->cut.text, (Py_ssize_t)reading->cut.size, NULL),
        [WEIGHT] = PyFloat_FromDouble(weight),
        [LEMMA] = reading->lemma,
        [POS] = field(reading, ENDING_POS),
        [FEATURES] = field(reading, ENDING_FEATURES),
        [ORIGIN] = self->origin,
    };
    PyObject *analysis = new_record(self->analysis_class, self->slots, values, SLOT_COUNT);
    bool done = analysis && PyList_Append(list, analysis) == 0;
    Py_XDECREF(analysis);
    Py_XDECREF(values[TEXT]);
    Py_XDECREF(values[WEIGHT]);
    return done;
}

static PyObject *analyses_of(Analyzer *self, PyObject *word, const Result *results, size_t count) {
    if (count > MOST_SPLITS) return NULL;
    Reading readings[MOST_SPLITS];
    PyObject *list = PyList_New(0);
    size_t begun = 0;
    for (; list && begun < count; begun++) {
        Reading *reading = &readings[begun];
        *reading = (Reading){.cut = {.text = results[begun].text, .size = results[begun].size}};
        if (!complete(self, readings, reading, word) ||
            (reading->kept && !append_analysis(self, list, reading, word, results[begun].weight)))
            Py_CLEAR(list);
    }
    while (begun--) {
        Py_XDECREF(readings[begun].ending);
        Py_XDECREF(readings[begun].lemma);
    }
    return list;
}

/* Writes the word with a small first letter, if it has a capital; false if it is unusual. */
static bool recase(Analyzer *self, const char *text, size_t size, char *small, size_t *small_size) {
    *small_size = 0;
    if (!size || size > LONG_WORD) return false;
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
    if (is_capital && self->initial >= 0) {
        memcpy(small, text, *small_size = size);
        small[rest - 1] += 'a' - 'A';
    }
    return true;
}

/* Analyzer.results, into the walk. A `beam` of 0 is enough for the best result. */
static bool find_results(Analyzer *self, Walk *walk, PyObject *word, double beam) {
    Py_ssize_t length;
    char small[LONG_WORD];
    size_t small_size;
    const char *text = PyUnicode_Check(word) ? PyUnicode_AsUTF8AndSize(word, &length) : NULL;
    if (!text || !recase(self, text, (size_t)length, small, &small_size)) return false;
    const size_t size = (size_t)length;
    const double initial = self->initial, ceiling = self->ceiling;

    if (!walk_more(walk, text, size, 0, ceiling, beam)) return false;
    bool is_listed = walk->result_count > 0;
    double bound = is_listed ? walk->bound : ceiling + initial;
    if (small_size && initial <= bound && !walk_more(walk, small, small_size, initial, bound, beam))
        return false;
    if (!is_listed) {
        bool other_case_is_listed = walk->result_count > 0, has_respellings = false;
        if (!other_case_is_listed) {
            PyObject *listed = PyObject_CallFunctionObjArgs(self->respelling_is_listed, word, NULL);
            bool is_unlisted = listed == Py_False || listed == Py_None;
            has_respellings = listed == Py_False;
            Py_XDECREF(listed);
            if (!is_unlisted) return false;
        }
        beam = fmin(beam, self->beam);
        if (ceiling < INFINITY && !(other_case_is_listed && beam == 0)) {
            if (!walk_more(walk, text, size, 0, INFINITY, beam)) return false;
            if (small_size && !other_case_is_listed) {
                if (!walk_more(walk, small, small_size, initial, walk->bound, beam)) return false;
                drop_heavy_results(walk, 0);
            }
        }
        if (has_respellings && !walk->result_count) return false;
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
            Reading best = {.cut = {.text = walk.results->text, .size = walk.results->size}};
            if (cut_text(&self->stems, &best.cut) && (!best.cut.formed || read_ending(self, &best)))
                lemma = lemma_of(self, &best, word);
            Py_XDECREF(best.ending);
        }
    }
    walk_close(&walk);
    return or_none(lemma);
}

static PyObject *analyzer_analyses(Analyzer *self, PyObject *args) {
    PyObject *word, *pairs;
    Result results[MOST_SPLITS];
    if (!PyArg_ParseTuple(args, "UO!", &word, &PyList_Type, &pairs)) return NULL;
    Py_ssize_t count = PyList_Size(pairs), size;
    if (count > MOST_SPLITS) return Py_NewRef(Py_None);
    for (Py_ssize_t n = 0; n < count; n++) {
        if (!PyArg_Parse(PyList_GetItem(pairs, n), "(s#d)", &results[n].text, &size,
                         &results[n].weight))
            return or_none(NULL);
        results[n].size = (uint32_t)size;
    }
    return or_none(analyses_of(self, word, results, (size_t)count));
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
    if (PyArg_ParseTuple(args, "OOO!SdddpO!O!OOOO", &up, &down, &PyList_Type, &tags, &roles,
                         &self->ceiling, &self->beam, &self->initial, &self->guessed, &PyType_Type,
                         &self->analysis_class, &PyTuple_Type, &self->slots, &self->origin,
                         &stems->read_ending, &self->slow_lemma, &self->respelling_is_listed) &&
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
