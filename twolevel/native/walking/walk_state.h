/* An index as the kernel reads it, and what one walk keeps. layout.py has the same numbers. */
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
#define LONGEST_PATH (LONGEST_INPUT + DEEPEST + 2) /* A step reads a symbol or goes deeper. */
#define GROWTH_PATIENCE 8 /* An index that grows is not minimised, so it takes more steps. */

/* Past either, Python chooses among the splits of a word, as limits.py says. */
#define LONG_WORD 200
#define MOST_SPLITS 512

#define ENDS 3 /* The end of the input is there this often, since leaps and checksums look ahead. */
#define MOST_PACKED 32 /* flag features, of at least two bits each */

enum { NO_FLAG, SET, SET_NEGATIVE, REQUIRE, DISALLOW, CLEAR, UNIFY };

typedef struct {
    double weight;
    uint32_t offset, size;
    uint16_t feature, value;
    uint8_t operation, copies, unused[2];
} Action;

/* In an index that grows, a state past all cells is a number. `locate` gives its cell. */
typedef struct Growth {
    size_t (*locate)(struct Growth *growth, size_t state);
} Growth;

/* Where a feature's setting is among the 64 bits of a walk's flags. */
typedef struct {
    uint32_t mask;
    uint8_t shift, width;
} Place;

typedef struct {
    const char *cells, *actions, *text;
    size_t cell_count, action_count, text_size;
    uint32_t start, features, space;
    uint32_t plain_actions; /* this many come first and have neither weight nor flag */
    bool may_prune;
    Growth *growth;
    struct Traffic *traffic; /* NULL unless it is swept */
    uint64_t *excluded; /* as futures.h says, or NULL */
    uint32_t packed_features; /* this many come first and have a place */
    Place places[MOST_PACKED];
    Alphabet alphabet;
} Index;

typedef struct {
    double weight;
    const char *text; /* set once `texts` has stopped moving */
    uint32_t offset, size;
    bool is_as_written; /* analyzer.c sets it: whether it is for the very word that was given */
} Result;

typedef struct {
    uint64_t wanted; /* the mask bits that an epsilon arc needs here */
    uint32_t header_bit;
    uint16_t symbol, offset, size;
    uint16_t checksum; /* of the next symbols, if the index excludes futures */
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
    bool may_sweep;
    double first_weight; /* what every path begins with */
    Result *results;
    size_t result_count, result_room;
    char *texts;
    size_t texts_size, texts_room;
    Position input[LONGEST_INPUT + ENDS];
    int32_t settings[MOST_FEATURES], no_setting;
    Step path[LONGEST_PATH];
    Result first_results[64];
    char first_texts[3 * LONGEST_OUTPUT];
} Walk;

static inline void walk_open(Walk *walk, const Index *index) {
    walk->index = index, walk->may_sweep = index && index->traffic;
    walk->result_count = walk->texts_size = 0;
    walk->results = walk->first_results;
    walk->result_room = sizeof walk->first_results / sizeof(Result);
    walk->texts = walk->first_texts;
    walk->texts_room = sizeof walk->first_texts;
}

static inline void walk_close(Walk *walk) {
    if (walk->results != walk->first_results) free(walk->results);
    if (walk->texts != walk->first_texts) free(walk->texts);
}

static inline uint64_t cell_at(const char *cells, size_t number) {
    uint64_t cell;
    memcpy(&cell, cells + 8 * number, 8);
    return cell;
}

static inline size_t cell_of(const Index *index, size_t state) {
    return state >= index->cell_count && index->growth ? index->growth->locate(index->growth, state) : state;
}

static inline double lesser(double one, double other) { return one < other ? one : other; }

static inline bool give_up(Walk *walk) {
    walk->steps_left = -1;
    return false;
}

static inline bool read_action(Walk *walk, uint32_t number, Action *action) {
    if (number >= walk->index->action_count) return give_up(walk);
    memcpy(action, walk->index->actions + number * sizeof *action, sizeof *action);
    return true;
}
