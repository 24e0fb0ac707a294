/* Finds the arcs of a state. */
#pragma once

#include "walk_state.h"

static inline uint32_t bits_set(uint32_t bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

/* The first arc from `first` on whose symbol is not below `symbol`. */
static inline size_t first_arc_on(const char *cells, size_t first, size_t end, uint64_t symbol) {
    uint64_t key = symbol << SYMBOL_SHIFT;
    if (first >= end || cell_at(cells, first) >= key) return first;
    for (size_t count = end - first; count > 1; count -= count / 2)
        first += cell_at(cells, first + count / 2) < key ? count / 2 : 0;
    return first + 1;
}

static inline uint32_t action_of(uint64_t arc) { return arc >> ACTION_SHIFT & ACTION_MASK; }

static inline uint64_t lookahead_bit(uint16_t symbol) {
    return UINT64_C(1) << (symbol < 63 ? symbol : 32 + symbol % 31);
}
