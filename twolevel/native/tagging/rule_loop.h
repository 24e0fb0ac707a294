/* rule_loop.py in C. */
#pragma once

#include "sentence_state.h"

/* Where a condition's search stands. It knows which words of one block pass, and which end it. */
typedef struct {
    const Condition *condition;
    int32_t block;
    Bits found, last;
} Search;

#define ALONG(distance, way) \
    for (int32_t distance = (way).start; distance != (way).stop; distance += (way).step)

static inline Bits reach(const Sentence *s, Search *search, int32_t place) {
    if (search->block != place >> 6) {
        const Condition *c = search->condition;
        const Bits *block = block_of(s, place);
        search->block = place >> 6;
        search->found = passing(s->program, c->test, block);
        if (!c->is_single) search->last = passing(s->program, c->until, block) | ~passing(s->program, c->over, block);
    }
    return bit_of(place);
}

/* Moves `anchor` to the nearest place that passes the test, if there is one. */
static bool find(const Sentence *s, const Condition *c, int32_t *anchor) {
    Search search = {c, -1, 0, 0};
    for (int w = 0; w < 2; w++) ALONG(distance, c->ways[w]) {
        int32_t place = *anchor + distance;
        if (place < 0 || place >= s->size) {
            if (c->finds_edge) return *anchor = place, true;
            if ((place < 0) == (c->ways[w].step < 0)) break;
            continue;
        }
        Bits bit = reach(s, &search, place);
        if (search.found & bit) return *anchor = place, true;
        if (search.last & bit) break;
    }
    return false;
}

static bool hold(const Sentence *s, const Condition *c, int32_t count, int32_t place) {
    for (int32_t anchor = place; count--; c++) {
        if (!c->chained) anchor = place;
        if (find(s, c, &anchor) == c->negated) return false;
    }
    return true;
}

/* The nearest partner; for agreement, the nearest that agrees, which it links. Else -1. */
static int32_t find_partner(Sentence *s, const Rule *rule, const Condition *c, int32_t place) {
    Search search = {c, -1, 0, 0};
    for (int w = 0; w < 2; w++) ALONG(distance, c->ways[w]) {
        int32_t at = place + distance;
        if (at < 0 || at >= s->size) {
            if ((at < 0) == (c->ways[w].step < 0)) break;
            continue;
        }
        Bits bit = reach(s, &search, at);
        if (search.found & bit &&
            (rule->kind != AGREES ||
             link_words(s, place, at, rule->target, rule->names_class, rule->taking, rule->points)))
            return at;
        if (search.last & bit) break;
    }
    return -1;
}

/* The words of a block, from `place` back, at which the rule may do something. */
static inline Bits open_to(const Sentence *s, const Rule *rule, int32_t place) {
    const Bits *block = block_of(s, place);
    Bits words = passing(s->program, rule->source, block) & ~(bit_of(place) - 1);
    if (words) words &= passing(s->program, rule->possible, block);
    if (words && rule->kind == SWITCHES) words &= ~passing(s->program, rule->target, block);
    return words;
}

/* For a sentence of one block. Most rules fail this, which takes a single branch. */
static inline bool may_apply(const Gate *gate, const Bits *block, Bits words) {
    const int32_t one = gate->needs[0], other = gate->needs[1];
    return ((holding(&gate->term, block) & words) != 0) & ((one < 0) | (block[one * (one >= 0)] != 0)) &
           ((other < 0) | (block[other * (other >= 0)] != 0));
}

/* 1 if the two words are one, 0 if not, and -1 if `join` raised. */
static int join_words(Sentence *s, const Rule *rule, int32_t head, int32_t part, bool switches) {
    PyObject *frames = PyObject_CallFunction(s->join, "iiiO", (int)(rule - s->program->rules), (int)head,
                                             (int)part, switches ? Py_True : Py_False);
    if (frames == Py_None) {
        Py_DECREF(frames);
        return 0;
    }
    const Bits *bits = bits_in(frames = atoms_for(frames, s->atoms), facts_size(s->program));
    int answer = bits && replace_frames(s, head, bits) ? 1 : -1;
    Py_XDECREF(frames);
    return answer;
}

/* 1 if it may have changed something, 0 if not, and -1 on an error. */
static int apply_at(Sentence *s, const Rule *rule, int32_t place) {
    const Condition *c = s->program->conditions + rule->partner;
    if (!hold(s, c + 1, rule->condition_count, place)) return 0;
    bool is_alone = rule->kind == SWITCHES || rule->kind == SETTLES;
    int32_t partner = is_alone ? place : find_partner(s, rule, c, place);
    if (partner < 0) return 0;
    if (rule->kind == AGREES || rule->kind == NAMES) {
        give_role(s, place, rule->own_role);
        give_role(s, partner, rule->partner_role);
        return 1;
    }
    bool switches = !word_passes(s, rule->target, place);
    int is_joined = rule->kind == JOINS ? join_words(s, rule, partner, place, switches) : 1;
    if (is_joined <= 0) return is_joined;
    if (switches) switch_to(s, place, rule->target, rule->names_class);
    if (rule->kind == SETTLES && word_passes(s, rule->target, place)) settle(s, place, rule->target);
    return 1;
}

