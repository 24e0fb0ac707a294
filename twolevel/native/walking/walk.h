/* The depth-first walk. Every number that comes from the file is checked before it is used. */
#pragma once

#include "futures.h"
#include "sweep.h"

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

/* The walk is compiled twice, so that only a guesser's pays for asking what is excluded. */
static void visit_all(Walk *walk, size_t state, const Position *at, Step *step, double weight, int depth);
static void visit_some(Walk *walk, size_t state, const Position *at, Step *step, double weight, int depth);
#define VISIT (excludes ? visit_some : visit_all)

static ALWAYS_INLINE void take_epsilon(Walk *walk, uint64_t arc, const Position *at, Step *step,
                                double weight, int depth, bool excludes) {
    *step = (Step){at, action_of(arc)};
    int32_t *setting = &walk->no_setting, before = 0;
    if (action_of(arc) >= walk->index->plain_actions) {
        Action action;
        if (!read_action(walk, action_of(arc), &action)) return;
        weight += action.weight;
        if (weight > walk->prune_above || !pass_flag(walk, &action, &setting, &before)) return;
    }
    VISIT(walk, arc & TARGET_MASK, at, step + 1, weight, depth);
    *setting = before;
}

/* Notes a symbol arc and adds its weight; false if the path does not go on from it. */
static inline bool take_symbol(Walk *walk, uint64_t arc, const Position *at, Step *step,
                               double *weight) {
    *step = (Step){at, action_of(arc)};
    if (action_of(arc) >= walk->index->plain_actions) {
        Action action;
        if (!read_action(walk, action_of(arc), &action)) return false;
        *weight += action.weight;
        if (*weight > walk->prune_above) return false;
    }
    if (arc >> SYMBOL_SHIFT != END_OF_INPUT) return true;
    if (*weight <= walk->bound || !isfinite(*weight)) record(walk, walk->path, step + 1);
    return false;
}

static ALWAYS_INLINE void visit(Walk *walk, size_t state, const Position *at, Step *step,
                                double weight, int depth, bool excludes) {
    const char *cells = walk->index->cells;
    const size_t cell_count = walk->index->cell_count;
    if (depth > DEEPEST) give_up(walk);
    if (--walk->steps_left < 0) return;
    for (; state < cell_count || (state = cell_of(walk->index, state)) < cell_count; at++, step++) {
        const uint64_t header = cell_at(cells, state);
        size_t first = state + 1;
        if (header >> EPSILONS_SHIFT) {
            first += 2 * (header >> EPSILONS_SHIFT);
            if (first > cell_count) break;
            walk->steps_left -= (int32_t)(header >> (EPSILONS_SHIFT + 4));
            const uint64_t wanted = at->wanted;
            for (size_t cell = state + 1; cell < first; cell += 2)
                if (!(excludes && is_excluded(walk, cell + 1, at)) && (cell_at(cells, cell) & wanted) == wanted)
                    take_epsilon(walk, cell_at(cells, cell + 1), at, step, weight, depth + 1, excludes);
            if (walk->steps_left < 0) return;
        }
        if (!(header & at->header_bit)) return;

        const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
        if (end > cell_count) break;
        const uint64_t symbol = at->symbol;
        /* Each lower symbol has at least one arc, and mostly just one. */
        first += bits_set((uint32_t)header & (at->header_bit - 1));
        size_t cell = first_arc_on(cells, first, end, symbol);
        uint64_t arc;
        if (cell >= end || (arc = cell_at(cells, cell)) >> SYMBOL_SHIFT != symbol) return;
        /* The last arc on the symbol is followed by this loop, the others by recursion. */
        for (uint64_t next; ++cell < end && (next = cell_at(cells, cell)) >> SYMBOL_SHIFT == symbol;
             arc = next) {
            double heavier = weight;
            if (!(excludes && is_excluded(walk, cell - 1, at)) && take_symbol(walk, arc, at, step, &heavier))
                VISIT(walk, arc & TARGET_MASK, at + 1, step + 1, heavier, depth + 1);
            if (--walk->steps_left < 0) return;
        }
        if (!take_symbol(walk, arc, at, step, &weight)) return;
        state = arc & TARGET_MASK;
    }
    give_up(walk);
}

static void visit_all(Walk *walk, size_t state, const Position *at, Step *step, double weight, int depth) {
    visit(walk, state, at, step, weight, depth, false);
}

static void visit_some(Walk *walk, size_t state, const Position *at, Step *step, double weight, int depth) {
    visit(walk, state, at, step, weight, depth, true);
}

/* Field by field: a whole Position would be built on the stack and copied, which stalls. */
static inline void set_position(Position *position, uint16_t symbol, size_t from, size_t to) {
    position->wanted = lookahead_bit(symbol) | NEEDS_NO_SPACE;
    position->header_bit = 1u << (symbol < LAST_HEADER_BIT ? symbol : LAST_HEADER_BIT);
    position->symbol = symbol, position->offset = (uint16_t)from, position->size = (uint16_t)(to - from);
}

static void cut_input(Walk *walk, const char *word, size_t size) {
    const Index *index = walk->index;
    Position *position = walk->input;
    for (size_t at = 0, from = 0; at < size; from = at) {
        uint16_t symbol = next_symbol(&index->alphabet, word, size, &at);
        set_position(position++, symbol, from, at);
        if (symbol == index->space)
            for (Position *before = walk->input; before < position; before++)
                before->wanted &= ~NEEDS_NO_SPACE;
    }
    for (int n = 0; n < ENDS; n++) set_position(position + n, END_OF_INPUT, size, size);
}

static bool walk_begin(Walk *walk, const char *word, size_t size, double ceiling, double beam) {
    const Index *index = walk->index;
    if (size > LONGEST_INPUT || index->features > MOST_FEATURES) return false;
    cut_input(walk, word, size);
    memset(walk->settings, 0, index->features * sizeof *walk->settings);
    walk->word = word, walk->no_setting = 0;
    walk->steps_left = MOST_STEPS * (index->growth ? GROWTH_PATIENCE : 1);
    walk->bound = ceiling;
    walk->beam = beam;
    walk->prune_above = index->may_prune ? ceiling : INFINITY;
    return true;
}

/* Adds a word's results, each heavier by `added`; false if it is one for the Python walk. */
static bool walk_more(Walk *walk, const char *word, size_t size, double added, double ceiling,
                      double beam) {
    if (!walk_begin(walk, word, size, ceiling, beam)) return false;
    size_t before = walk->result_count;
    walk->first_weight = added;
    const bool excludes = walk->index->excluded && walk->input->wanted & NEEDS_NO_SPACE;
    if (excludes) note_checksums(walk->input);
    if (!(walk->may_sweep && swept(walk)))
        VISIT(walk, walk->index->start, walk->input, walk->path, added, 0);
    drop_heavy_results(walk, before);
    return walk->steps_left >= 0;
}

/* Fills `results` with those of one word, ranked. */
static inline bool walk_word(Walk *walk, const char *word, size_t size, double ceiling, double beam) {
    walk->result_count = walk->texts_size = 0;
    if (!walk_more(walk, word, size, 0, ceiling, beam)) return false;
    rank_results(walk);
    return true;
}
