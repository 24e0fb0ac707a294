/* A sentence's facts, turned so that one test answers for 64 words at once.
 *
 * Each block of 64 words has three columns for each atom, with a bit for each word: whether its
 * chosen reading has the atom, whether one that is still allowed has it, and whether any has.
 */
#pragma once

#include "program.h"

/* It ends with the empty column. */
static inline size_t block_size(const Program *p) { return (size_t)COLUMN_KINDS * 64 * (size_t)p->width + 1; }

static inline Bits holding(const Term *term, const Bits *block) {
    Bits all = ~(Bits)0;
    for (int n = 0; n < TERM_SIZE; n++) all &= block[term->columns[n]] ^ (Bits)(int64_t)term->turns[n];
    return all;
}

/* A bit for each word of the block that passes. Those past the sentence's end mean nothing. */
static inline Bits passing(const Program *p, Test test, const Bits *block) {
    const Term *term = p->terms + test;
    Bits some = 0, all = holding(term, block);
    while (term->end != ENDS_TEST) {
        const Bits is_whole = 0 - (Bits)(term++->end == ENDS_ALTERNATIVE);
        some |= all & is_whole;
        all = (all | is_whole) & holding(term, block);
    }
    return some | all;
}

/* By a de Bruijn sequence, since C has no portable instruction for it. */
static inline int lowest_bit(Bits bits) {
    static const uint8_t places[64] = {
        0,  1,  48, 2,  57, 49, 28, 3,  61, 58, 50, 42, 38, 29, 17, 4,  62, 55, 59, 36, 53, 51,
        43, 22, 45, 39, 33, 30, 24, 18, 12, 5,  63, 47, 56, 27, 60, 41, 37, 16, 54, 35, 52, 21,
        44, 32, 23, 11, 46, 26, 40, 15, 34, 20, 31, 10, 25, 14, 19, 9,  13, 8,  7,  6};
    return places[(bits & (0 - bits)) * UINT64_C(0x03F79D71B4CB0A89) >> 58];
}

/* The last word of a block has the lowest bit, since rules go from the last word to the first. */
static inline Bits bit_of(int32_t place) { return (Bits)1 << (63 - (place & 63)); }

/* Turns a word's bit in the column of each of these atoms. */
static inline void flip(Bits *columns, Bits atoms, Bits word_bit) {
    for (; atoms; atoms &= atoms - 1) columns[lowest_bit(atoms)] ^= word_bit;
}
