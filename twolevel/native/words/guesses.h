/* Guesser.by_ending and the choice of a lemma among guesses, as guesser.py has them. */
#pragma once

#include "cases.h"

#define PATTERN_TAG "+Guess"
#define MOST_VARIANTS 16

static inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/* Where the tag of a guess's pattern begins and ends; false if it has none. */
static bool find_pattern_tag(const Result *guess, size_t *from, size_t *to) {
    const size_t length = sizeof PATTERN_TAG - 1;
    for (*from = 0; *from + length < guess->size; ++*from)
        if (guess->text[*from] == '+' && !memcmp(guess->text + *from, PATTERN_TAG, length) &&
            is_digit(guess->text[*to = *from + length])) {
            while (*to < guess->size && is_digit(guess->text[*to])) ++*to;
            return true;
        }
    return false;
}

/* StemWeights.weighed. `of_stem` takes the text before a pattern's tag, and that tag. */
static bool weigh_stems(Walk *walk, PyObject *of_stem) {
    Result stems[MOST_SPLITS];
    size_t count = 0, from, to;
    for (Result *guess = walk->results; guess < walk->results + walk->result_count; guess++) {
        if (!find_pattern_tag(guess, &from, &to)) continue;
        Result *stem = stems;
        while (stem < stems + count && (stem->size != to || memcmp(stem->text, guess->text, to))) stem++;
        if (stem == stems + MOST_SPLITS) return false;
        if (stem == stems + count) {
            PyObject *added = PyObject_CallFunction(of_stem, "s#s#", guess->text, (Py_ssize_t)from,
                                                    guess->text + from, (Py_ssize_t)(to - from));
            stems[count++] =
                (Result){.weight = added ? PyFloat_AsDouble(added) : 0, .text = guess->text, .size = (uint32_t)to};
            Py_XDECREF(added);
            if (PyErr_Occurred() || !isfinite(stem->weight)) return false;
        }
        guess->weight += stem->weight;
    }
    sort_results(walk->results, walk->result_count, by_weight);
    return true;
}

/* The words to look up, each with the weight that it adds. */
typedef struct {
    Result words[MOST_VARIANTS];
    size_t count;
} Variants;

static bool read_variants(PyObject *dict, Variants *variants) {
    PyObject *word, *added;
    variants->count = 0;
    for (Py_ssize_t at = 0, size; PyDict_Next(dict, &at, &word, &added);) {
        const char *text = PyUnicode_AsUTF8AndSize(word, &size);
        if (!text || size > LONGEST_INPUT || variants->count == MOST_VARIANTS) return false;
        variants->words[variants->count++] =
            (Result){.weight = PyFloat_AsDouble(added), .text = text, .size = (uint32_t)size};
    }
    return !PyErr_Occurred();
}

/* `best_among`, into the walk. */
static bool walk_variants(Walk *walk, const Variants *variants, double beam) {
    walk->result_count = walk->texts_size = 0, walk->bound = INFINITY;
    for (const Result *word = variants->words; word < variants->words + variants->count; word++)
        if (!walk_more(walk, word->text, word->size, word->weight, walk->bound, beam)) return false;
    drop_heavy_results(walk, 0);
    rank_results(walk);
    return true;
}

static bool guess_by_ending(Walk *walk, const Variants *variants, double beam, PyObject *of_stem) {
    if (!walk_variants(walk, variants, beam)) return false;
    if (!walk->result_count) return true;
    const double lightest = walk->results->weight;
    if (!weigh_stems(walk, of_stem)) return false;
    const double added = walk->results->weight - lightest;
    if (added < 0 || (added > 0 && !(walk_variants(walk, variants, beam + added) && weigh_stems(walk, of_stem))))
        return false;
    while (walk->result_count && walk->results[walk->result_count - 1].weight > walk->results->weight + beam)
        walk->result_count--;
    return true;
}

/* The word, if it is the lemma of the best guess with some front; else the best one's lemma. */
static PyObject *lemma_among(Analyzer *self, PyObject *word, const Result *guesses, size_t count) {
    Cut fronts[MOST_SPLITS];
    size_t front_count = 0;
    PyObject *best = NULL;
    for (const Result *guess = guesses; guess < guesses + count; guess++) {
        Reading reading = reading_of(self, guess);
        const Cut *cut = &reading.cut, *front = fronts;
        const bool is_cut = cut_text(&self->stems, &reading.cut) && cut->front_size;
        while (is_cut && front < fronts + front_count &&
               (front->front_size != cut->front_size || memcmp(front->text, cut->text, cut->front_size)))
            front++;
        if (is_cut && front < fronts + front_count) continue;
        fronts[front_count++] = *cut;
        PyObject *lemma = is_cut ? lemma_of_cut(self, &reading, word) : NULL;
        if (!lemma || PyUnicode_Compare(lemma, word) == 0 || PyErr_Occurred()) {
            Py_XDECREF(best);
            if (PyErr_Occurred()) Py_CLEAR(lemma);
            return lemma;
        }
        if (best) Py_DECREF(lemma);
        else best = lemma;
    }
    return best ? best : Py_NewRef(word);
}

/* Whether a word is a capital and small letters, and no listed word begins where a head may.
 * `ceilings` has, for each letter, the most that such a word weighs, or None. */
static bool is_headless_name(Walk *walk, const Cases *cases, PyObject *ceilings) {
    char head[LONG_WORD];
    size_t at = 0;
    if (!cases->has_small) return false;
    next_character(cases->text, cases->size, &at);
    for (Py_ssize_t number = 1; at < cases->size; number++) {
        const size_t from = at;
        const bool has_capital = is_small(next_character(cases->text, cases->size, &at));
        PyObject *ceiling = has_capital ? PyTuple_GetItem(ceilings, number) : NULL;
        if (!ceiling) return false;
        if (ceiling == Py_None) continue;
        memcpy(head, cases->text + from, cases->size - from);
        head[at - from - 1] -= 'a' - 'A';
        const double most = PyFloat_AsDouble(ceiling);
        if (PyErr_Occurred() || !walk_word(walk, head, cases->size - from, most, 0) || walk->result_count)
            return false;
    }
    return true;
}
