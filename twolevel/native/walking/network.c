/* Builds the states of an index from entries and rules as the walks reach them.
 * entries/network.py has its twin, and makes the tables that are trusted here. */
#include "entry_rows.h"
#include "interning.h"
#include "walk.h"

#include <stddef.h>

#define UNBUILT (1u << 25)            /* Added to the number of a state, it lies past all cells. */
#define FIRST_START (TARGET_MASK + 1) /* Two states that no arc can lead to: up, and down. */
#define ANY_SYMBOL (~UINT64_C(0))
#define MOST_ARCS 0xFFFF
#define MOST_BYTES (96 << 20) /* Past this, the next walk begins with an empty index. */

enum { EPSILON_INPUT = -1, UNREAD = -2, UNSEEN = -1, BLOCKED = -1, ACCEPTS = 1, ENDS_WITHOUT_SPACE };

/* The entries `first` to `end` that share `depth` pairs, and the rules' state. `first` is -1 at
 * the word's end. No insertion follows a pair that the rules do not see: it can as well precede. */
typedef struct { int32_t first, end, depth, rules, is_down, is_unseen, cell, mask[2]; } State;
typedef struct { int32_t first, end, inputs[2]; } Symbol; /* its choices; its number up and down */
typedef struct { int32_t pair, surface; } Choice;

typedef struct {
    PyObject_HEAD
    Growth growth;
    PyObject *arguments;
    Py_buffer cells, actions;
    Rows rows;
    const Symbol *symbols; /* after the last one, the insertions */
    const Choice *choices;
    const int32_t *transitions, *columns, *start;
    int symbol_count, word_end, readers;
    size_t cells_used, arc_count;
    Table states, rules, kinds; /* a row of `rules` is each table's state, then each pair's move */
    int32_t *moved;
    uint64_t arcs[MOST_ARCS];
    bool failed;
} Network;

static int32_t interned(Network *self, Table *table, const void *key, size_t most) {
    int32_t number = intern(table, key);
    if (number >= 0 && (size_t)number < most) return number;
    self->failed = true;
    return 0;
}

static int32_t after(Network *self, int32_t state, int32_t pair) {
    const size_t tables = self->rules.key, move = tables + (size_t)pair;
    const int32_t *before = row_of(&self->rules, state), *columns = self->columns + pair * tables;
    if (before[move]) return before[move] - 2;
    int32_t lowest = 0;
    for (size_t n = 0; n < tables && lowest >= 0; n++)
        lowest = self->moved[n] = self->transitions[before[n] + columns[n]];
    int32_t next = lowest < 0 ? BLOCKED : interned(self, &self->rules, self->moved, TARGET_MASK);
    if (!self->failed) row_of(&self->rules, state)[move] = next + 2;
    return next;
}

static bool all_rules(const Network *self, int32_t state, int32_t mark) {
    for (size_t n = 0; state != BLOCKED && n < self->rules.key; n++)
        if (!(self->transitions[row_of(&self->rules, state)[n]] & mark)) return false;
    return state != BLOCKED;
}

/* The first actions write one symbol each, or hold its flag. */
static uint64_t action_for(Network *self, int32_t read, int32_t written, double weight) {
    Action *actions = self->actions.buf, flag = actions[read], action = actions[written];
    if (!flag.operation && !action.operation && weight == 0) return (uint64_t)written;
    action = (Action){weight, action.offset, action.size, flag.feature, flag.value, flag.operation,
                      action.copies, {0}};
    size_t most = (size_t)self->actions.len / sizeof action - self->symbol_count;
    int32_t number = self->symbol_count + interned(self, &self->kinds, &action, most);
    if (!self->failed) actions[number] = action;
    return (uint64_t)number;
}

static void add_arc(Network *self, int32_t upper, int32_t surface, double weight, State to) {
    const int32_t read = to.is_down ? upper : surface, written = to.is_down ? surface : upper;
    const int32_t input = self->symbols[read].inputs[to.is_down];
    const Symbol *inserted = &self->symbols[self->symbol_count];
    to.is_unseen &= inserted->first < inserted->end;
    if (input == UNREAD || (self->failed |= self->arc_count == MOST_ARCS - 1)) return;
    self->arcs[self->arc_count++] = (uint64_t)(uint16_t)input << SYMBOL_SHIFT |
                                    action_for(self, read, written, weight) << ACTION_SHIFT |
                                    UNBUILT | (uint64_t)interned(self, &self->states, &to, UNBUILT);
}

