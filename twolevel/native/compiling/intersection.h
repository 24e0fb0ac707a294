/* The intersection of rule tables, as far as it is asked for. State 0 is the start. */
#pragma once

#include "machine.h"

enum { UNEXPLORED = -1, BLOCKED = -2, WANTED = -3 };

typedef struct {
    Task *task;
    /* A table's state is the offset of its row in `flat`; a row begins with acceptance. */
    const int32_t *flat, *columns; /* `columns` is by pair and table */
    int32_t cells, tables, pairs;
    Sequences vectors;
    Numbers next;     /* by state and pair */
    Arcs wanted;      /* a state and a pair each */
    int32_t *vector;  /* the one that is being worked out */
    int32_t *blocker; /* by pair: the table that last blocked it, which likely does so again */
} Intersection;

static int32_t joint_state(Intersection *all, const int32_t *vector) {
    int32_t state = number_of(all->task, &all->vectors, vector, all->tables);
    Numbers *next = &all->next;
    if (next->count > (int64_t)state * all->pairs) return state;
    while (next->room - next->count < all->pairs)
        next->items = doubled(all->task, next->items, &next->room, 4);
    memset(next->items + next->count, UNEXPLORED, 4 * (size_t)all->pairs);
    next->count += all->pairs;
    return state;
}

static inline int32_t *next_of(const Intersection *all, int32_t state, int32_t pair) {
    return all->next.items + (size_t)state * all->pairs + pair;
}

static inline void want(Intersection *all, int32_t state, int32_t pair) {
    if (*next_of(all, state, pair) != UNEXPLORED) return;
    *next_of(all, state, pair) = WANTED;
    PUSH(all->task, all->wanted, (Arc){state, pair});
}

static inline int32_t cell(const Intersection *all, int32_t row, int32_t column) {
    uint32_t at = (uint32_t)row + (uint32_t)column;
    return at < (uint32_t)all->cells ? all->flat[at] : -1;
}

static int32_t explored(Intersection *all, int32_t state, int32_t pair) {
    const int32_t *from = sequence_of(&all->vectors, state);
    const int32_t *columns = all->columns + (size_t)pair * all->tables;
    if (cell(all, from[all->blocker[pair]], columns[all->blocker[pair]]) < 0) return BLOCKED;
    spend(all->task, all->tables);
    for (int32_t n = 0; n < all->tables; n++) {
        if ((all->vector[n] = cell(all, from[n], columns[n])) >= 0) continue;
        all->blocker[pair] = n;
        return BLOCKED;
    }
    return joint_state(all, all->vector);
}

/* In sorted order, so that states get the twin's numbers. False past `most_cells`. */
static bool explore_wanted(Intersection *all, double most_cells) {
    sort_arcs(all->wanted.items, all->wanted.count);
    for (int32_t n = 0; n < all->wanted.count; n++) {
        Arc step = all->wanted.items[n];
        int32_t after = explored(all, step.code, step.target);
        *next_of(all, step.code, step.target) = after;
        if ((double)all->vectors.ends.count * (all->tables + all->pairs) > most_cells) return false;
    }
    all->wanted.count = 0;
    return true;
}

static bool accepts(const Intersection *all, int32_t state) {
    for (int32_t n = 0; state >= 0 && n < all->tables; n++)
        if (cell(all, sequence_of(&all->vectors, state)[n], 0) != 1) return false;
    return state >= 0;
}
