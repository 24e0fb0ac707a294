/* Composes two machines. Where both could take an epsilon, the first goes first, as in OpenFst. */
#include "passing.h"

typedef struct {
    Graph graph;
    Machine machine;
    Sequences codes;
    Arc *sorted; /* for each state's arcs: the label that must match, and the arc's number */
} Operand;

typedef struct {
    Task task;
    Operand first, second;
    int most_states, most_arcs;
    Machine made;
    Sequences codes, states;
    enum { UNUSUAL, TOO_LARGE, DONE } outcome;
} Job;

typedef struct {
    const Arc *begin, *end;
} Span;

static bool read_operand(Task *task, Operand *operand, bool by_lower) {
    Machine *machine = &operand->machine;
    if (!read_graph(task, &operand->graph, machine, &operand->codes)) return false;
    operand->sorted = resized(task, NULL, machine->arcs.count, sizeof(Arc));
    for (int32_t state = 0, n = 0; state < machine->final.count; state++) {
        int32_t begin = n;
        for (; n < machine->ends.items[state]; n++) {
            Meaning meaning = meaning_of(&operand->codes, machine->arcs.items[n].code);
            operand->sorted[n] = (Arc){by_lower ? meaning.lower : meaning.upper, n};
        }
        sort_arcs(operand->sorted + begin, n - begin);
    }
    return true;
}

static Span arcs_of(const Operand *operand, int32_t state) {
    const int32_t *ends = operand->machine.ends.items;
    return (Span){operand->sorted + (state ? ends[state - 1] : 0), operand->sorted + ends[state]};
}

static Span with_label(Span span, int32_t label) {
    const Arc *low = span.begin, *high = span.end;
    while (low < high) {
        const Arc *middle = low + (high - low) / 2;
        if (middle->code < label) low = middle + 1;
        else high = middle;
    }
    while (high < span.end && high->code == label) high++;
    return (Span){low, high};
}

/* An operand without an arc stays in its state. */
static void add_arc(Job *job, const int32_t *from, const Arc *above, const Arc *below, bool waits) {
    int32_t to[3] = {from[0], from[1], waits};
    Meaning meaning = {0};
    if (above) {
        Arc arc = job->first.machine.arcs.items[above->target];
        meaning = meaning_of(&job->first.codes, arc.code);
        to[0] = arc.target;
    }
    if (below) {
        Arc arc = job->second.machine.arcs.items[below->target];
        meaning.lower = meaning_of(&job->second.codes, arc.code).lower;
        meaning.weight += meaning_of(&job->second.codes, arc.code).weight;
        to[1] = arc.target;
    }
    Task *task = &job->task;
    Arc arc = {code_of(task, &job->codes, meaning), number_of(task, &job->states, to, 3)};
    PUSH(task, job->made.arcs, arc);
}

/* `from` holds a state of each, and whether the first has let the second take an epsilon. */
static void expand(Job *job, const int32_t *from) {
    Span above = arcs_of(&job->first, from[0]), below = arcs_of(&job->second, from[1]);
    Span silent = with_label(above, 0), inserted = with_label(below, 0);
    float final = job->first.machine.final.items[from[0]];
    if (silent.end < above.end || final < INFINITY)
        for (const Arc *b = inserted.begin; b < inserted.end; b++)
            add_arc(job, from, NULL, b, silent.begin < silent.end);
    for (const Arc *a = silent.begin; a < silent.end && !from[2]; a++)
        add_arc(job, from, a, NULL, false);
    above.begin = silent.end;
    below.begin = inserted.end;
    bool from_above = above.end - above.begin <= below.end - below.begin;
    Span few = from_above ? above : below, many = from_above ? below : above;
    for (const Arc *one = few.begin; one < few.end; one++) {
        Span matches = with_label(many, one->code);
        spend(&job->task, matches.end - matches.begin);
        for (const Arc *other = matches.begin; other < matches.end; other++)
            add_arc(job, from, from_above ? one : other, from_above ? other : one, false);
        if (job->made.arcs.count > job->most_arcs) break;
    }
    add_state(&job->task, &job->made, final + job->second.machine.final.items[from[1]]);
}

static void compose(void *argument) {
    Job *job = argument;
    Task *task = &job->task;
    if (!read_operand(task, &job->first, true) || !read_operand(task, &job->second, false)) return;
    int32_t from[3] = {job->first.machine.start, job->second.machine.start, false};
    number_of(task, &job->states, from, 3);
    job->outcome = TOO_LARGE;
    for (int32_t state = 0; state < job->states.ends.count; state++) {
        expand(job, memcpy(from, sequence_of(&job->states, state), sizeof from));
        if (job->states.ends.count > job->most_states || job->made.arcs.count > job->most_arcs) return;
    }
    release_sequences(task, &job->states);
    trim(task, &job->made);
    job->outcome = DONE;
}

static PyObject *composed(PyObject *Py_UNUSED(module), PyObject *args) {
    Job job = {.outcome = UNUSUAL};
    if (!PyArg_ParseTuple(args, GRAPH_FORMAT GRAPH_FORMAT "ii", GRAPH_FIELDS(job.first.graph),
                          GRAPH_FIELDS(job.second.graph), &job.most_states, &job.most_arcs))
        return NULL;
    PyObject *answer = NULL;
    if (has_run(&job.task, compose, &job))
        answer = job.outcome == DONE        ? written_graph(&job.made, &job.codes)
                 : job.outcome == TOO_LARGE ? PyLong_FromLong(job.states.ends.count)
                                            : Py_NewRef(Py_None);
    release_graph(&job.first.graph);
    release_graph(&job.second.graph);
    release_all(&job.task);
    return answer;
}

PyMethodDef composing_functions[] = {
    {"composed", composed, METH_VARARGS, "Past a limit, the states so far; None if it is unusual."},
    {NULL, NULL, 0, NULL},
};
