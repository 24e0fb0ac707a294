/* Removes the arcs that read and write nothing. None of them has a negative weight.
 *
 * The arcs come out in OpenFst's order, since that decides the order of forms of equal weight. */
#pragma once

#include "machine.h"

typedef struct {
    int32_t walked, weighed; /* the last state from which it was, plus one */
    int32_t number;          /* -1 if only epsilons lead to it */
    int32_t begin, end;      /* its arcs: the old ones, and once it is done the new ones */
    float distance;
    bool is_waiting, is_entered;
} Visit;

typedef struct {
    Task *task;
    Sequences *codes;
    Machine *machine; /* the new arcs are added after the old ones */
    Visit *visits;
    Numbers pending;
    int32_t *slots; /* a hash table of the new state's arcs, in which earlier arcs count as free */
    size_t slot_count;
    bool has_weights;
} Removal;

static inline bool is_epsilon(Meaning meaning) { return !meaning.upper && !meaning.lower; }

static void find_distances(Removal *r, int32_t source) {
    r->visits[source].weighed = source + 1;
    r->visits[source].distance = 0;
    PUSH(r->task, r->pending, source);
    for (int32_t n = 0; n < r->pending.count; n++) {
        int32_t state = r->pending.items[n];
        r->visits[state].is_waiting = false;
        spend(r->task, r->visits[state].end - r->visits[state].begin);
        for (int32_t at = r->visits[state].begin; at < r->visits[state].end; at++) {
            const Arc *arc = &r->machine->arcs.items[at];
            Meaning meaning = meaning_of(r->codes, arc->code);
            if (!is_epsilon(meaning)) continue;
            Visit *next = &r->visits[arc->target];
            float distance = r->visits[state].distance + meaning.weight;
            if (next->weighed == source + 1 && next->distance <= distance) continue;
            next->weighed = source + 1;
            next->distance = distance;
            if (!next->is_waiting) PUSH(r->task, r->pending, arc->target);
            next->is_waiting = true;
        }
    }
    r->pending.count = 0;
}

/* The slot of the new arc with these labels and target, or a free one. */
static int32_t *slot_for(Removal *r, int32_t first, Arc arc) {
    Meaning meaning = meaning_of(r->codes, arc.code);
    uint64_t labels = (uint64_t)meaning.upper << 42 ^ (uint64_t)meaning.lower << 21;
    for (size_t at = (size_t)scrambled(labels ^ (uint64_t)arc.target);; at++) {
        int32_t *slot = &r->slots[at & (r->slot_count - 1)];
        if (*slot < first) return slot;
        Arc rival = r->machine->arcs.items[*slot];
        Meaning other = meaning_of(r->codes, rival.code);
        if (rival.target == arc.target && other.upper == meaning.upper && other.lower == meaning.lower)
            return slot;
    }
}

/* Of arcs that differ only in weight, the lightest stays. The state's arcs begin at `first`. */
static void add_arc(Removal *r, int32_t first, Arc arc, float distance) {
    Arcs *arcs = &r->machine->arcs;
    if (2 * (size_t)(arcs->count - first) >= r->slot_count) {
        release(r->task, r->slots);
        r->slots = numbers(r->task, -1, r->slot_count = r->slot_count ? 4 * r->slot_count : 256);
        for (int32_t n = first; n < arcs->count; n++) *slot_for(r, first, arcs->items[n]) = n;
    }
    Meaning meaning = meaning_of(r->codes, arc.code);
    meaning.weight += distance;
    if (distance != 0) arc.code = code_of(r->task, r->codes, meaning);
    int32_t *slot = slot_for(r, first, arc);
    if (*slot < first) {
        *slot = arcs->count;
        PUSH(r->task, *arcs, arc);
    } else if (meaning.weight < meaning_of(r->codes, arcs->items[*slot].code).weight) {
        arcs->items[*slot] = arc;
    }
}

static void add_closure(Removal *r, int32_t source) {
    int32_t first = r->machine->arcs.count;
    float final = INFINITY;
    if (r->has_weights) find_distances(r, source);
    PUSH(r->task, r->pending, source);
    while (r->pending.count) {
        int32_t state = r->pending.items[--r->pending.count];
        Visit *visit = &r->visits[state];
        if (visit->walked == source + 1) continue;
        visit->walked = source + 1;
        spend(r->task, visit->end - visit->begin);
        for (int32_t at = visit->begin; at < visit->end; at++) {
            Arc arc = r->machine->arcs.items[at];
            if (is_epsilon(meaning_of(r->codes, arc.code))) PUSH(r->task, r->pending, arc.target);
            else add_arc(r, first, arc, visit->distance);
        }
        float weight = visit->distance + r->machine->final.items[state];
        if (weight < final) final = weight;
    }
    for (int32_t low = first, high = r->machine->arcs.count - 1; low < high; low++, high--) {
        Arc arc = r->machine->arcs.items[low];
        r->machine->arcs.items[low] = r->machine->arcs.items[high];
        r->machine->arcs.items[high] = arc;
    }
    r->visits[source].begin = first;
    r->visits[source].end = r->machine->arcs.count;
    r->machine->final.items[source] = final;
}

/* Depth first, so that a state builds on the finished states that its epsilons lead to. */
static void add_closures(Removal *r, Arcs *path, int32_t root) {
    if (r->visits[root].is_entered) return;
    r->visits[root].is_entered = true;
    PUSH(r->task, *path, (Arc){r->visits[root].begin, root}); /* the next arc, and its state */
    while (path->count) {
        Arc *step = &path->items[path->count - 1];
        if (step->code == r->visits[step->target].end) {
            if (r->visits[step->target].number >= 0) add_closure(r, step->target);
            path->count--;
            continue;
        }
        Arc arc = r->machine->arcs.items[step->code++];
        Visit *next = &r->visits[arc.target];
        if (!is_epsilon(meaning_of(r->codes, arc.code)) || next->is_entered) continue;
        next->is_entered = true;
        PUSH(r->task, *path, (Arc){next->begin, arc.target});
    }
}

/* The machine is trimmed, and stays so. */
static void remove_epsilons(Task *task, Machine *machine, Sequences *codes) {
    int32_t states = machine->final.count, count = 0;
    Removal r = {.task = task, .codes = codes, .machine = machine};
    r.visits = filled_with(task, 0, states, sizeof(Visit));
    r.visits[machine->start].number = 1;
    for (int32_t n = 0; n < machine->arcs.count; n++) {
        Meaning meaning = meaning_of(codes, machine->arcs.items[n].code);
        if (is_epsilon(meaning)) r.has_weights |= meaning.weight != 0;
        else r.visits[machine->arcs.items[n].target].number = 1;
    }
    for (int32_t state = 0; state < states; state++) {
        Visit *visit = &r.visits[state];
        visit->number = visit->number ? count++ : -1;
        visit[1].begin = visit->end = machine->ends.items[state];
    }
    Arcs path = {0};
    for (int32_t state = 0; state < states; state++) add_closures(&r, &path, state);
    Machine made = {.start = r.visits[machine->start].number};
    for (int32_t state = 0; state < states; state++) {
        if (r.visits[state].number < 0) continue;
        for (int32_t n = r.visits[state].begin; n < r.visits[state].end; n++) {
            Arc arc = machine->arcs.items[n];
            PUSH(task, made.arcs, (Arc){arc.code, r.visits[arc.target].number});
        }
        add_state(task, &made, machine->final.items[state]);
    }
    release(task, r.visits);
    replace(task, machine, made);
}
