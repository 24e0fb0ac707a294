/* Makes analyses and lemmas of upper strings, as Interpreter does. */
#pragma once

#include "../binding.h"
#include "stems.h"

enum { WORD, TEXT, WEIGHT, LEMMA, POS, FEATURES, ORIGIN, SLOT_COUNT };

typedef struct {
    PyObject_HEAD
    Stems stems;
    const Index *up, *known; /* the second for a guesser, whose own is the first */
    double ceiling, beam, initial; /* `initial` is negative where no small letter is tried */
    int guessed, is_reversible; /* the second, if it generates whatever it analyses */
    PyObject *arguments; /* owns all that the other fields point to */
    PyObject *analysis_class, *slots, *origin, *slow_lemma, *other_spellings, *ruled_out, *signs;
} Analyzer;

typedef struct {
    Cut cut;
    PyObject *ending, *lemma; /* owned */
    bool kept, has_early; /* whether a tag in its front gives it features */
    bool generates_word;
} Reading;

static inline Reading reading_of(const Analyzer *self, const Result *result) {
    return (Reading){.cut = {.text = result->text, .size = result->size},
                     .generates_word = self->is_reversible && result->is_as_written};
}

/* Whether generating the lemma would only give the word again. */
static bool is_base_form(const Reading *reading) {
    const Cut *cut = &reading->cut;
    PyObject *citations = PyTuple_GetItem(reading->ending, ENDING_CITATIONS);
    Py_ssize_t size;
    if (!reading->generates_word || reading->has_early || PyTuple_Size(citations) < 1) return false;
    const char *first = PyUnicode_AsUTF8AndSize(PyTuple_GetItem(citations, 0), &size);
    return first && cut->front_size + (size_t)size == cut->size &&
           !memcmp(first, cut->text + cut->front_size, (size_t)size);
}

static PyObject *lemma_of(Analyzer *self, const Reading *reading, PyObject *word) {
    const Cut *cut = &reading->cut;
    if (cut->formed && is_base_form(reading) && PyUnicode_CheckExact(word)) return Py_NewRef(word);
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

/* For a reading of which nothing else is wanted. */
static PyObject *lemma_of_cut(Analyzer *self, Reading *reading, PyObject *word) {
    PyObject *lemma = !reading->cut.formed || read_ending(self, reading) ? lemma_of(self, reading, word) : NULL;
    Py_CLEAR(reading->ending);
    return lemma;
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
        *reading = reading_of(self, &results[begun]);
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
