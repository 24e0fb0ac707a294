/* Walks a paired graph and rule tables side by side. It takes states in the twin's batches and
 * order, since that decides the order of forms of equal weight. */
#include "passing.h"

#include "intersection.h"

enum { EDGE_PAIR, STATES_PER_BATCH = 1 << 15 };
enum { PAIR_OF, FLAT, COLUMNS_BY_PAIR, STARTS, ARRAYS };

typedef struct {
    Task task;
    Graph graph;
    Py_buffer arrays[ARRAYS];
    double free_arcs, factor, most_states, most_arcs, most_cells;
    Machine machine, made;
    Sequences codes;
    int32_t *pair_of_code; /* negative where the rules do not see the arc */
    Intersection rules;
    Sequences found; /* of a joint state and a state of the graph, numbered as they come */
    Arcs queue;      /* the same, in their final order */
    Numbers place;   /* of each found one in `queue` */
    bool *is_reached;
    double tried, reached;
    enum { UNUSUAL, TOO_LARGE, DONE } outcome;
} Job;

static int32_t length(const Job *job, int array) { return (int32_t)(job->arrays[array].len / 4); }

static bool read_rules(Job *job) {
    Intersection *rules = &job->rules;
    int32_t tables = length(job, STARTS);
    if (!tables || length(job, COLUMNS_BY_PAIR) < tables) return false;
    *rules = (Intersection){.task = &job->task, .cells = length(job, FLAT), .tables = tables};
    rules->flat = job->arrays[FLAT].buf;
    rules->columns = job->arrays[COLUMNS_BY_PAIR].buf;
    rules->pairs = length(job, COLUMNS_BY_PAIR) / tables;
    rules->vector = numbers(&job->task, 0, tables);
    rules->blocker = numbers(&job->task, 0, rules->pairs);
    joint_state(rules, job->arrays[STARTS].buf);
    const int32_t *pair_of = job->arrays[PAIR_OF].buf;
    job->pair_of_code = numbers(&job->task, 0, job->codes.ends.count);
    for (int32_t code = 0; code < job->codes.ends.count; code++) {
        int32_t choice = meaning_of(&job->codes, code).lower;
        if (choice >= length(job, PAIR_OF) || pair_of[choice] >= rules->pairs) return false;
        job->pair_of_code[code] = pair_of[choice];
    }
    return true;
}

static bool is_affordable(Job *job, const Arc *batch, int32_t count) {
    for (int32_t n = 0; n < count; n++) {
        int32_t state = batch[n].target, *ends = job->machine.ends.items;
        int32_t degree = ends[state] - (state ? ends[state - 1] : 0);
        job->tried += degree;
        if (!job->is_reached[state]) job->reached += degree;
        job->is_reached[state] = true;
    }
    return job->tried <= job->free_arcs + job->factor * job->reached;
}

static bool explore_batch(Job *job, const Arc *batch, int32_t count) {
    for (int32_t n = 0; n < count; n++)
        if (job->machine.final.items[batch[n].target] < INFINITY)
            want(&job->rules, batch[n].code, EDGE_PAIR);
    if (!explore_wanted(&job->rules, job->most_cells)) return false;
    for (int32_t n = 0; n < count; n++)
        EACH_ARC(arc, &job->machine, batch[n].target)
            if (job->pair_of_code[arc->code] >= 0)
                want(&job->rules, batch[n].code, job->pair_of_code[arc->code]);
    return explore_wanted(&job->rules, job->most_cells);
}

static void expand(Job *job, int32_t joint, int32_t state) {
    EACH_ARC(arc, &job->machine, state) {
        int32_t pair = job->pair_of_code[arc->code];
        int32_t key[2] = {pair < 0 ? joint : *next_of(&job->rules, joint, pair), arc->target};
        spend(&job->task, 0);
        if (key[0] == BLOCKED) continue;
        PUSH(&job->task, job->made.arcs, (Arc){arc->code, number_of(&job->task, &job->found, key, 2)});
    }
    float final = job->machine.final.items[state];
    if (final < INFINITY && !accepts(&job->rules, *next_of(&job->rules, joint, EDGE_PAIR)))
        final = INFINITY;
    add_state(&job->task, &job->made, final);
}

static void enqueue_found(Job *job) {
    int32_t first = job->queue.count;
    for (int32_t n = first; n < job->found.ends.count; n++) {
        const int32_t *key = sequence_of(&job->found, n);
        PUSH(&job->task, job->queue, (Arc){key[0], key[1]});
        PUSH(&job->task, job->place, 0);
    }
    sort_arcs(job->queue.items + first, job->queue.count - first);
    for (int32_t n = first; n < job->queue.count; n++) {
        int32_t key[2] = {job->queue.items[n].code, job->queue.items[n].target};
        job->place.items[number_of(&job->task, &job->found, key, 2)] = n;
    }
}

static void walk(void *argument) {
    Job *job = argument;
    Task *task = &job->task;
    if (!read_graph(task, &job->graph, &job->machine, &job->codes) || !read_rules(job)) return;
    int32_t start[2] = {explored(&job->rules, 0, EDGE_PAIR), job->machine.start};
    if (start[0] == BLOCKED) return;
    *next_of(&job->rules, 0, EDGE_PAIR) = start[0];
    job->is_reached = filled_with(task, false, job->machine.final.count, sizeof(bool));
    number_of(task, &job->found, start, 2);
    enqueue_found(job);
    job->outcome = TOO_LARGE;
    for (int32_t done = 0; done < job->queue.count; done = job->made.final.count) {
        const Arc *batch = job->queue.items + done;
        int32_t count = job->queue.count - done;
        if (count > STATES_PER_BATCH) count = STATES_PER_BATCH;
        if (!is_affordable(job, batch, count) || !explore_batch(job, batch, count)) return;
        for (int32_t n = 0; n < count; n++) {
            expand(job, batch[n].code, batch[n].target);
            if (job->found.ends.count > job->most_states || job->made.arcs.count > job->most_arcs)
                return;
        }
        enqueue_found(job);
    }
    release_sequences(task, &job->found);
    for (int32_t n = 0; n < job->made.arcs.count; n++)
        job->made.arcs.items[n].target = job->place.items[job->made.arcs.items[n].target];
    trim(task, &job->made);
    job->outcome = DONE;
}

static PyObject *product(PyObject *Py_UNUSED(module), PyObject *args) {
    Job job = {.outcome = UNUSUAL};
    if (!PyArg_ParseTuple(args, GRAPH_FORMAT "y*y*y*y*ddddd", GRAPH_FIELDS(job.graph),
                          &job.arrays[0], &job.arrays[1], &job.arrays[2], &job.arrays[3],
                          &job.free_arcs, &job.factor, &job.most_states, &job.most_arcs,
                          &job.most_cells))
        return NULL;
    PyObject *answer = NULL;
    if (has_run(&job.task, walk, &job)) {
        if (job.outcome == DONE) answer = written_graph(&job.made, &job.codes);
        else if (job.outcome == UNUSUAL) answer = Py_NewRef(Py_None);
        else
            answer = Py_BuildValue("[iii]", job.found.ends.count, job.made.arcs.count,
                                   job.rules.vectors.ends.count);
    }
    for (int n = 0; n < ARRAYS; n++) PyBuffer_Release(&job.arrays[n]);
    release_graph(&job.graph);
    release_all(&job.task);
    return answer;
}

PyMethodDef product_functions[] = {
    {"product", product, METH_VARARGS,
     "Past a bound, the states, arcs and joint states so far; None if it is unusual."},
    {NULL, NULL, 0, NULL},
};
