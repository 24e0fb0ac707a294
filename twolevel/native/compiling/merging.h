/* Merges the states that behave alike, which makes a deterministic machine minimal.
 *
 * All begin in one block. A round splits blocks by a 64-bit hash of their states' arcs, and looks
 * only at states with a successor that has just moved. The largest part of a block does not move,
 * so no state moves more than log n times. */
#pragma once

#include "machine.h"

typedef struct {
    int32_t begin, end; /* in `members` */
    int32_t stale;      /* so many at its beginning must be looked at again */
} Block;

typedef struct {
    uint64_t hash;
    int32_t state;
} Signed;

typedef struct {
    Task *task;
    const Machine *machine;
    Incoming into;
    int32_t *block_of, *place;
    Signed *members, *spare;
    LIST(Block) blocks;
    Numbers touched, moved;
    bool *has_moved;
    int32_t *last_run; /* by block: the run of arcs with one code that last led there */
    uint32_t run;
} Merging;

static uint64_t signature(Merging *m, int32_t state) {
    uint32_t bits = 0;
    if (m->machine->final.items[state] != 0) memcpy(&bits, &m->machine->final.items[state], 4);
    uint64_t hash = scrambled(bits);
    int32_t code = SILENT;
    EACH_ARC(arc, m->machine, state) {
        int32_t block = m->block_of[arc->target];
        spend(m->task, 0);
        if (arc->code == code || (arc + 1 < arc_end && arc[1].code == arc->code)) {
            if (arc->code != code && ++m->run == INT32_MAX) {
                memset(m->last_run, 0, 4 * (size_t)m->machine->final.count);
                m->run = 1;
            }
            code = arc->code;
            if (m->last_run[block] == (int32_t)m->run) continue;
            m->last_run[block] = (int32_t)m->run;
        }
        hash += scrambled((uint64_t)arc->code << 32 | (uint32_t)block);
    }
    return hash;
}

/* Brings equal hashes together, by partitions on their bits from `shift` upward. */
static void group(Signed *items, Signed *spare, int32_t count, int shift) {
    int32_t same = 1;
    while (same < count && items[same].hash == items[0].hash) same++;
    if (same >= count) return;
    if (count < 32) {
        for (int32_t n = same; n < count; n++) {
            Signed item = items[n];
            int32_t at = n;
            for (; at && items[at - 1].hash > item.hash; at--) items[at] = items[at - 1];
            items[at] = item;
        }
        return;
    }
    int32_t first[257] = {0};
    for (int32_t n = 0; n < count; n++) first[items[n].hash >> shift & 255]++;
    for (int n = 0; n < 256; n++) first[n + 1] += first[n];
    for (int32_t n = 0; n < count; n++) spare[--first[items[n].hash >> shift & 255]] = items[n];
    memcpy(items, spare, (size_t)count * sizeof(Signed));
    for (int n = 0; n < 256; n++) group(items + first[n], spare, first[n + 1] - first[n], shift + 8);
}

/* The states that are not stale are one part: no stale one can be like them. */
static int32_t end_of_part(const Merging *m, Block block, int32_t begin) {
    int32_t end = begin + 1, stale_end = block.begin + block.stale;
    if (begin == stale_end) return block.end;
    while (end < stale_end && m->members[end].hash == m->members[begin].hash) end++;
    return end;
}

static void split(Merging *m, int32_t number) {
    Block block = m->blocks.items[number], largest = {0};
    group(m->members + block.begin, m->spare, block.stale, 0);
    for (int32_t n = block.begin; n < block.begin + block.stale; n++)
        m->place[m->members[n].state] = n;
    for (int32_t begin = block.begin, end; begin < block.end; begin = end)
        if ((end = end_of_part(m, block, begin)) - begin > largest.end - largest.begin)
            largest = (Block){begin, end, 0};
    m->blocks.items[number] = largest;
    for (int32_t begin = block.begin, end; begin < block.end; begin = end) {
        end = end_of_part(m, block, begin);
        if (begin == largest.begin) continue;
        for (int32_t n = begin; n < end; n++) {
            m->block_of[m->members[n].state] = m->blocks.count;
            PUSH(m->task, m->moved, m->members[n].state);
        }
        PUSH(m->task, m->blocks, (Block){begin, end, 0});
    }
}

static void make_stale(Merging *m, int32_t state) {
    Block *block = &m->blocks.items[m->block_of[state]];
    int32_t front = block->begin + block->stale;
    if (block->end - block->begin == 1 || m->place[state] < front) return;
    if (!block->stale++) PUSH(m->task, m->touched, m->block_of[state]);
    int32_t other = m->members[front].state;
    m->members[m->place[other] = m->place[state]].state = other;
    m->members[m->place[state] = front] = (Signed){signature(m, state), state};
}

/* Where many have moved, going through all states in order is kinder to the cache. */
static void find_stale(Merging *m) {
    int32_t states = m->machine->final.count;
    bool are_many = m->moved.count > states / 16;
    for (int32_t n = 0; n < m->moved.count; n++) {
        int32_t state = m->moved.items[n];
        if (are_many) m->has_moved[state] = true;
        else
            for (int32_t at = m->into.first[state]; at < m->into.first[state + 1]; at++)
                make_stale(m, m->into.sources[at]);
    }
    m->moved.count = 0;
    if (!are_many) return;
    for (int32_t state = 0; state < states; state++) {
        bool is_stale = false;
        EACH_ARC(arc, m->machine, state) is_stale |= m->has_moved[arc->target];
        if (is_stale) make_stale(m, state);
    }
    memset(m->has_moved, false, (size_t)states);
}

static void refine(Merging *m) {
    while (m->touched.count) {
        for (int32_t n = 0; n < m->touched.count; n++) split(m, m->touched.items[n]);
        m->touched.count = 0;
        find_stale(m);
    }
}

/* The machine has no epsilons, and each state's arcs are sorted. */
static void merge_states(Task *task, Machine *machine) {
    int32_t states = machine->final.count, count = 0;
    Merging m = {.task = task, .machine = machine, .into = incoming_of(task, machine)};
    m.block_of = numbers(task, 0, states);
    m.place = numbers(task, 0, states);
    m.last_run = numbers(task, 0, states);
    m.members = resized(task, NULL, states, sizeof(Signed));
    m.spare = resized(task, NULL, states, sizeof(Signed));
    m.has_moved = filled_with(task, false, states, sizeof(bool));
    for (int32_t state = 0; state < states; state++)
        m.members[state] = (Signed){signature(&m, state), state};
    PUSH(task, m.blocks, (Block){0, states, states});
    PUSH(task, m.touched, 0);
    refine(&m);
    void *used[] = {m.into.first, m.into.sources, m.place, m.last_run, m.members, m.spare};
    for (size_t n = 0; n < sizeof used / sizeof *used; n++) release(task, used[n]);

    int32_t *number = numbers(task, -1, m.blocks.count);
    for (int32_t state = 0; state < states; state++)
        if (number[m.block_of[state]] < 0) number[m.block_of[state]] = count++;
    Machine made = {.start = number[m.block_of[machine->start]]};
    for (int32_t state = 0; state < states; state++) {
        if (number[m.block_of[state]] < made.final.count) continue;
        int32_t first = made.arcs.count;
        EACH_ARC(arc, machine, state)
            PUSH(task, made.arcs, (Arc){arc->code, number[m.block_of[arc->target]]});
        if (made.arcs.count > first)
            made.arcs.count = first + sort_arcs(made.arcs.items + first, made.arcs.count - first);
        add_state(task, &made, machine->final.items[state]);
    }
    replace(task, machine, made);
}
