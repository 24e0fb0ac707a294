/* The forms of a lemma as Python objects: one tuple for each word, in the order of its tables. */
#include "../binding.h"
#include "completion.h"

enum { FORM, WEIGHT, FRONT, ENDING, TAGSET, SLOT_COUNT };

typedef struct {
    PyObject_HEAD
    const Index *index;
    Tags tags;
    Table barriers;
    PyObject *arguments; /* owns all that the other fields point to */
    PyObject *form_class, *slots, *tagset;
} Completer;

#define RETURN_IF_UNEQUAL(field) if (a->field != b->field) return a->field < b->field ? -1 : 1

static int by_key(const Cell *a, const Cell *b) {
    RETURN_IF_UNEQUAL(word->weight);
    RETURN_IF_UNEQUAL(word->order);
    int order = memcmp(a->key, b->key, a->key_size < b->key_size ? a->key_size : b->key_size);
    return order ? order : (int)a->key_size - (int)b->key_size;
}

static int by_place(const void *left, const void *right) {
    const Cell *a = *(Cell *const *)left, *b = *(Cell *const *)right;
    int order = by_key(a, b);
    if (order) return order;
    RETURN_IF_UNEQUAL(weight);
    return (a->order > b->order) - (a->order < b->order);
}

/* Whether a lighter path has given the same form and upper string. */
static bool is_repeated(Completion *c, Cell **cells, size_t number) {
    const Cell *cell = cells[number];
    const size_t size = cell->form_size + cell->upper_size;
    while (number-- && !by_key(cells[number], cell) && --c->walk.steps_left >= 0)
        if (cells[number]->form_size == cell->form_size && cells[number]->upper_size == cell->upper_size &&
            !memcmp(cells[number]->key - size, cell->key - size, size))
            return true;
    return false;
}

static PyObject *forms_of(Completer *self, Cell **cells, size_t count) {
    PyObject *forms = PyTuple_New((Py_ssize_t)count), *front = NULL;
    for (size_t n = 0; forms && n < count; n++) {
        const Cell *cell = cells[n];
        const char *upper = cell->key - cell->upper_size;
        /* With word classes, a front that is not empty is the word's. */
        if (!n || !self->tags.has_classes || cell->front_size != cells[n - 1]->front_size) {
            Py_XDECREF(front);
            front = PyUnicode_DecodeUTF8(upper, cell->front_size, NULL);
        }
        PyObject *values[SLOT_COUNT] = {
            [FORM] = PyUnicode_DecodeUTF8(upper - cell->form_size, cell->form_size, NULL),
            [WEIGHT] = PyFloat_FromDouble(cell->weight),
            [FRONT] = front,
            [ENDING] = PyUnicode_DecodeUTF8(upper + cell->front_size, cell->upper_size - cell->front_size, NULL),
            [TAGSET] = self->tagset,
        };
        PyObject *form = new_record(self->form_class, self->slots, values, SLOT_COUNT);
        if (!form || PyTuple_SetItem(forms, (Py_ssize_t)n, form) < 0) Py_CLEAR(forms);
        Py_XDECREF(values[FORM]);
        Py_XDECREF(values[WEIGHT]);
        Py_XDECREF(values[ENDING]);
    }
    Py_XDECREF(front);
    return forms;
}

static PyObject *words_of(Completer *self, Completion *c) {
    size_t count = c->cells.size / sizeof(Cell), kept = 0;
    Cell **cells = malloc((count + 1) * sizeof *cells);
    if (!cells) return PyErr_NoMemory();
    for (size_t n = 0; n < count; n++) {
        Cell *cell = cells[n] = (Cell *)c->cells.bytes + n;
        cell->key = c->texts.bytes + cell->offset + cell->form_size + cell->upper_size;
        cell->word = (Group *)c->groups.bytes + cell->group;
    }
    qsort(cells, count, sizeof *cells, by_place);
    for (size_t n = 0; n < count; n++) {
        cells[kept] = cells[n];
        kept += !is_repeated(c, cells, kept);
    }
    PyObject *words = c->walk.steps_left < 0 ? NULL : PyList_New(0);
    for (size_t first = 0, end = 0; words && first < kept; first = end) {
        while (end < kept && cells[end]->word == cells[first]->word) end++;
        PyObject *forms = forms_of(self, cells + first, end - first);
        if (!forms || PyList_Append(words, forms) < 0) Py_CLEAR(words);
        Py_XDECREF(forms);
    }
    free(cells);
    return words;
}

