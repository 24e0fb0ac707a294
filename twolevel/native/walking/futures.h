/* Tells, from a checksum of the rest of the input, that an arc cannot lead to a result.
 *
 * A guesser tries every ending at every position, and its endings accept few strings. The checksum
 * of a string is the sum of a number for each symbol, modulo 64. So a set of checksums is a mask,
 * and reading a symbol first turns it. Strings with a space are left out, for they fill any mask.
 */
#pragma once

#include "arcs.h"

#define ANY_FUTURE (~UINT64_C(0))

static inline uint64_t after_reading(uint16_t symbol, uint64_t future) {
    const unsigned turn = (unsigned)(symbol * GOLDEN_RATIO >> 58);
    return future << turn | future >> (-turn & 63);
}

/* A state's own cell of `excluded` holds its future, once it has been reached. */
static uint64_t future_of(const Index *index, uint64_t *excluded, size_t state, int depth,
                          int64_t *steps_left) {
    if (state >= index->cell_count || depth > DEEPEST) return ANY_FUTURE;
    if (excluded[state]) return excluded[state];
    const uint64_t header = cell_at(index->cells, state);
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    excluded[state] = ANY_FUTURE; /* This is what a cycle finds. */
    if (end > index->cell_count || (*steps_left -= (int64_t)(end - state)) < 0) return ANY_FUTURE;
    uint64_t all = 0;
    for (size_t cell = state + 1; cell < end; cell++) {
        const bool reads = cell >= first;
        const uint64_t arc = cell_at(index->cells, cell += !reads);
        const uint16_t symbol = (uint16_t)(arc >> SYMBOL_SHIFT);
        uint64_t future = symbol == END_OF_INPUT;
        if (!reads || (symbol != END_OF_INPUT && symbol != index->space))
            future = future_of(index, excluded, arc & TARGET_MASK, depth + 1, steps_left);
        if (reads) future = after_reading(symbol, future);
        excluded[cell] = ~future, all |= future;
    }
    return excluded[state] = all ? all : 1; /* 0 means that it has not been reached. */
}

/* For the cell of each arc, the checksums that it cannot go on to read. NULL without memory. */
static inline uint64_t *excluded_futures(const Index *index) {
    uint64_t *excluded = calloc(index->cell_count + 1, sizeof *excluded);
    int64_t steps_left = (int64_t)index->cell_count; /* Only a damaged file needs more. */
    if (excluded) future_of(index, excluded, index->start, 0, &steps_left);
    return excluded;
}

static inline bool is_excluded(const uint64_t *excluded, size_t cell, const Position *at) {
    return excluded && excluded[cell] & at->future;
}
