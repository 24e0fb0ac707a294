/* The depth-first walk. Every number that comes from the file is checked before it is used. */
#pragma once

#include <math.h>
#include <string.h>

#include "alphabet.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the kernel reads the file in place, so it needs a little-endian machine"
#endif

#define EPSILONS_SHIFT 48
#define OTHERS_SHIFT 32
#define LAST_HEADER_BIT 31
#define SYMBOL_SHIFT 48
#define ACTION_SHIFT 26
#define ACTION_MASK ((1u << (SYMBOL_SHIFT - ACTION_SHIFT)) - 1)
#define TARGET_MASK ((1u << ACTION_SHIFT) - 1)
#define NEEDS_NO_SPACE (UINT64_C(1) << 63)
#define TEXT_PADDING 16

/* Past any of these, the Python walk takes the word over. */
#define LONGEST_INPUT 512
#define LONGEST_OUTPUT 4096
#define MOST_FEATURES 1024
#define MOST_PATHS 50000
#define MOST_STEPS 200000
#define DEEPEST 400

enum { NO_FLAG, SET, SET_NEGATIVE, REQUIRE, DISALLOW, CLEAR, UNIFY };

typedef struct {
    double weight;
    uint32_t offset, size;
    uint16_t feature, value;
    uint8_t operation, copies, unused[2];
} Action;

typedef struct {
    const char *cells, *actions, *text;
    size_t cell_count, action_count, text_size;
    uint32_t start, features, space;
    uint32_t plain_actions; /* this many come first and have neither weight nor flag */
    bool may_prune;
    Alphabet alphabet;
} Index;

typedef struct {
    double weight;
    const char *text; /* set once `texts` has stopped moving */
    uint32_t offset, size;
} Result;

typedef struct {
    uint64_t wanted; /* the mask bits that an epsilon arc needs here */
    uint32_t header_bit;
    uint16_t symbol, offset, size;
} Position;

typedef struct {
    const Position *at;
    uint32_t action;
} Step;

typedef struct {
    const Index *index;
    const char *word;
    int32_t steps_left; /* negative once the walk has given up */
    double bound, beam, prune_above;
    Result *results;
    size_t result_count, result_room;
    char *texts;
    size_t texts_size, texts_room;
    Position input[LONGEST_INPUT + 1];
    int32_t settings[MOST_FEATURES], no_setting;
    Step path[LONGEST_INPUT + DEEPEST + 2]; /* a step reads a symbol or goes deeper */
    Result first_results[64];
    char first_texts[3 * LONGEST_OUTPUT];
} Walk;

static void walk_open(Walk *walk, const Index *index) {
    walk->index = index;
    walk->result_count = walk->texts_size = 0;
    walk->results = walk->first_results;
    walk->result_room = sizeof walk->first_results / sizeof(Result);
    walk->texts = walk->first_texts;
    walk->texts_room = sizeof walk->first_texts;
}

static void walk_close(Walk *walk) {
    if (walk->results != walk->first_results) free(walk->results);
    if (walk->texts != walk->first_texts) free(walk->texts);
}

static inline uint64_t cell_at(const char *cells, size_t number) {
    uint64_t cell;
    memcpy(&cell, cells + 8 * number, 8);
    return cell;
}

static inline bool give_up(Walk *walk) {
    walk->steps_left = -1;
    return false;
}

/* Four times the room, with the old bytes in it; NULL leaves the old block in place. */
static void *grown(void *block, const void *first_block, size_t size) {
    if (block != first_block) return realloc(block, 4 * size);
    void *larger = malloc(4 * size);
    return larger ? memcpy(larger, block, size) : NULL;
}

static inline bool read_action(Walk *walk, uint32_t number, Action *action) {
    if (number >= walk->index->action_count) return give_up(walk);
    memcpy(action, walk->index->actions + number * sizeof *action, sizeof *action);
    return true;
}

/* Spells out the path up to `end`. Most paths die, so this waits until one has been accepted. */
static bool write_path(Walk *walk, const Step *end, char *out, size_t *written) {
    const Index *index = walk->index;
    size_t size = 0;
    for (const Step *step = walk->path; step < end; step++) {
        Action action;
        if (!read_action(walk, step->action, &action)) return false;
        if (action.copies) {
            if (size + step->at->size > LONGEST_OUTPUT) return give_up(walk);
            memcpy(out + size, walk->word + step->at->offset, step->at->size);
            size += step->at->size;
        }
        if ((uint64_t)action.offset + action.size + TEXT_PADDING > index->text_size ||
            (uint64_t)size + action.size > LONGEST_OUTPUT)
            return give_up(walk);
        const char *text = index->text + action.offset;
        memcpy(out + size, text, TEXT_PADDING);
        if (action.size > TEXT_PADDING) memcpy(out + size, text, action.size);
        size += action.size;
    }
    *written = size;
    return true;
}