/* `query` is four lookahead masks, where each symbol is free, whether it wants less than is
 * offered, and the verdict on each value. */
static void walk_text(Completion *c, const char *query, bool any_inside, bool prunes) {
    uint64_t masks[4];
    memcpy(masks, query, sizeof masks);
    c->free = (const uint8_t *)query + sizeof masks, c->verdicts = c->free + (1 << 16);
    c->free_masks[0] = masks[any_inside ? 0 : 3], c->free_masks[1] = masks[1 + prunes];
    c->free_where[0] = any_inside ? FREE_INSIDE : FREE_IN_STEM, c->free_where[1] = prunes ? HELPS_AFTER : FREE_AFTER;
    c->header_tags = (uint32_t)masks[0] | 1u << LAST_HEADER_BIT;
    c->cells.size = c->groups.size = c->texts.size = 0;
    c->fan = (Fan){0}, c->visits[0] = (Visit){0}, c->walk.steps_left = MOST_CELL_STEPS;
    complete(c, c->walk.index->start, c->walk.input, c->visits);
}

static PyObject *completer_words(Completer *self, PyObject *const *args, Py_ssize_t count) {
    if (count != 4) return PyErr_Format(PyExc_TypeError, "words takes 4 arguments");
    Py_ssize_t size;
    const char *text = PyUnicode_AsUTF8AndSize(args[0], &size);
    const char *query = text ? PyBytes_AsString(args[3]) : NULL;
    const double ceiling = query ? PyFloat_AsDouble(args[2]) : 0;
    if (PyErr_Occurred()) return or_none(NULL);
    Completion c;
    c.walk.index = self->index, c.tags = &self->tags;
    c.barriers = self->index->growth ? NULL : &self->barriers;
    c.cells = c.groups = c.texts = (Buffer){0};
    if (!walk_begin(&c.walk, text, (size_t)size, ceiling, INFINITY)) return or_none(NULL);
    c.fixed = 0;
    const bool any_inside = args[1] == Py_True || read_stem(&c, (size_t)size);
    walk_text(&c, query, any_inside, true);
    /* Homographs rank by their lightest forms, which may be among those that were pruned. */
    if (c.walk.steps_left >= 0 && c.groups.size > sizeof(Group) && c.verdicts[0])
        walk_text(&c, query, any_inside, false);
    PyObject *words = c.walk.steps_left < 0 ? NULL : words_of(self, &c);
    free(c.cells.bytes), free(c.groups.bytes), free(c.texts.bytes);
    return or_none(words);
}

static PyObject *completer_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    Completer *self = (Completer *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    PyObject *capsule;
    Py_ssize_t unused;
    Tags *tags = &self->tags;
    self->arguments = Py_NewRef(args);
    self->barriers = (Table){.key = 1, .width = 2};
    if (!PyArg_ParseTuple(args, "Oy#y#y#y#iipO!O!O", &capsule, &tags->symbols, &unused,
                          &tags->spellings, &unused, &tags->meanings, &unused, &tags->values, &unused,
                          &tags->symbol_count, &tags->fields, &tags->has_classes, &PyType_Type,
                          &self->form_class, &PyTuple_Type, &self->slots, &self->tagset) ||
        !(self->index = PyCapsule_GetPointer(capsule, INDEX_CAPSULE)))
        Py_CLEAR(self);
    return (PyObject *)self;
}

static void completer_dealloc(Completer *self) {
    Py_XDECREF(self->arguments);
    empty(&self->barriers);
    free_instance(self);
}

static PyMethodDef methods[] = {
    {"words", (PyCFunction)(void (*)(void))completer_words, METH_FASTCALL,
     "Takes a text, `is_lemma`, a ceiling and a query; None if it is one for Python."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot slots[] = {
    {Py_tp_new, completer_new}, {Py_tp_dealloc, completer_dealloc}, {Py_tp_methods, methods}, {0, NULL},
};

PyType_Spec completer_spec = {"twolevel.Completer", sizeof(Completer), 0, FIXED_TYPE, slots};
