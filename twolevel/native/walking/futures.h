/* Tells, from a checksum of the next three symbols, that an arc cannot lead to a result.
 *
 * A guesser tries every ending at every position, and its endings accept few strings. The checksum
 * is the sum of a number for each symbol, modulo 64. So a set of checksums is a mask, and reading a
 * symbol first turns it. Strings with a space are left out, for they would fill any mask.
 */
#pragma once

#include "arcs.h"

#define FUTURE_LENGTH 3
#define ANY_FUTURE (~UINT64_C(0))

/* The end of the input adds nothing. */
static inline unsigned turn_of(uint16_t symbol) { return (unsigned)(symbol * GOLDEN_RATIO >> 58); }

static inline uint64_t after_reading(uint16_t symbol, uint64_t future) {
    const unsigned turn = turn_of(symbol);
    return future << turn | future >> (-turn & 63);
}

/* Both arrays have a number for each cell. That of a state is its future, or 0 while unknown. */
typedef struct {
    const Index *index;
    uint64_t *masks;
    const uint64_t *shorter; /* by one symbol; NULL if that leaves none */
    int64_t steps_left;      /* Only a damaged file runs out of them. */
} Futures;

static uint64_t future_of(Futures *futures, size_t state, int depth) {
    const Index *index = futures->index;
    if (state >= index->cell_count || depth > DEEPEST) return ANY_FUTURE;
    if (futures->masks[state]) return futures->masks[state];
    const uint64_t header = cell_at(index->cells, state);
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    futures->masks[state] = ANY_FUTURE; /* This is what a cycle finds. */
    if (end > index->cell_count || (futures->steps_left -= (int64_t)(end - state)) < 0) return ANY_FUTURE;
    uint64_t all = 0;
    for (size_t cell = state + 1; cell < end; cell++) {
        const bool reads = cell >= first;
        const uint64_t arc = cell_at(index->cells, cell += !reads);
        const uint16_t symbol = (uint16_t)(arc >> SYMBOL_SHIFT);
        const size_t target = arc & TARGET_MASK;
        uint64_t future = ANY_FUTURE;
        if (!reads) future = future_of(futures, target, depth + 1);
        else if (symbol == END_OF_INPUT) future = 1;
        else if (symbol == index->space) future = 0;
        else if (target < index->cell_count)
            future = after_reading(symbol, futures->shorter ? futures->shorter[target] : 1);
        futures->masks[cell] = ~future, all |= future;
    }
    return futures->masks[state] = all ? all : 1;
}

/* For the cell of each arc, the checksums that it cannot go on to read. NULL without memory. */
static inline uint64_t *excluded_futures(const Index *index) {
    uint64_t *shorter = NULL;
    for (int length = 1; length <= FUTURE_LENGTH; length++) {
        Futures futures = {index, calloc(index->cell_count + 1, 8), shorter, (int64_t)index->cell_count};
        for (size_t state = 0; futures.masks && state < index->cell_count;) {
            const uint64_t header = cell_at(index->cells, state);
            future_of(&futures, state, 0);
            state += 1 + 2 * (header >> EPSILONS_SHIFT) + (uint16_t)(header >> OTHERS_SHIFT);
        }
        free(shorter);
        if (!(shorter = futures.masks)) break;
    }
    return shorter;
}

/* Gives each position its checksum. */
static inline void note_checksums(Position *at) {
    do {
        unsigned sum = 0;
        for (int n = 0; n < FUTURE_LENGTH; n++) sum += turn_of(at[n].symbol);
        at->checksum = sum % 64;
    } while (at++->symbol != END_OF_INPUT);
}

static inline bool is_excluded(const Walk *walk, size_t cell, const Position *at) {
    return walk->index->excluded[cell] >> at->checksum & 1;
}
