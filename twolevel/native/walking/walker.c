/* The Python face of the walk. walk.h has the walk, and layout.py the file's layout.
 *
 * The depth-first walk answers the ordinary word. One that is too long, too ambiguous or caught in
 * a cycle, and any sign of a damaged file, goes to Python, which answers it from a lattice or names
 * the cause.
 */
#include "../binding.h"
#include "lattice_lists.h"
#include "lines.h"
#include "near.h"
#include "result_list.h"
#include "walk.h"

typedef struct {
    PyObject_HEAD
    Index index;
    Py_buffer cells, actions, text;
    PyObject *arguments, *symbols, *fallback; /* the first owns the others */
    int has_joint;
} Walker;

static PyObject *walker_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    Walker *self = (Walker *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    PyObject *network, *value_counts;
    Index *index = &self->index;
    int negative_weights, is_guesser;
    self->arguments = Py_NewRef(args);
    if (!PyArg_ParseTuple(args, "y*y*y*O!IO!IIpppOO", &self->cells, &self->actions, &self->text,
                          &PyList_Type, &self->symbols, &index->start, &PyList_Type, &value_counts,
                          &index->space, &index->plain_actions, &negative_weights,
                          &self->has_joint, &is_guesser, &self->fallback, &network) ||
        add_symbols(&index->alphabet, self->symbols) < 0 ||
        (network != Py_None && !(index->growth = PyCapsule_GetPointer(network, GROWTH_CAPSULE)))) {
        Py_DECREF(self);
        return NULL;
    }
    index->cells = self->cells.buf, index->cell_count = (size_t)self->cells.len / 8;
    index->actions = self->actions.buf, index->action_count = (size_t)self->actions.len / sizeof(Action);
    index->text = self->text.buf, index->text_size = (size_t)self->text.len;
    index->may_prune = !negative_weights;
    index->features = (uint32_t)PyList_Size(value_counts);
    for (uint32_t n = 0; n < index->features && !PyErr_Occurred(); n++)
        place_feature(index, n, PyLong_AsSize_t(PyList_GetItem(value_counts, n)));
    if (is_guesser) index->excluded = excluded_futures(index);
    else if (is_worth_sweeping(index, (size_t)PyList_Size(self->symbols))) index->traffic = calloc(1, sizeof(Traffic));
    if (PyErr_Occurred()) Py_CLEAR(self);
    return (PyObject *)self;
}

static void walker_dealloc(Walker *self) {
    PyBuffer_Release(&self->cells);
    PyBuffer_Release(&self->actions);
    PyBuffer_Release(&self->text);
    Py_XDECREF(self->arguments);
    free(self->index.alphabet.edges);
    free(self->index.excluded);
    if (self->index.traffic) free(self->index.traffic->leaps.block);
    free(self->index.traffic);
    free_instance(self);
}

static PyObject *answer(Walker *self, PyObject *word, double ceiling, double beam, bool is_exact) {
    Py_ssize_t size;
    PyObject *list = NULL;
    const char *text = PyUnicode_AsUTF8AndSize(word, &size);
    const bool keeps_all = is_exact || !self->has_joint;
    if (text && (keeps_all || size <= LONG_WORD)) {
        Walk walk;
        walk_open(&walk, &self->index);
        if (walk_word(&walk, text, (size_t)size, ceiling, beam) &&
            (keeps_all || walk.result_count <= MOST_SPLITS))
            list = result_list(&walk, false);
        walk_close(&walk);
    }
    if (list) return list;
    PyErr_Clear();
    return PyObject_CallFunction(self->fallback, "OddOO", word, ceiling, beam,
                                 is_exact ? Py_True : Py_False, self);
}

static PyObject *walker_lookup(Walker *self, PyObject *word) {
    return answer(self, word, INFINITY, INFINITY, true);
}

static PyObject *walker_within(Walker *self, PyObject *const *args, Py_ssize_t count) {
    if (count != 3) return PyErr_Format(PyExc_TypeError, "within takes 3 arguments");
    double ceiling = PyFloat_AsDouble(args[1]), beam = PyFloat_AsDouble(args[2]);
    return PyErr_Occurred() ? NULL : answer(self, args[0], ceiling, beam, false);
}

