/* Hands a lattice to Python. A run of edges that offers no choice becomes one edge. */
#pragma once

#include "../binding.h"
#include "lattice.h"

typedef struct {
    const Lattice *lattice;
    PyObject *symbols;
    Buffer read, written;
} Spelling;

static bool spell_edge(Spelling *spelling, const Edge *edge) {
    const Index *index = spelling->lattice->index;
    const char *input = spelling->lattice->text + edge->from;
    Py_ssize_t size = edge->size;
    if (edge->reads == READS_FREE_SYMBOL) {
        PyObject *symbol = PyList_GetItem(spelling->symbols, edge->size);
        if (!symbol || !(input = PyUnicode_AsUTF8AndSize(symbol, &size))) return false;
    }
    Action action;
    memcpy(&action, index->actions + edge->action * sizeof action, sizeof action);
    return (uint64_t)action.offset + action.size <= index->text_size &&
           append(&spelling->read, input, (size_t)size) &&
           (!action.copies || append(&spelling->written, input, (size_t)size)) &&
           append(&spelling->written, index->text + action.offset, action.size);
}

/* What is read and written from this edge to the next crossing, the weight, and that crossing. */
static PyObject *run_from(Spelling *spelling, const Edge *edge) {
    const Lattice *lattice = spelling->lattice;
    spelling->read.size = spelling->written.size = 0;
    double weight = 0;
    uint32_t crossing = 0;
    for (;;) {
        if (!spell_edge(spelling, edge)) return NULL;
        weight += edge->weight;
        if (edge->target == ACCEPTED || (crossing = nodes_of(lattice)[edge->target].number)) break;
        edge = edges_of(lattice) + nodes_of(lattice)[edge->target].first_edge;
        while (remaining_after(lattice, edge) == INFINITY) edge++;
    }
    return Py_BuildValue("s#s#dI", spelling->read.bytes, (Py_ssize_t)spelling->read.size,
                         spelling->written.bytes, (Py_ssize_t)spelling->written.size, weight, crossing);
}

static PyObject *runs_from(Spelling *spelling, const Node *node) {
    PyObject *runs = PyList_New(node->outgoing);
    const Edge *edge = edges_of(spelling->lattice) + node->first_edge;
    for (uint32_t n = 0; runs && n < node->outgoing; n++, edge++) {
        while (remaining_after(spelling->lattice, edge) == INFINITY) edge++;
        PyObject *run = run_from(spelling, edge);
        if (!run || PyList_SetItem(runs, n, run) < 0) Py_CLEAR(runs);
    }
    return runs;
}

static bool set_item(PyObject *list, size_t place, PyObject *item) {
    return item && PyList_SetItem(list, (Py_ssize_t)place, item) == 0;
}

/* `Lattice.edges` and `Lattice.remaining`; NULL without an error for a damaged file. */
static PyObject *lattice_lists(Lattice *lattice, PyObject *symbols) {
    Spelling spelling = {.lattice = lattice, .symbols = symbols};
    const uint32_t highest = number_crossings(lattice);
    PyObject *edges = PyList_New(highest + 1), *remaining = PyList_New(highest + 1);
    bool is_whole = edges && remaining && make_room(&spelling.read, 1) &&
                    make_room(&spelling.written, 1) && set_item(edges, 0, PyList_New(0)) &&
                    set_item(remaining, 0, PyFloat_FromDouble(0));
    for (const Node *node = nodes_of(lattice); is_whole && node < nodes_of(lattice) + node_count(lattice); node++)
        is_whole = !node->number || (set_item(edges, node->number, runs_from(&spelling, node)) &&
                                     set_item(remaining, node->number, PyFloat_FromDouble(node->remaining)));
    PyObject *lists = is_whole ? PyTuple_Pack(2, edges, remaining) : NULL;
    Py_XDECREF(edges);
    Py_XDECREF(remaining);
    free(spelling.read.bytes);
    free(spelling.written.bytes);
    return lists;
}
