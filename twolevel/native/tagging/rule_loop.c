/* rule_loop.py in C. It keeps no state, and reads only what native_rules.py has made. */

#include "../python_api.h"
#include "sentence_state.h"

enum { SWITCHES, AGREES, NAMES, JOINS, SETTLES };

typedef struct { int32_t start, stop, step; } Way;

typedef struct {
    Test test, over, until;
    int32_t negated, chained;
    Way ways[2];
} Condition;

typedef struct {
    int32_t kind, names_class;
    Test source, target, taking, own_role, partner_role;
    Span points;
    int32_t partner; /* a condition; the rule's own follow it */
    int32_t condition_count;
} Rule;

#define ALONG(distance, way) \
    for (int32_t distance = (way).start; distance != (way).stop; distance += (way).step)

static int ends_search(const Sentence *s, const Condition *c, int32_t place, Way way) {
    if (place < 0 || place >= s->size) return (place < 0) == (way.step < 0);
    return passes(s, c->until, facts_at(s, place)) || !passes(s, c->over, facts_at(s, place));
}

/* Moves `anchor` to the nearest place that passes the test, if there is one. */
static int find(const Sentence *s, const Condition *c, int32_t *anchor) {
    for (int w = 0; w < 2; w++) ALONG(distance, c->ways[w]) {
        int32_t place = *anchor + distance;
        if (passes(s, c->test, place >= 0 && place < s->size ? facts_at(s, place) : s->edge)) {
            *anchor = place;
            return 1;
        }
        if (ends_search(s, c, place, c->ways[w])) break;
    }
    return 0;
}

static int hold(const Sentence *s, const Condition *c, int32_t count, int32_t place) {
    for (int32_t anchor = place; count--; c++) {
        if (!c->chained) anchor = place;
        if (find(s, c, &anchor) == c->negated) return 0;
    }
    return 1;
}

/* The nearest partner; for agreement, the nearest that agrees, which it links. Else -1. */
static int32_t find_partner(Sentence *s, const Rule *rule, const Condition *c, int32_t place) {
    for (int w = 0; w < 2; w++) ALONG(distance, c->ways[w]) {
        int32_t at = place + distance;
        if (at >= 0 && at < s->size && passes(s, c->test, facts_at(s, at)) &&
            (rule->kind != AGREES ||
             link_words(s, place, at, rule->target, rule->names_class, rule->taking, rule->points)))
            return at;
        if (ends_search(s, c, at, c->ways[w])) break;
    }
    return -1;
}

/* Returns -1 if `join` raised. */
static int apply(Sentence *s, const Rule *rule, int number, const Condition *conditions, PyObject *join) {
    const Condition *c = conditions + rule->partner;
    for (int32_t place = s->size - 1; place >= 0; place--) {
        if (!passes(s, rule->source, facts_at(s, place))) continue;
        if (!hold(s, c + 1, rule->condition_count, place)) continue;
        int is_alone = rule->kind == SWITCHES || rule->kind == SETTLES;
        int32_t partner = is_alone ? place : find_partner(s, rule, c, place);
        if (partner < 0) continue;
        if (rule->kind == AGREES || rule->kind == NAMES) {
            give_role(s, place, rule->own_role);
            give_role(s, partner, rule->partner_role);
            continue;
        }
        int switches = !passes(s, rule->target, facts_at(s, place));
        if (rule->kind == JOINS) {
            PyObject *answer = PyObject_CallFunction(join, "iiiO", number, (int)partner, (int)place,
                                                     switches ? Py_True : Py_False);
            if (!answer) return -1;
            int is_joined = answer == Py_True;
            Py_DECREF(answer);
            if (!is_joined) continue;
        }
        if (switches) switch_to(s, place, rule->target, rule->names_class);
        if (rule->kind == SETTLES && passes(s, rule->target, facts_at(s, place)))
            settle(s, place, rule->target);
    }
    return 0;
}