static State entering(const Network *self, int32_t lexicon, State from) {
    const int32_t *firsts = self->rows.firsts + lexicon, is_end = lexicon == self->word_end;
    return (State){.first = is_end ? -1 : firsts[0], .end = is_end ? -1 : firsts[1],
                   .rules = from.rules, .is_down = from.is_down, .is_unseen = 1};
}

static void add_choices(Network *self, int32_t upper, int32_t lower, State to, double weight) {
    const int32_t before = to.rules;
    for (int32_t n = self->symbols[lower].first; n < self->symbols[lower].end; n++) {
        to.is_unseen = self->choices[n].pair == UNSEEN;
        to.rules = to.is_unseen ? before : after(self, before, self->choices[n].pair);
        if (to.rules != BLOCKED) add_arc(self, upper, self->choices[n].surface, weight, to);
    }
}

static void find_arcs(Network *self, const State state) {
    const Entry *entries = self->rows.entries;
    self->arc_count = 0;
    if (state.first < 0 && all_rules(self, after(self, state.rules, 0), ACCEPTS)) self->arcs[self->arc_count++] = END_OF_INPUT;
    if (!state.is_unseen) add_choices(self, 0, self->symbol_count, state, 0);
    State to = state;
    for (; to.first < state.end && entries[to.first].length == state.depth; to.first++)
        add_arc(self, 0, 0, entries[to.first].weight,
                entering(self, entries[to.first].continuation, state));
    for (to.depth++; to.first < state.end; to.first = to.end) {
        const uint32_t pair = entries[to.first].pairs[state.depth];
        int32_t high = state.end;
        for (to.end = to.first + 1; to.end < high;) {
            int32_t middle = to.end + (high - to.end) / 2;
            if (entries[middle].pairs[state.depth] == pair) to.end = middle + 1;
            else high = middle;
        }
        const Entry *only = &entries[to.first];
        const bool ends = to.end == to.first + 1 && only->length == to.depth;
        add_choices(self, (int32_t)(pair >> 16), (int32_t)(pair & 0xFFFF),
                    ends ? entering(self, only->continuation, to) : to, ends ? only->weight : 0);
    }
}

