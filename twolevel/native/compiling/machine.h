/* A transducer read as an acceptor: each combination of labels and weight is one code. */
#pragma once

#include "sequences.h"

#include <math.h>

enum { SILENT }; /* the code that reads, writes and weighs nothing */

typedef struct {
    int32_t upper, lower;
    float weight;
} Meaning;

typedef struct {
    int32_t code, target;
} Arc;

typedef LIST(Arc) Arcs;

typedef struct {
    int32_t start;
    LIST(float) final; /* by state; infinite where it is not final */
    Numbers ends;      /* by state: where its arcs end */
    Arcs arcs;
} Machine;

#define EACH_ARC(arc, machine, state)                                                            \
    for (Arc *arc = (machine)->arcs.items + ((state) ? (machine)->ends.items[(state) - 1] : 0), \
             *arc##_end = (machine)->arcs.items + (machine)->ends.items[state];                  \
         arc < arc##_end; arc++)

static inline int32_t code_of(Task *task, Sequences *codes, Meaning meaning) {
    int32_t key[3] = {meaning.upper, meaning.lower, 0};
    if (meaning.weight != 0) memcpy(&key[2], &meaning.weight, sizeof(float));
    return number_of(task, codes, key, 3);
}

static inline Meaning meaning_of(const Sequences *codes, int32_t code) {
    Meaning meaning;
    memcpy(&meaning, codes->values.items + 3 * (size_t)code, sizeof meaning);
    return meaning;
}

/* The state owns the arcs that were added since the one before. */
static inline void add_state(Task *task, Machine *machine, float final) {
    PUSH(task, machine->final, final);
    PUSH(task, machine->ends, machine->arcs.count);
}

static inline void replace(Task *task, Machine *machine, Machine other) {
    release(task, machine->final.items);
    release(task, machine->ends.items);
    release(task, machine->arcs.items);
    *machine = other;
}

static inline int compare_arcs(const void *one, const void *other) {
    const Arc *a = one, *b = other;
    return a->code != b->code ? a->code - b->code : a->target - b->target;
}

/* Sorts them, drops repeats, and gives the new count. */
static inline int32_t sort_arcs(Arc *arcs, int32_t count) {
    if (count > 60) qsort(arcs, (size_t)count, sizeof(Arc), compare_arcs);
    int32_t kept = 0;
    for (int32_t n = 0; n < count; n++) {
        Arc arc = arcs[n];
        int32_t at = kept;
        while (at && compare_arcs(&arcs[at - 1], &arc) > 0) at--;
        if (at && !compare_arcs(&arcs[at - 1], &arc)) continue;
        if (at < kept) memmove(arcs + at + 1, arcs + at, (size_t)(kept - at) * sizeof(Arc));
        arcs[at] = arc;
        kept++;
    }
    return kept;
}

/* The arcs into state `s` come from `sources[first[s]]` up to `sources[first[s + 1]]`. */
typedef struct {
    int32_t *first, *sources;
} Incoming;

static inline Incoming incoming_of(Task *task, const Machine *machine) {
    int32_t states = machine->final.count;
    Incoming into = {numbers(task, 0, states), numbers(task, 0, machine->arcs.count)};
    for (int32_t n = 0; n < machine->arcs.count; n++) into.first[machine->arcs.items[n].target]++;
    for (int32_t state = 0; state < states; state++) into.first[state + 1] += into.first[state];
    for (int32_t state = 0; state < states; state++)
        EACH_ARC(arc, machine, state) into.sources[--into.first[arc->target]] = state;
    return into;
}

/* Keeps the states that are on a path, in their order. That may be none. */
static inline void trim(Task *task, Machine *machine) {
    enum { UNSEEN, REACHED, USEFUL };
    int32_t states = machine->final.count, count = 0;
    int32_t *mark = numbers(task, UNSEEN, states), *stack = numbers(task, 0, states);
    mark[stack[count++] = machine->start] = REACHED;
    while (count) {
        int32_t state = stack[--count];
        EACH_ARC(arc, machine, state)
            if (!mark[arc->target]) mark[stack[count++] = arc->target] = REACHED;
    }
    Incoming into = incoming_of(task, machine);
    for (int32_t state = 0; state < states; state++)
        if (mark[state] && machine->final.items[state] < INFINITY)
            mark[stack[count++] = state] = USEFUL;
    while (count) {
        int32_t state = stack[--count];
        for (int32_t n = into.first[state]; n < into.first[state + 1]; n++)
            if (mark[into.sources[n]] == REACHED) mark[stack[count++] = into.sources[n]] = USEFUL;
    }
    int32_t *number = mark, read = 0, written = 0;
    for (int32_t state = 0; state < states; state++)
        number[state] = mark[state] == USEFUL ? count++ : -1;
    for (int32_t state = 0; state < states; state++) {
        for (; read < machine->ends.items[state]; read++) {
            Arc arc = machine->arcs.items[read];
            if (number[state] >= 0 && (arc.target = number[arc.target]) >= 0)
                machine->arcs.items[written++] = arc;
        }
        if (number[state] < 0) continue;
        machine->final.items[number[state]] = machine->final.items[state];
        machine->ends.items[number[state]] = written;
    }
    machine->start = number[machine->start];
    machine->final.count = machine->ends.count = count;
    machine->arcs.count = written;
    void *used[] = {mark, stack, into.first, into.sources};
    for (size_t n = 0; n < sizeof used / sizeof *used; n++) release(task, used[n]);
}
