/* Cuts UTF-8 into symbols by longest match, with a trie whose edges are in one hash table. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15) /* for hashing */
#define DIRECT_CHARACTERS 0x2000

enum { END_OF_INPUT, OTHER_SYMBOL, FIRST_SYMBOL };

typedef struct {
    uint32_t parent, character;
    uint16_t symbol; /* that ends here, or 0 */
    bool used, goes_on;
} TrieEdge;

/* A node is the slot of the edge into it, plus one; the root is 0. */
typedef struct {
    TrieEdge *edges;
    uint32_t slot_mask;
    /* The symbol of each early character that begins no longer symbol; 0 to ask the trie. */
    uint16_t alone[DIRECT_CHARACTERS];
} Alphabet;

static bool alphabet_reserve(Alphabet *alphabet, size_t characters) {
    if (characters > 1u << 26) return false;
    size_t slots = 256;
    while (slots < 4 * characters) slots *= 2;
    alphabet->slot_mask = (uint32_t)slots - 1;
    alphabet->edges = calloc(slots, sizeof(TrieEdge));
    return alphabet->edges != NULL;
}

/* The edge's slot, or the empty one where it belongs. */
static inline uint32_t alphabet_slot(const Alphabet *alphabet, uint32_t node, uint32_t character) {
    for (uint32_t slot = (node << 16 ^ character) * 2654435761u >> 8;; slot++) {
        const TrieEdge *edge = &alphabet->edges[slot & alphabet->slot_mask];
        if (!edge->used || (edge->parent == node && edge->character == character))
            return slot & alphabet->slot_mask;
    }
}

static uint32_t alphabet_add(Alphabet *alphabet, uint32_t node, uint32_t character,
                             uint16_t symbol) {
    uint32_t slot = alphabet_slot(alphabet, node, character);
    TrieEdge *edge = &alphabet->edges[slot];
    edge->parent = node;
    edge->character = character;
    edge->used = true;
    if (symbol) edge->symbol = symbol;
    else edge->goes_on = true;
    if (!node && character < DIRECT_CHARACTERS)
        alphabet->alone[character] = edge->goes_on ? 0 : edge->symbol;
    return slot + 1;
}

static inline uint32_t next_character(const char *text, size_t size, size_t *at) {
    uint32_t character = (uint8_t)text[(*at)++];
    if (character < 0xC0) return character;
    if (character < 0xE0 && *at < size) return (character & 0x1F) << 6 | (text[(*at)++] & 0x3F);
    int following = character < 0xF0 ? 2 : 3;
    character &= 0x3Fu >> following;
    for (; following && *at < size; following--)
        character = character << 6 | ((uint8_t)text[(*at)++] & 0x3F);
    return character;
}

/* The symbol at `*at`, which is moved past it. */
static inline uint16_t next_symbol(const Alphabet *alphabet, const char *text, size_t size,
                                   size_t *at) {
    uint32_t first = next_character(text, size, at);
    if (first < DIRECT_CHARACTERS && alphabet->alone[first]) return alphabet->alone[first];
    uint32_t slot = alphabet_slot(alphabet, 0, first);
    uint16_t symbol = OTHER_SYMBOL;
    for (size_t ahead = *at;;) {
        const TrieEdge *edge = &alphabet->edges[slot];
        if (edge->symbol) {
            symbol = edge->symbol;
            *at = ahead;
        }
        if (!edge->goes_on || ahead == size) return symbol;
        slot = alphabet_slot(alphabet, slot + 1, next_character(text, size, &ahead));
    }
}
