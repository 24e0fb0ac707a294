/* Finds the inputs that a transducer accepts within a few edits of a word. near.py is its twin. */
#pragma once

#include "walk.h"

#define LONGEST_NEAR 64
#define MOST_EDITS 3
#define MOST_NEAR_STEPS 3000000

typedef struct {
    Walk walk;
    const char *editable; /* for each symbol, whether an edit may bring it in */
    size_t symbol_count;
    uint16_t spelled[LONGEST_NEAR + MOST_EDITS + 1];
} Search;

typedef struct {
    const Position *at;
    const Position *held; /* the symbol that a swap has passed over, which must come next */
    size_t size;
    int edits;
    double weight;
} Progress;

static void search_from(Search *search, size_t state, Progress now, int depth);

static void follow(Search *search, uint64_t arc, Progress now, int depth) {
    Walk *walk = &search->walk;
    Action action;
    if (!read_action(walk, action_of(arc), &action)) return;
    if ((now.weight += action.weight) > walk->prune_above) return;
    int32_t *setting, before;
    if (!pass_flag(walk, &action, &setting, &before)) return;
    search_from(search, arc & TARGET_MASK, now, depth + 1);
    *setting = before;
}

static void accept(Search *search, uint64_t arc, const Progress *now) {
    Walk *walk = &search->walk;
    Action action;
    if (!read_action(walk, action_of(arc), &action)) return;
    double weight = now->weight + action.weight;
    if (!is_within_bound(walk, weight) || !make_way(walk)) return;
    memcpy(walk->texts + walk->texts_size, search->spelled, 2 * now->size);
    keep_result(walk, 2 * now->size, weight);
}

static void read_symbol(Search *search, uint64_t arc, Progress now, int depth) {
    const uint16_t symbol = (uint16_t)(arc >> SYMBOL_SHIFT);
    const Position *at = now.at;
    if (symbol == END_OF_INPUT) {
        if (!now.held && at->symbol == END_OF_INPUT) accept(search, arc, &now);
        return;
    }
    if (symbol == OTHER_SYMBOL || symbol >= search->symbol_count) return;
    const size_t size = now.size + 1;
    const int left = now.edits - 1;
#define GO_ON(to, holding, edits) \
    (search->spelled[now.size] = symbol, \
     follow(search, arc, (Progress){to, holding, size, edits, now.weight}, depth))
    if (now.held) {
        if (symbol == now.held->symbol) GO_ON(at, NULL, now.edits);
    } else if (symbol == at->symbol) {
        GO_ON(at + 1, NULL, now.edits);
    } else if (now.edits) {
        bool has_more = at->symbol != END_OF_INPUT;
        if (has_more && symbol == at[1].symbol) GO_ON(at + 2, at, left);
        if (search->editable[symbol]) {
            GO_ON(at, NULL, left);
            if (has_more) GO_ON(at + 1, NULL, left);
        }
    }
#undef GO_ON
}

static void search_from(Search *search, size_t state, Progress now, int depth) {
    Walk *walk = &search->walk;
    const char *cells = walk->index->cells;
    state = cell_of(walk->index, state);
    if (depth > DEEPEST || state >= walk->index->cell_count) give_up(walk);
    if (--walk->steps_left < 0) return;
    const uint64_t header = cell_at(cells, state);
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    walk->steps_left -= (int32_t)((end - state) / 16);
    if (end > walk->index->cell_count) {
        give_up(walk);
        return;
    }
    const Position *next = now.held ? now.held : now.at;
    const uint64_t wanted = now.edits ? next->wanted & NEEDS_NO_SPACE : next->wanted;
    for (size_t cell = state + 1; cell < first && walk->steps_left >= 0; cell += 2)
        if ((cell_at(cells, cell) & wanted) == wanted)
            follow(search, cell_at(cells, cell + 1), now, depth);
    /* Each turn leaves one more symbol of the word out. */
    for (;; now.at++, now.edits--) {
        next = now.held ? now.held : now.at;
        bool is_exact = now.held || !now.edits;
        for (size_t cell = is_exact ? first_arc_on(cells, first, end, next->symbol) : first;
             cell < end && walk->steps_left >= 0; cell++) {
            uint64_t arc = cell_at(cells, cell);
            if (is_exact && arc >> SYMBOL_SHIFT != next->symbol) break;
            read_symbol(search, arc, now, depth);
        }
        if (is_exact || now.at->symbol == END_OF_INPUT) return;
    }
}

/* Fills `results` with strings of symbol numbers; false if the search had to give up. */
static bool search_near(Search *search, const char *word, size_t size, int edits, double ceiling,
                        double beam) {
    Walk *walk = &search->walk;
    if (edits < 0 || edits > MOST_EDITS || !walk_begin(walk, word, size, ceiling, beam)) return false;
    size_t length = 0;
    while (walk->input[length].symbol != END_OF_INPUT) length++;
    if (length > LONGEST_NEAR) return false;
    walk->steps_left = MOST_NEAR_STEPS * (walk->index->growth ? GROWTH_PATIENCE : 1);
    search_from(search, walk->index->start, (Progress){walk->input, NULL, 0, edits, 0}, 0);
    drop_heavy_results(walk, 0);
    rank_results(walk);
    return walk->steps_left >= 0;
}