static int ascending(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* Builds a state and all that its epsilons lead to, and gives the mask of what it can read. */
static uint64_t build(Network *self, size_t number, int depth) {
    State *state = (State *)row_of(&self->states, number);
    uint64_t mask = ANY_SYMBOL, *arcs = self->arcs;
    if (state->cell) memcpy(&mask, state->mask, 8);
    if (state->cell || depth > DEEPEST / 2) return mask;
    const bool needs_space = !state->is_down && !all_rules(self, state->rules, ENDS_WITHOUT_SPACE);
    find_arcs(self, *state);
    size_t count = self->arc_count, others = 0;
    qsort(arcs, count, sizeof *arcs, ascending);
    while (others < count && (int16_t)(arcs[others] >> SYMBOL_SHIFT) != EPSILON_INPUT) others++;
    const size_t epsilons = count - others, size = 1 + count + epsilons;
    self->failed |= 8 * (self->cells_used + size) > (size_t)self->cells.len;
    if (self->failed) return mask;
    state = (State *)row_of(&self->states, number);
    state->cell = (int32_t)self->cells_used;
    memcpy(state->mask, &mask, 8); /* This is what a cycle finds. */
    uint64_t *cells = (uint64_t *)self->cells.buf + self->cells_used;
    self->cells_used += size;
    cells[0] = (uint64_t)epsilons << EPSILONS_SHIFT | (uint64_t)others << OTHERS_SHIFT;
    mask = NEEDS_NO_SPACE;
    for (size_t n = 0; n < others; n++) {
        Position position;
        set_position(&position, (uint16_t)(arcs[n] >> SYMBOL_SHIFT), 0, 0);
        cells[0] |= position.header_bit;
        mask |= position.wanted;
        cells[1 + 2 * epsilons + n] = arcs[n];
    }
    for (size_t n = 0; n < epsilons; n++) cells[2 + 2 * n] = arcs[others + n] << 16 >> 16;
    for (size_t n = 0; n < epsilons; n++) {
        const size_t target = cells[2 + 2 * n] & (UNBUILT - 1);
        mask |= cells[1 + 2 * n] = build(self, target, depth + 1);
        const int32_t cell = ((State *)row_of(&self->states, target))->cell;
        if (cell) cells[2 + 2 * n] += (uint64_t)cell - target - UNBUILT;
    }
    mask &= needs_space ? ~NEEDS_NO_SPACE : ANY_SYMBOL;
    memcpy(((State *)row_of(&self->states, number))->mask, &mask, 8);
    return mask;
}

static size_t start_state(Network *self, bool is_down) {
    size_t bytes = 8 * self->cells_used + sizeof(State) * self->states.count +
                   4 * self->rules.width * self->rules.count;
    if (!self->readers && (self->failed || bytes > MOST_BYTES)) {
        empty(&self->states);
        empty(&self->rules);
        self->cells_used = 1;
        self->failed = false;
    }
    int32_t rules = interned(self, &self->rules, self->start, TARGET_MASK);
    State start = {.rules = self->failed ? 0 : after(self, rules, 0), .is_down = is_down};
    start = start.rules == BLOCKED ? (State){0} : entering(self, 0, start);
    start.is_unseen = start.first == start.end && start.first >= 0;
    return (size_t)interned(self, &self->states, &start, UNBUILT);
}

static size_t locate(Growth *growth, size_t number) {
    Network *self = (Network *)((char *)growth - offsetof(Network, growth));
    number = number >= FIRST_START ? start_state(self, number > FIRST_START) : number - UNBUILT;
    if (self->failed || number >= self->states.count) return SIZE_MAX;
    if (!((State *)row_of(&self->states, number))->cell) build(self, number, 0);
    return self->failed ? SIZE_MAX : (size_t)((State *)row_of(&self->states, number))->cell;
}

static PyObject *network_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    Network *self = (Network *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    const char *text;
    Py_ssize_t size, characters, tables, columns, unused;
    int pairs;
    self->arguments = Py_NewRef(args);
    if (PyArg_ParseTuple(args, "w*w*y#y#y#y#y#y#y#iiii", &self->cells, &self->actions, &text, &size,
                         &self->rows.numbers, &characters, &self->symbols, &unused, &self->choices,
                         &unused, &self->transitions, &unused, &self->columns, &columns,
                         &self->start, &tables, &pairs, &self->symbol_count, &self->rows.lexicons,
                         &self->word_end)) {
        self->rows.characters = (size_t)characters / 2;
        self->growth.locate = locate;
        self->cells_used = 1;
        self->states = (Table){.key = offsetof(State, cell) / 4, .width = sizeof(State) / 4};
        self->rules = (Table){.key = (size_t)tables / 4, .width = (size_t)tables / 4 + pairs};
        self->kinds = (Table){.key = sizeof(Action) / 4, .width = sizeof(Action) / 4};
        if (!(self->moved = malloc((size_t)tables + 4))) PyErr_NoMemory();
        else if (read_rows(&self->rows, text, (size_t)size)) return (PyObject *)self;
        if (!PyErr_Occurred()) PyErr_SetString(PyExc_ValueError, "a row is not whole");
    }
    Py_DECREF(self);
    return NULL;
}

static void network_dealloc(Network *self) {
    void *blocks[] = {self->rows.firsts, self->rows.entries, self->rows.pairs, self->moved};
    for (size_t n = 0; n < sizeof blocks / sizeof *blocks; n++) free(blocks[n]);
    empty(&self->states), empty(&self->rules), empty(&self->kinds);
    PyBuffer_Release(&self->cells);
    PyBuffer_Release(&self->actions);
    Py_XDECREF(self->arguments);
    free_instance(self);
}

static PyObject *network_locate(Network *self, PyObject *state) {
    size_t number = PyLong_AsSize_t(state);
    return PyErr_Occurred() ? NULL : PyLong_FromSize_t(locate(&self->growth, number));
}

static PyObject *network_hold(Network *self, PyObject *readers) {
    self->readers += readers == Py_True ? 1 : -1;
    return Py_NewRef(Py_None);
}

static PyObject *network_capsule(Network *self, PyObject *Py_UNUSED(unused)) {
    return capsule_of(self, &self->growth, GROWTH_CAPSULE);
}

static PyMethodDef methods[] = {
    {"locate", (PyCFunction)network_locate, METH_O, "The cell of a state."},
    {"hold", (PyCFunction)network_hold, METH_O, "Keeps the states for a walk, or lets them go."},
    {"capsule", (PyCFunction)network_capsule, METH_NOARGS, "The growth, for a Walker."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot slots[] = {
    {Py_tp_new, network_new}, {Py_tp_dealloc, network_dealloc}, {Py_tp_methods, methods}, {0, NULL},
};

PyType_Spec network_spec = {"twolevel.Network", sizeof(Network), 0, FIXED_TYPE, slots};