/* Whether a result of this weight is wanted, and has room. */
static bool make_way(Walk *walk, double weight) {
    if (!isfinite(weight) || walk->result_count >= MOST_PATHS) return give_up(walk);
    if (weight > walk->bound) return false;
    if (weight + walk->beam < walk->bound) walk->bound = weight + walk->beam;
    if (walk->index->may_prune) walk->prune_above = walk->bound;
    if (walk->result_count == walk->result_room) {
        Result *more = grown(walk->results, walk->first_results, walk->result_room * sizeof *more);
        if (!more) return give_up(walk);
        walk->results = more;
        walk->result_room *= 4;
    }
    if (walk->texts_size + LONGEST_OUTPUT + TEXT_PADDING > walk->texts_room) {
        char *more = grown(walk->texts, walk->first_texts, walk->texts_room);
        if (!more) return give_up(walk);
        walk->texts = more;
        walk->texts_room *= 4;
    }
    return true;
}

/* Its text is the `size` bytes after the texts so far. */
static inline void keep_result(Walk *walk, size_t size, double weight) {
    walk->results[walk->result_count++] =
        (Result){weight, NULL, (uint32_t)walk->texts_size, (uint32_t)size};
    walk->texts_size += size;
}

static void record(Walk *walk, const Step *end, double weight) {
    size_t size;
    if (make_way(walk, weight) && write_path(walk, end, walk->texts + walk->texts_size, &size))
        keep_result(walk, size, weight);
}

/* Whether the flag lets the path through, as in flags.py. */
static inline bool apply_flag(const Action *action, int32_t *setting) {
    int32_t value = action->value, now = *setting;
    switch (action->operation) {
    case SET: *setting = value; return true;
    case SET_NEGATIVE: *setting = -value; return true;
    case CLEAR: *setting = 0; return true;
    case REQUIRE: return value ? now == value : now != 0;
    case DISALLOW: return value ? now != value : now == 0;
    default:
        if (now != 0 && now != value && (now > 0 || now == -value)) return false;
        *setting = value;
        return true;
    }
}

/* Applies an action's flag, if any. The caller puts `*before` back into `**setting` afterwards. */
static inline bool pass_flag(Walk *walk, const Action *action, int32_t **setting, int32_t *before) {
    *setting = &walk->no_setting;
    *before = 0;
    if (!action->operation) return true;
    if (action->feature >= walk->index->features) return give_up(walk);
    *setting = &walk->settings[action->feature];
    *before = **setting;
    return apply_flag(action, *setting);
}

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

static void visit(Walk *walk, size_t state, const Position *at, Step *step, double weight,
                  int depth);

static inline uint32_t action_of(uint64_t arc) { return arc >> ACTION_SHIFT & ACTION_MASK; }

static inline void take_epsilon(Walk *walk, uint64_t arc, const Position *at, Step *step,
                                double weight, int depth) {
    *step = (Step){at, action_of(arc)};
    int32_t *setting = &walk->no_setting, before = 0;
    if (action_of(arc) >= walk->index->plain_actions) {
        Action action;
        if (!read_action(walk, action_of(arc), &action)) return;
        weight += action.weight;
        if (weight > walk->prune_above || !pass_flag(walk, &action, &setting, &before)) return;
    }
    visit(walk, arc & TARGET_MASK, at, step + 1, weight, depth);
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
    record(walk, step + 1, *weight);
    return false;
}

static void visit(Walk *walk, size_t state, const Position *at, Step *step, double weight,
                  int depth) {
    const char *cells = walk->index->cells;
    const size_t cell_count = walk->index->cell_count;
    if (depth > DEEPEST) give_up(walk);
    if (--walk->steps_left < 0) return;
    for (; state < cell_count; at++, step++) {
        const uint64_t header = cell_at(cells, state);
        size_t first = state + 1;
        if (header >> EPSILONS_SHIFT) {
            first += 2 * (header >> EPSILONS_SHIFT);
            if (first > cell_count) break;
            walk->steps_left -= (int32_t)(header >> (EPSILONS_SHIFT + 4));
            const uint64_t wanted = at->wanted;
            for (size_t cell = state + 1; cell < first; cell += 2)
                if ((cell_at(cells, cell) & wanted) == wanted)
                    take_epsilon(walk, cell_at(cells, cell + 1), at, step, weight, depth + 1);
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
            if (take_symbol(walk, arc, at, step, &heavier))
                visit(walk, arc & TARGET_MASK, at + 1, step + 1, heavier, depth + 1);
            if (--walk->steps_left < 0) return;
        }
        if (!take_symbol(walk, arc, at, step, &weight)) return;
        state = arc & TARGET_MASK;
    }
    give_up(walk);
}