static bool apply(Sentence *s, const Rule *rule) {
    for (int32_t last = s->size - 1; last >= 0; last = (last & ~63) - 1)
        for (Bits words = open_to(s, rule, last); words;) {
            int32_t place = (last | 63) - lowest_bit(words);
            int changed = apply_at(s, rule, place);
            if (changed < 0) return false;
            words &= words - 1;
            if (changed && place & 63) words = open_to(s, rule, place - 1);
        }
    return true;
}

static void *take(char **room, size_t size) {
    void *piece = *room;
    *room += size;
    return piece;
}

/* All that a sentence needs is one piece of memory, which begins with its words. */
static bool make_room(Sentence *s, size_t size, size_t readings) {
    const size_t row = facts_size(s->program);
    const size_t blocks = (size + 63) / 64 * block_size(s->program) * sizeof(Bits);
    const size_t for_a_word =
        sizeof(Word) + ROW_KINDS * row + 2 * sizeof(Link) + sizeof(Change) + sizeof(int32_t);
    if (readings > INT32_MAX / 64 || size > SIZE_MAX / 32 / for_a_word) return PyErr_NoMemory(), false;
    char *room = PyMem_Calloc(size * for_a_word + blocks + row + readings * (sizeof(Reading *) + 3), 1);
    if (!room) return PyErr_NoMemory(), false;
    s->words = take(&room, size * sizeof(Word));
    s->blocks = take(&room, blocks);
    s->rows = take(&room, size * ROW_KINDS * row);
    s->some = take(&room, row);
    s->readings = take(&room, readings * sizeof(Reading *));
    s->links = take(&room, 2 * size * sizeof(Link));
    s->changes = take(&room, size * sizeof(Change));
    s->pending = take(&room, size * sizeof(int32_t));
    s->allowed = memset(take(&room, readings), 1, readings);
    s->mark = take(&room, readings);
    s->spare = take(&room, readings);
    s->size = (int32_t)size;
    return true;
}

/* `words` is a tuple. `release` must follow in any case. */
static bool set_up(Sentence *s, PyObject *words) {
    size_t size = (size_t)PyTuple_Size(words), readings = 0;
    Unpacked word = {0};
    for (size_t n = 0; n < size; n++, readings += (size_t)word.count)
        if (!unpack(s->program, PyTuple_GetItem(words, (Py_ssize_t)n), &word)) return false;
    if (!make_room(s, size, readings)) return false;
    for (int32_t place = 0, first = 0; place < s->size; place++, first += word.count) {
        unpack(s->program, PyTuple_GetItem(words, place), &word);
        s->words[place] = (Word){first, first + word.count, first, place, -1, 0, word.own, NULL};
        for (int32_t n = 0; n < word.count; n++)
            s->readings[first + n] = (const Reading *)(word.records + n * s->program->record_size);
        choose(s, place, first);
        set_row(s, place, ALLOWED, word.all);
        Bits *columns = block_of(s, place) + ANY * 64 * s->width;
        const Bits *asked = constant(s->program, ASKED_ATOMS + ANY);
        for (int32_t i = 0; i < s->width; i++)
            flip(columns + 64 * i, (word.all[i] | word.own[i]) & asked[i], bit_of(place));
    }
    return true;
}

static void release(Sentence *s) {
    for (int32_t place = 0; place < s->size; place++) PyMem_Free(s->words[place].joined);
    PyMem_Free(s->words);
}

static PyObject *chosen(const Sentence *s) {
    PyObject *list = PyList_New(s->size);
    for (int32_t place = 0; list && place < s->size; place++) {
        PyObject *number = PyLong_FromLong(s->words[place].chosen - s->words[place].first);
        if (!number || PyList_SetItem(list, place, number) < 0) Py_CLEAR(list);
    }
    return list;
}

static PyObject *program_choose(Program *self, PyObject *arguments) {
    PyObject *words;
    Sentence s = {.program = self, .width = self->width};
    if (!PyArg_ParseTuple(arguments, "O!OO", &PyTuple_Type, &words, &s.join, &s.atoms)) return NULL;
    bool is_well = set_up(&s, words);
    const Bits all = ~(bit_of(s.size - 1) - 1);
    for (int32_t n = 0; is_well && s.size && n < self->rule_count; n++)
        if (s.size > 64 || may_apply(self->gates + n, s.blocks, all)) is_well = apply(&s, self->rules + n);
    PyObject *result = is_well ? chosen(&s) : NULL;
    release(&s);
    return result;
}
