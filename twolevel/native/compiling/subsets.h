/* Determinises a machine without epsilons: each new state is a set of old ones.
 *
 * A guesser in a lexicon makes the sets large, so nothing here sorts their members. */
#pragma once

#include "machine.h"

enum { MOST_MEMBERS = 1 << 28 }; /* of all sets together: a gigabyte */

typedef struct {
    Task *task;
    const Machine *old;
    Machine made;
    Sequences sets;
    int32_t *alone;       /* by old state: the set that holds only it, or -1 */
    bool *is_member;      /* by old state: of the set that is being looked for */
    int32_t *end_of_code; /* in `targets` */
    Arcs codes;           /* those that leave the current set */
    Numbers targets;      /* of the arcs that leave it, code by code */
} Subsets;

static int32_t single(Subsets *s, int32_t state) {
    if (s->alone[state] < 0) s->alone[state] = appended(s->task, &s->sets, &state, 1);
    return s->alone[state];
}

static bool is_sought(const Subsets *s, int32_t set, int32_t size) {
    if (length_of(&s->sets, set) != size) return false;
    const int32_t *members = sequence_of(&s->sets, set);
    while (size && s->is_member[members[size - 1]]) size--;
    return !size;
}

/* The states come in any order, and may repeat. */
static int32_t set_of(Subsets *s, int32_t *states, int32_t count) {
    int32_t size = 0;
    uint32_t hash = 0;
    for (int32_t n = 0; n < count; n++) {
        if (s->is_member[states[n]]) continue;
        s->is_member[states[size++] = states[n]] = true;
        hash += (uint32_t)scrambled((uint64_t)states[n]);
    }
    int32_t set = size == 1 ? single(s, states[0]) : -1;
    make_room(s->task, &s->sets);
    for (size_t at = hash; set < 0; at++) {
        Slot *slot = &s->sets.slots[at & (s->sets.slot_count - 1)];
        if (slot->number < 0) *slot = (Slot){hash, set = appended(s->task, &s->sets, states, size)};
        else if (slot->hash == hash && is_sought(s, slot->number, size)) set = slot->number;
    }
    for (int32_t n = 0; n < size; n++) s->is_member[states[n]] = false;
    return set;
}

static void gather_targets(Subsets *s, const int32_t *members, int32_t size) {
    s->codes.count = s->targets.count = 0;
    for (int32_t n = 0; n < size; n++)
        EACH_ARC(arc, s->old, members[n])
            if (!s->end_of_code[arc->code]++) PUSH(s->task, s->codes, (Arc){arc->code, 0});
    sort_arcs(s->codes.items, s->codes.count);
    for (int32_t n = 0; n < s->codes.count; n++) {
        int32_t *end = &s->end_of_code[s->codes.items[n].code], count = *end;
        *end = s->targets.count;
        s->targets.count += count;
    }
    while (s->targets.room < s->targets.count)
        s->targets.items = doubled(s->task, s->targets.items, &s->targets.room, sizeof(int32_t));
    for (int32_t n = 0; n < size; n++)
        EACH_ARC(arc, s->old, members[n]) s->targets.items[s->end_of_code[arc->code]++] = arc->target;
    spend(s->task, s->targets.count);
}

static void add_set(Subsets *s, int32_t set) {
    const int32_t *members = sequence_of(&s->sets, set);
    int32_t size = length_of(&s->sets, set);
    float final = INFINITY;
    for (int32_t n = 0; n < size; n++)
        if (s->old->final.items[members[n]] < final) final = s->old->final.items[members[n]];
    gather_targets(s, members, size);
    for (int32_t n = 0, begin = 0; n < s->codes.count; n++) {
        int32_t code = s->codes.items[n].code, end = s->end_of_code[code];
        int32_t *states = s->targets.items + begin;
        int32_t target = end - begin == 1 ? single(s, *states) : set_of(s, states, end - begin);
        PUSH(s->task, s->made.arcs, (Arc){code, target});
        s->end_of_code[code] = 0;
        begin = end;
    }
    add_state(s->task, &s->made, final);
}

/* Leaves the machine as it is, and gives false, if that needs more than `limit` states. */
static bool determinize(Task *task, Machine *machine, int32_t code_count, double limit) {
    Subsets s = {.task = task, .old = machine};
    s.alone = numbers(task, -1, machine->final.count);
    s.is_member = filled_with(task, false, machine->final.count, sizeof(bool));
    s.end_of_code = numbers(task, 0, code_count);
    single(&s, machine->start);
    bool fits = 1 <= limit;
    for (int32_t set = 0; set < s.sets.ends.count && fits; set++) {
        add_set(&s, set);
        fits = s.sets.ends.count <= limit && s.sets.values.count < MOST_MEMBERS;
    }
    release_sequences(task, &s.sets);
    void *used[] = {s.alone, s.is_member, s.end_of_code, s.codes.items, s.targets.items};
    for (size_t n = 0; n < sizeof used / sizeof *used; n++) release(task, used[n]);
    if (fits) replace(task, machine, s.made);
    else replace(task, &s.made, (Machine){0});
    return fits;
}