static PyObject *walker_lattice(Walker *self, PyObject *args) {
    Lattice lattice = {.index = &self->index};
    Py_ssize_t size, free_size;
    long long steps;
    int free_inside;
    if (!PyArg_ParseTuple(args, "s#dy#pL", &lattice.text, &size, &lattice.ceiling, &lattice.free,
                          &free_size, &free_inside, &steps))
        return or_none(NULL);
    lattice.size = (size_t)size, lattice.free_size = (size_t)free_size;
    lattice.free_inside = free_inside, lattice.steps_left = steps;
    PyObject *lists = NULL;
    if (self->index.may_prune && size < INT32_MAX && steps < INT32_MAX && explore(&lattice) && weigh(&lattice))
        lists = lattice_lists(&lattice, self->symbols);
    else if (lattice.steps_left < 0)
        lists = Py_BuildValue("[][]");
    lattice_close(&lattice);
    return or_none(lists ? Py_BuildValue("LN", steps - (long long)lattice.steps_left, lists) : NULL);
}

static PyObject *walker_lines(Walker *self, PyObject *args) {
    PyObject *block;
    Py_ssize_t start;
    if (!PyArg_ParseTuple(args, "Sn", &block, &start)) return NULL;
    const char *text = PyBytes_AsString(block);
    Py_ssize_t size = PyBytes_Size(block);
    if (start < 0 || start > size)
        return PyErr_Format(PyExc_ValueError, "the start lies outside the block");
    Buffer out = {0};
    /* An index that grows is guarded by the interpreter's lock. */
    PyThreadState *thread = self->index.growth ? NULL : PyEval_SaveThread();
    size_t done = answer_lines(&self->index, text + start, (size_t)(size - start), &out);
    if (thread) PyEval_RestoreThread(thread);
    PyObject *bytes = PyBytes_FromStringAndSize(out.bytes, (Py_ssize_t)out.size);
    free(out.bytes);
    return bytes ? Py_BuildValue("Nn", bytes, start + (Py_ssize_t)done) : NULL;
}

static PyObject *walker_near(Walker *self, PyObject *args) {
    PyObject *word;
    Search search;
    Py_ssize_t size, symbol_count;
    int edits;
    double ceiling, beam;
    if (!PyArg_ParseTuple(args, "Uiddy#", &word, &edits, &ceiling, &beam, &search.editable,
                          &symbol_count))
        return NULL;
    search.symbol_count = (size_t)symbol_count;
    const char *text = PyUnicode_AsUTF8AndSize(word, &size);
    PyErr_Clear(); /* A lone surrogate is near nothing. */
    walk_open(&search.walk, &self->index);
    bool is_done = text && search_near(&search, text, (size_t)size, edits, ceiling, beam);
    PyObject *list = is_done ? result_list(&search.walk, true) : Py_NewRef(Py_None);
    walk_close(&search.walk);
    return list;
}

static PyObject *walker_capsule(Walker *self, PyObject *Py_UNUSED(unused)) {
    return capsule_of(self, &self->index, INDEX_CAPSULE);
}

static PyMethodDef walker_methods[] = {
    {"capsule", (PyCFunction)walker_capsule, METH_NOARGS, "The index, for other C code."},
    {"lookup", (PyCFunction)walker_lookup, METH_O,
     "The (string, weight) pairs for a text: each string once, lowest weight first."},
    {"within", (PyCFunction)(void (*)(void))walker_within, METH_FASTCALL,
     "The pairs that weigh at most `ceiling`, and at most `beam` more than the best."},
    {"lattice", (PyCFunction)walker_lattice, METH_VARARGS,
     "The steps taken, and the lists of a Lattice; None if Python must build it."},
    {"near", (PyCFunction)walker_near, METH_VARARGS, "As near.near, without its first argument."},
    {"lines", (PyCFunction)walker_lines, METH_VARARGS,
     "hfst-lookup's output for the lines of a block from `start`, and where it stopped."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot walker_slots[] = {
    {Py_tp_new, walker_new}, {Py_tp_dealloc, walker_dealloc}, {Py_tp_methods, walker_methods}, {0, NULL},
};

PyType_Spec walker_spec = {"twolevel.Walker", sizeof(Walker), 0, FIXED_TYPE, walker_slots};
