/* Numbers sequences of integers in the order in which they first come. */
#pragma once

#include "task.h"

typedef struct {
    uint32_t hash;
    int32_t number; /* -1 in a free slot */
} Slot;

typedef struct {
    Numbers values, ends;
    Slot *slots;
    size_t slot_count;
} Sequences;

/* The finaliser of SplitMix64. */
static inline uint64_t scrambled(uint64_t value) {
    value += UINT64_C(0x9E3779B97F4A7C15);
    value = (value ^ value >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * UINT64_C(0x94D049BB133111EB);
    return value ^ value >> 31;
}

static inline int32_t begin_of(const Sequences *all, int32_t number) {
    return number ? all->ends.items[number - 1] : 0;
}

/* It may move when another is added. */
static inline const int32_t *sequence_of(const Sequences *all, int32_t number) {
    return all->values.items + begin_of(all, number);
}

static inline int32_t length_of(const Sequences *all, int32_t number) {
    return all->ends.items[number] - begin_of(all, number);
}

/* Adds one that the caller knows to be new, and never asks `number_of` for. */
static inline int32_t appended(Task *task, Sequences *all, const int32_t *values,
                               int32_t length) {
    Numbers *pool = &all->values;
    while (pool->room - pool->count <= length) pool->items = doubled(task, pool->items, &pool->room, 4);
    memcpy(pool->items + pool->count, values, 4 * (size_t)length);
    pool->count += length;
    PUSH(task, all->ends, all->values.count);
    return all->ends.count - 1;
}

static inline void make_room(Task *task, Sequences *all) {
    if (2 * (size_t)all->ends.count < all->slot_count) return;
    size_t count = 64;
    while (count < 4 * (size_t)all->ends.count) count *= 2;
    Slot *slots = filled_with(task, -1, count, sizeof(Slot));
    for (size_t n = 0; n < all->slot_count; n++) {
        if (all->slots[n].number < 0) continue;
        size_t at = all->slots[n].hash & (count - 1);
        while (slots[at].number >= 0) at = (at + 1) & (count - 1);
        slots[at] = all->slots[n];
    }
    release(task, all->slots);
    all->slots = slots;
    all->slot_count = count;
}

static inline int32_t number_of(Task *task, Sequences *all, const int32_t *values,
                                int32_t length) {
    make_room(task, all);
    uint64_t sum = 0;
    for (int32_t n = 0; n < length; n += 2) {
        uint64_t two = (uint32_t)values[n] | (n + 1 < length ? (uint64_t)values[n + 1] << 32 : 0);
        sum = ((sum << 23 | sum >> 41) ^ two) * UINT64_C(0x9E3779B97F4A7C15);
    }
    uint32_t hash = (uint32_t)scrambled(sum);
    for (size_t at = hash;; at++) {
        Slot *slot = &all->slots[at & (all->slot_count - 1)];
        if (slot->number < 0) *slot = (Slot){hash, appended(task, all, values, length)};
        else if (slot->hash != hash || length_of(all, slot->number) != length ||
                 memcmp(sequence_of(all, slot->number), values, 4 * (size_t)length))
            continue;
        return slot->number;
    }
}

static inline void release_sequences(Task *task, Sequences *all) {
    release(task, all->values.items);
    release(task, all->ends.items);
    release(task, all->slots);
}
