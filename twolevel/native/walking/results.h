/* Collects the accepted paths of a walk, and ranks them. */
#pragma once

#include "leaps.h"

typedef struct {
    char *bytes;
    size_t size, room;
} Buffer;

static inline bool make_room(Buffer *buffer, size_t more) {
    if (buffer->size + more <= buffer->room) return true;
    size_t room = 2 * (buffer->size + more) + 4096;
    char *bytes = realloc(buffer->bytes, room);
    if (!bytes) return false;
    buffer->bytes = bytes;
    buffer->room = room;
    return true;
}

static inline char *put(char *out, const char *text, size_t size) {
    return (char *)memcpy(out, text, size) + size;
}

/* Four times the room, with the old bytes in it; NULL leaves the old block in place. */
static void *grown(void *block, const void *first_block, size_t size) {
    if (block != first_block) return realloc(block, 4 * size);
    void *larger = malloc(4 * size);
    return larger ? memcpy(larger, block, size) : NULL;
}

/* A short text is copied as one block, so both places must have padding. */
static inline void copy_padded(char *out, const char *text, size_t size) {
    memcpy(out, text, TEXT_PADDING);
    if (size > TEXT_PADDING) memcpy(out, text, size);
}

typedef struct {
    char *text;
    size_t size;
    double weight;
} Output;

static inline bool write_action(Walk *walk, uint32_t number, const Position *at, Output *out) {
    const Index *index = walk->index;
    Action action;
    if (!read_action(walk, number, &action)) return false;
    if (action.copies) {
        if (out->size + at->size > LONGEST_OUTPUT) return give_up(walk);
        memcpy(out->text + out->size, walk->word + at->offset, at->size);
        out->size += at->size;
    }
    if ((uint64_t)action.offset + action.size + TEXT_PADDING > index->text_size ||
        (uint64_t)out->size + action.size > LONGEST_OUTPUT)
        return give_up(walk);
    copy_padded(out->text + out->size, index->text + action.offset, action.size);
    out->size += action.size, out->weight += action.weight;
    return true;
}

/* Spells out the path up to `end`. Most paths die, so this waits until one has been accepted. */
static bool write_path(Walk *walk, const Step *step, const Step *end, Output *written) {
    Output out = *written;
    for (; step < end; step++) {
        if (!(step->action & IS_WAY)) {
            if (!write_action(walk, step->action, step->at, &out)) return false;
            continue;
        }
        const uint32_t *action = ((Leaps *)walk->index->traffic->leaps.bytes)->actions + (step->action & ~IS_WAY);
        for (; *action != NO_ACTION; action++)
            if (!write_action(walk, *action & ACTION_MASK, step->at + (*action >> READ_SHIFT), &out))
                return false;
    }
    *written = out;
    return true;
}

/* Whether a result of this weight is wanted. */
static inline bool is_within_bound(Walk *walk, double weight) {
    if (!isfinite(weight)) return give_up(walk);
    if (weight > walk->bound) return false;
    if (weight + walk->beam < walk->bound) walk->bound = weight + walk->beam;
    if (walk->index->may_prune) walk->prune_above = walk->bound;
    return true;
}

/* Makes room for one more result. */
static bool make_way(Walk *walk) {
    if (walk->result_count >= MOST_PATHS) return give_up(walk);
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
        (Result){weight, NULL, (uint32_t)walk->texts_size, (uint32_t)size, false};
    walk->texts_size += size;
}

static void record(Walk *walk, const Step *first, const Step *end) {
    if (!make_way(walk)) return;
    Output out = {walk->texts + walk->texts_size, 0, walk->first_weight};
    if (write_path(walk, first, end, &out) && is_within_bound(walk, out.weight))
        keep_result(walk, out.size, out.weight);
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