/* Returns -1 with an exception set. `release` must follow in any case. */
static int set_up(Sentence *s, PyObject *groups, PyObject *word_facts) {
    size_t size = (size_t)PyTuple_Size(groups), total = 0;
    for (size_t n = 0; n < size; n++) {
        Py_ssize_t length = PyBytes_Size(PyTuple_GetItem(groups, (Py_ssize_t)n));
        if (length < 0) return -1;
        if (!length || (size_t)length % s->record_size) {
            PyErr_SetString(PyExc_ValueError, "a word's readings are not whole records");
            return -1;
        }
        total += (size_t)length / s->record_size;
    }
    if ((size_t)PyBytes_Size(word_facts) != size * (size_t)s->width * sizeof(Bits)) {
        PyErr_SetString(PyExc_ValueError, "there are not as many facts as words");
        return -1;
    }
    if (total > INT32_MAX / 4) return PyErr_NoMemory(), -1;
    s->size = (int32_t)size;
    s->words = PyMem_Calloc(size, sizeof(Word));
    s->records = PyMem_Calloc(total, s->record_size);
    s->allowed = PyMem_Calloc(total, 3);
    s->facts = PyMem_Calloc(size, 2 * (size_t)s->width * sizeof(Bits));
    s->links = PyMem_Calloc(size, 2 * sizeof(Link));
    s->changes = PyMem_Calloc(size, sizeof(Change));
    s->pending = PyMem_Calloc(size, sizeof(int32_t));
    if (!(s->words && s->records && s->allowed && s->facts && s->links && s->changes && s->pending))
        return PyErr_NoMemory(), -1;
    s->mark = s->allowed + total;
    s->spare = s->mark + total;
    s->roles = s->facts + size * (size_t)s->width;
    memset(s->allowed, 1, total);
    for (int32_t place = 0, first = 0; place < s->size; place++) {
        PyObject *group = PyTuple_GetItem(groups, place);
        size_t length = (size_t)PyBytes_Size(group);
        memcpy(s->records + (size_t)first * s->record_size, PyBytes_AsString(group), length);
        int32_t end = first + (int32_t)(length / s->record_size);
        s->words[place] = (Word){first, end, first, place, -1, 0};
        const Bits *own = (const Bits *)PyBytes_AsString(word_facts) + (size_t)place * s->width;
        EACH(r, s->words + place)
            for (int32_t i = 0; i < s->width; i++) ((Reading *)reading(s, r))->bits[i] |= own[i];
        refresh(s, place);
        first = end;
    }
    return 0;
}

static void release(Sentence *s) {
    void *blocks[] = {s->words, s->records, s->allowed, s->facts, s->links, s->changes, s->pending};
    for (size_t n = 0; n < sizeof blocks / sizeof *blocks; n++) PyMem_Free(blocks[n]);
}

static PyObject *chosen(const Sentence *s) {
    PyObject *list = PyList_New(s->size);
    for (int32_t place = 0; list && place < s->size; place++) {
        PyObject *number = PyLong_FromLong(s->words[place].chosen - s->words[place].first);
        if (!number || PyList_SetItem(list, place, number) < 0) Py_CLEAR(list);
    }
    return list;
}

static PyObject *apply_rules(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *rules, *conditions, *tests, *groups, *word_facts, *join, *result = NULL;
    int width, property_width, record_size;
    if (!PyArg_ParseTuple(arguments, "(SSSiii)O!SO", &rules, &conditions, &tests, &width,
                          &property_width, &record_size, &PyTuple_Type, &groups, &word_facts, &join))
        return NULL;
    Sentence s = {.width = width, .property_width = property_width, .record_size = (size_t)record_size};
    s.edge = s.tests = (const Bits *)PyBytes_AsString(tests);
    const Rule *rule = (const Rule *)PyBytes_AsString(rules);
    const Condition *condition = (const Condition *)PyBytes_AsString(conditions);
    int count = (int)((size_t)PyBytes_Size(rules) / sizeof(Rule));
    int status = set_up(&s, groups, word_facts);
    for (int number = 0; number < count && status == 0; number++)
        status = apply(&s, rule + number, number, condition, join);
    if (status == 0) result = chosen(&s);
    release(&s);
    return result;
}

PyMethodDef tagging_functions[] = {
    {"apply_rules", apply_rules, METH_VARARGS, "The number of the reading that each word gets."},
    {NULL, NULL, 0, NULL},
};
