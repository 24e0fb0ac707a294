/* Makes a machine free of epsilons, deterministic and minimal. */
#include "passing.h"

#include "epsilons.h"
#include "merging.h"
#include "subsets.h"

typedef struct {
    Task task;
    Graph graph;
    double least_limit, growth, most_limit, limit;
    int at_any_size;
    bool is_deterministic;
    Machine machine;
    Sequences codes;
    enum { UNUSUAL, TOO_LARGE, DONE } outcome;
} Job;

/* Codes rise as they first occur; in an acceptor without weights, as their labels do. */
static void order_arcs(Task *task, Machine *machine, Sequences *codes) {
    int32_t *rank = numbers(task, 0, codes->ends.count);
    Arcs used = {0}; /* the target is the code, and the code what it is sorted by */
    bool is_plain = true;
    for (int32_t n = 0; n < machine->arcs.count; n++) {
        int32_t code = machine->arcs.items[n].code;
        if (rank[code]++) continue;
        Meaning meaning = meaning_of(codes, code);
        is_plain &= meaning.upper == meaning.lower && meaning.weight == 0;
        PUSH(task, used, (Arc){meaning.upper, code});
    }
    for (int32_t state = 0; state < machine->final.count; state++)
        is_plain &= machine->final.items[state] == 0 || machine->final.items[state] == INFINITY;
    if (is_plain) sort_arcs(used.items, used.count);
    Sequences ranked = {0};
    code_of(task, &ranked, (Meaning){0});
    for (int32_t n = 0; n < used.count; n++)
        rank[used.items[n].target] = code_of(task, &ranked, meaning_of(codes, used.items[n].target));
    release_sequences(task, codes);
    *codes = ranked;
    int32_t read = 0, written = 0;
    for (int32_t state = 0; state < machine->final.count; state++) {
        int32_t first = written;
        for (; read < machine->ends.items[state]; read++) {
            Arc arc = machine->arcs.items[read];
            machine->arcs.items[written++] = (Arc){rank[arc.code], arc.target};
        }
        if (written > first) written = first + sort_arcs(machine->arcs.items + first, written - first);
        machine->ends.items[state] = written;
    }
    machine->arcs.count = written;
}

static void minimize(void *argument) {
    Job *job = argument;
    Machine *machine = &job->machine;
    if (!read_graph(&job->task, &job->graph, machine, &job->codes)) return;
    bool has_epsilons = false;
    for (int32_t n = 0; n < machine->arcs.count; n++) {
        Meaning meaning = meaning_of(&job->codes, machine->arcs.items[n].code);
        if (is_epsilon(meaning) && meaning.weight < 0) return;
        has_epsilons |= is_epsilon(meaning);
    }
    trim(&job->task, machine);
    if (machine->final.count) {
        if (has_epsilons) remove_epsilons(&job->task, machine, &job->codes);
        order_arcs(&job->task, machine, &job->codes);
        job->limit = fmin(fmax(job->least_limit, job->growth * machine->final.count), job->most_limit);
        job->outcome = TOO_LARGE;
        job->is_deterministic = determinize(&job->task, machine, job->codes.ends.count, job->limit);
        if (!job->is_deterministic && !job->at_any_size) return;
        merge_states(&job->task, machine);
    }
    job->outcome = DONE;
}

static PyObject *minimal(PyObject *Py_UNUSED(module), PyObject *args) {
    Job job = {.outcome = UNUSUAL, .is_deterministic = true};
    if (!PyArg_ParseTuple(args, GRAPH_FORMAT "dddp", GRAPH_FIELDS(job.graph), &job.least_limit,
                          &job.growth, &job.most_limit, &job.at_any_size))
        return NULL;
    PyObject *answer = NULL;
    if (has_run(&job.task, minimize, &job)) {
        if (job.outcome == DONE)
            answer = Py_BuildValue("NO", written_graph(&job.machine, &job.codes),
                                   job.is_deterministic ? Py_True : Py_False);
        else answer = job.outcome == TOO_LARGE ? PyLong_FromDouble(job.limit) : Py_NewRef(Py_None);
    }
    release_graph(&job.graph);
    release_all(&job.task);
    return answer;
}

PyMethodDef minimal_functions[] = {
    {"minimal", minimal, METH_VARARGS, "The limit if it is passed; None if it is one for OpenFst."},
    {NULL, NULL, 0, NULL},
};
