/* Machines pass from Python and back as the fields of a `Graph`, whose arrays have 32-bit items. */
#pragma once

#include "machine.h"

enum { FINAL, SOURCE, UPPER, LOWER, WEIGHT, TARGET, COLUMNS };

typedef struct {
    int start;
    Py_buffer columns[COLUMNS];
} Graph;

#define GRAPH_FORMAT "(iy*y*y*y*y*y*)"
#define GRAPH_FIELDS(g)                                                               \
    &(g).start, &(g).columns[0], &(g).columns[1], &(g).columns[2], &(g).columns[3], \
        &(g).columns[4], &(g).columns[5]

static inline void release_graph(Graph *graph) {
    for (int n = 0; n < COLUMNS; n++) PyBuffer_Release(&graph->columns[n]);
}

/* False if the graph is not whole, or has a weight that is no number. Code 0 is `SILENT`. */
static inline bool read_graph(Task *task, const Graph *graph, Machine *machine,
                              Sequences *codes) {
    const Py_buffer *columns = graph->columns;
    size_t states = (size_t)columns[FINAL].len / 4, arcs = (size_t)columns[SOURCE].len / 4;
    for (int n = SOURCE; n < COLUMNS; n++)
        if (columns[n].len != columns[SOURCE].len) return false;
    if ((size_t)graph->start >= states) return false;
    const int32_t *source = columns[SOURCE].buf, *target = columns[TARGET].buf;
    const int32_t *upper = columns[UPPER].buf, *lower = columns[LOWER].buf;
    const float *weight = columns[WEIGHT].buf;
    float *final = memcpy(resized(task, NULL, states, 4), columns[FINAL].buf, 4 * states);
    int32_t *ends = numbers(task, 0, states);
    Arc *sorted = resized(task, NULL, arcs, sizeof(Arc));
    for (size_t n = 0; n < arcs; n++) {
        if ((size_t)source[n] >= states || (size_t)target[n] >= states) return false;
        if (!isfinite(weight[n]) || upper[n] < 0 || lower[n] < 0) return false;
        ends[source[n] + 1]++;
    }
    for (size_t state = 0; state < states; state++) {
        if (!(final[state] > -INFINITY)) return false;
        ends[state + 1] += ends[state];
    }
    code_of(task, codes, (Meaning){0});
    for (size_t n = 0; n < arcs; n++) {
        int32_t code = code_of(task, codes, (Meaning){upper[n], lower[n], weight[n]});
        sorted[ends[source[n]]++] = (Arc){code, target[n]};
    }
    int32_t s = (int32_t)states, a = (int32_t)arcs;
    *machine = (Machine){graph->start, {final, s, s}, {ends, s, s}, {sorted, a, a}};
    return true;
}

/* The start, the final weights, and the five columns of the arcs one after another. */
static inline PyObject *written_graph(const Machine *machine, const Sequences *codes) {
    Py_ssize_t states = machine->final.count, arcs = machine->arcs.count, n = 0;
    PyObject *table = PyByteArray_FromStringAndSize(NULL, 20 * arcs);
    if (!table) return NULL;
    int32_t *cells = (int32_t *)(void *)PyByteArray_AsString(table);
    for (int32_t state = 0; state < states; state++) {
        EACH_ARC(arc, machine, state) {
            const int32_t *meaning = codes->values.items + 3 * (size_t)arc->code;
            cells[n] = state;
            for (int column = 0; column < 3; column++) cells[(column + 1) * arcs + n] = meaning[column];
            cells[4 * arcs + n++] = arc->target;
        }
    }
    PyObject *final = PyByteArray_FromStringAndSize((const char *)machine->final.items, 4 * states);
    return Py_BuildValue("iNN", machine->start, final, table);
}