static inline int compare_texts(const Result *a, const Result *b) {
    int order = memcmp(a->text, b->text, a->size < b->size ? a->size : b->size);
    return order ? order : (a->size > b->size) - (a->size < b->size);
}

static int by_text(const void *left, const void *right) {
    const Result *a = left, *b = right;
    int order = compare_texts(a, b);
    return order ? order : (a->weight > b->weight) - (a->weight < b->weight);
}

static int by_weight(const void *left, const void *right) {
    const Result *a = left, *b = right;
    return a->weight != b->weight ? (a->weight > b->weight ? 1 : -1) : compare_texts(a, b);
}

static inline void sort_results(Result *results, size_t count,
                                int (*compare)(const void *, const void *)) {
    if (count > 16) {
        qsort(results, count, sizeof *results, compare);
        return;
    }
    for (size_t n = 1, slot; n < count; n++) {
        Result result = results[n];
        for (slot = n; slot && compare(&results[slot - 1], &result) > 0; slot--)
            results[slot] = results[slot - 1];
        results[slot] = result;
    }
}

static void drop_heavy_results(Walk *walk, size_t from) {
    size_t count = from;
    for (size_t n = from; n < walk->result_count; n++)
        if (walk->results[n].weight <= walk->bound) walk->results[count++] = walk->results[n];
    walk->result_count = count;
}

/* Keeps each text once, lowest weight first. */
static void rank_results(Walk *walk) {
    Result *results = walk->results;
    size_t count = walk->result_count, distinct = 0;
    bool weights_differ = false;
    for (size_t n = 0; n < count; n++) results[n].text = walk->texts + results[n].offset;
    sort_results(results, count, by_text);
    for (size_t n = 0; n < count; n++)
        if (!distinct || compare_texts(&results[distinct - 1], &results[n])) {
            results[distinct++] = results[n];
            weights_differ |= results[n].weight != results[0].weight;
        }
    if (weights_differ) sort_results(results, distinct, by_weight);
    walk->result_count = distinct;
}

static inline Position position_of(uint16_t symbol, size_t from, size_t to) {
    return (Position){
        .wanted = UINT64_C(1) << (symbol < 63 ? symbol : 32 + symbol % 31) | NEEDS_NO_SPACE,
        .header_bit = 1u << (symbol < LAST_HEADER_BIT ? symbol : LAST_HEADER_BIT),
        .symbol = symbol,
        .offset = (uint16_t)from,
        .size = (uint16_t)(to - from),
    };
}

static void cut_input(Walk *walk, const char *word, size_t size) {
    Position *position = walk->input;
    for (size_t at = 0, from = 0; at < size; from = at) {
        uint16_t symbol = next_symbol(&walk->index->alphabet, word, size, &at);
        *position++ = position_of(symbol, from, at);
        if (symbol == walk->index->space)
            for (Position *before = walk->input; before < position; before++)
                before->wanted &= ~NEEDS_NO_SPACE;
    }
    *position = position_of(END_OF_INPUT, size, size);
}

static bool walk_begin(Walk *walk, const char *word, size_t size, double ceiling, double beam) {
    const Index *index = walk->index;
    if (size > LONGEST_INPUT || index->features > MOST_FEATURES) return false;
    cut_input(walk, word, size);
    memset(walk->settings, 0, index->features * sizeof *walk->settings);
    walk->word = word;
    walk->steps_left = MOST_STEPS;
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
    visit(walk, walk->index->start, walk->input, walk->path, added, 0);
    drop_heavy_results(walk, before);
    return walk->steps_left >= 0;
}

/* Fills `results` with those of one word, ranked. */
static bool walk_word(Walk *walk, const char *word, size_t size, double ceiling, double beam) {
    walk->result_count = walk->texts_size = 0;
    if (!walk_more(walk, word, size, 0, ceiling, beam)) return false;
    rank_results(walk);
    return true;
}
