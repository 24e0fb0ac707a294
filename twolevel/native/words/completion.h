/* Walks a lemma with any tags that a query lets through, and notes the cell of each form.
 * walk.completions and Completer.arranged are its twins; completer.py makes its tables. */
#pragma once

#include "../walking/walk.h"

#define MOST_FIELDS 64 /* The word class, and then the features. */
#define LONGEST_UPPER 2048
#define MOST_CELL_STEPS 4000000

enum { FREE_INSIDE = 1, FREE_AFTER = 2 };
enum { BARRED, OFFERED, WANTED };

/* `order` is 0 for a letter, and `fields` has a bit for each field that a tag sets. */
typedef struct { uint64_t fields; uint32_t offset, size, order, unused; } Symbol;
/* `axes` and `inherent` belong to the values of the first field. */
typedef struct { uint64_t inherent; uint16_t rank, lateness, axis_count, unused; uint8_t axes[MOST_FIELDS]; } Value;

typedef struct {
    const Symbol *symbols;
    const char *spellings;
    const uint16_t *meanings; /* for each symbol and field a value, or 0; first, those of no tag */
    const Value *values;
    int symbol_count, fields, has_classes;
} Tags;

typedef struct { double weight; uint32_t order, stem, size; } Group;

/* Its bytes, from `offset` on, are the form, the upper string and the key to sort by. */
typedef struct {
    double weight;
    uint32_t order, group, offset, form_size, front_size, upper_size, key_size;
    const char *key;
    const Group *word;
} Cell;

typedef struct { uint16_t symbol, offset; } Tag;
typedef struct { size_t state; uint64_t settings; } Visit;

typedef struct {
    Walk walk;
    const Tags *tags;
    const uint8_t *free, *verdicts; /* for each symbol, and for each value */
    uint64_t free_masks[3];
    bool inside;
    Buffer cells, groups, texts;
    char upper[LONGEST_UPPER + TEXT_PADDING];
    Tag passed[DEEPEST + 2];
    Visit visits[DEEPEST + 2];
} Completion;

/* `since` is the depth at which the last symbol was read; `seen` a filter for the visits after it. */
typedef struct {
    const Position *at;
    uint64_t settings, seen;
    double weight;
    uint16_t depth, since, tag_count, size;
} Progress;

/* The first tag of the ending: the last word class, or else the first of the closing tags. */
static size_t ending_start(const Completion *c, const Progress *now) {
    const Symbol *symbols = c->tags->symbols;
    for (size_t n = now->tag_count; c->tags->has_classes && n--;)
        if (symbols[c->passed[n].symbol].fields & 1) return n;
    size_t n = now->tag_count;
    while (n && c->passed[n - 1].offset + symbols[c->passed[n - 1].symbol].size == c->passed[n].offset)
        n--;
    return n;
}

static uint32_t group_of(Completion *c, size_t stem_size, double weight, uint32_t order) {
    Group *groups = (Group *)c->groups.bytes;
    const uint32_t count = (uint32_t)(c->groups.size / sizeof(Group));
    for (uint32_t n = count; n--; c->walk.steps_left--)
        if (groups[n].size == stem_size && !memcmp(c->texts.bytes + groups[n].stem, c->upper, stem_size)) {
            if (weight < groups[n].weight) groups[n].weight = weight, groups[n].order = order;
            return n;
        }
    groups[count] = (Group){weight, order, (uint32_t)c->texts.size, (uint32_t)stem_size};
    c->groups.size += sizeof(Group);
    put(c->texts.bytes + c->texts.size, c->upper, stem_size);
    c->texts.size += stem_size;
    return count;
}

static inline char *put_rank(char *out, uint32_t rank) {
    return put(out, (char[]){(char)(rank >> 8), (char)rank}, 2);
}

static void note_cell(Completion *c, const Progress *now) {
    const Tags *tags = c->tags;
    c->passed[now->tag_count].offset = now->size;
    const size_t first = ending_start(c, now), fields = (size_t)tags->fields;
    uint16_t values[MOST_FIELDS];
    memcpy(values, tags->meanings, 2 * fields);
    for (size_t n = first; n < now->tag_count; n++) {
        const uint16_t *meaning = tags->meanings + c->passed[n].symbol * fields;
        for (size_t f = 0; f < fields; f++) values[f] = meaning[f] ? meaning[f] : values[f];
    }
    int verdict = WANTED, lateness = 0;
    for (size_t f = 0; f < fields; f++) {
        verdict = c->verdicts[values[f]] < verdict ? c->verdicts[values[f]] : verdict;
        lateness += tags->values[values[f]].lateness;
    }
    if (verdict == BARRED) return;
    if (!isfinite(now->weight) || c->cells.size > MOST_PATHS * sizeof(Cell) ||
        !make_room(&c->cells, sizeof(Cell)) || !make_room(&c->groups, sizeof(Group)) ||
        !make_room(&c->texts, LONGEST_OUTPUT + 3 * LONGEST_UPPER)) {
        give_up(&c->walk);
        return;
    }
    const Value *class = &tags->values[values[0]];
    size_t own = first + (values[0] != tags->meanings[0]), size;
    for (uint64_t unseen = class->inherent, sets; own < now->tag_count; own++, unseen &= ~sets)
        if (!(sets = tags->symbols[c->passed[own].symbol].fields) || sets & ~unseen) break;
    Cell cell = {.weight = now->weight, .order = (uint32_t)(MOST_CELL_STEPS - c->walk.steps_left)};
    cell.group = group_of(c, tags->has_classes ? c->passed[own].offset : 0, cell.weight, cell.order);
    char *start = c->texts.bytes + c->texts.size;
    if (verdict != WANTED || !write_path(&c->walk, c->walk.path + now->depth, start, &size)) return;
    char *key = put(start + size, c->upper, now->size), *end = key;
    for (size_t n = 0; n < class->axis_count; n++)
        end = put_rank(end, tags->values[values[class->axes[n]]].rank);
    if (class->axis_count) end = put_rank(end, (uint32_t)lateness);
    for (size_t n = 0; !class->axis_count && n < now->tag_count; n++)
        end = put_rank(end, tags->symbols[c->passed[n].symbol].order);
    cell.offset = (uint32_t)c->texts.size, cell.key_size = (uint32_t)(end - key);
    cell.form_size = (uint32_t)size, cell.upper_size = now->size;
    cell.front_size = c->passed[first].offset;
    c->texts.size += (size_t)(end - start);
    put(c->cells.bytes + c->cells.size, (char *)&cell, sizeof cell);
    c->cells.size += sizeof cell;
}

static void complete(Completion *c, size_t state, const Progress *now);

/* `reads` says whether the arc's symbol is the next one of the text, or a free one. */
static inline void take_arc(Completion *c, uint64_t arc, const Progress *before, bool is_epsilon, bool reads) {
    Walk *walk = &c->walk;
    Progress now = *before;
    const uint16_t number = (uint16_t)(arc >> SYMBOL_SHIFT);
    int32_t *setting = &walk->no_setting, earlier = 0;
    walk->path[now.depth++] = (Step){now.at, action_of(arc)};
    if (action_of(arc) >= walk->index->plain_actions) {
        Action action;
        if (!read_action(walk, action_of(arc), &action)) return;
        if ((now.weight += action.weight) > walk->prune_above) return;
        if (!pass_flag(walk, &action, &setting, &earlier)) return;
        uint64_t factor = (action.feature + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15);
        now.settings += (uint64_t)(*setting - earlier) * (factor ^ factor >> 29);
    }
    if (!is_epsilon && number == END_OF_INPUT) {
        if (now.weight <= walk->bound) note_cell(c, &now);
    } else {
        if (!is_epsilon) {
            const Symbol *symbol = &c->tags->symbols[number];
            const size_t size = reads ? now.at->size : symbol->size;
            if (now.size + size > LONGEST_UPPER) { give_up(walk); return; }
            if (symbol->order) c->passed[now.tag_count++] = (Tag){number, now.size};
            const char *text = reads ? walk->word + now.at->offset : c->tags->spellings + symbol->offset;
            if (size == 1) c->upper[now.size] = *text;
            else if (reads || size > TEXT_PADDING) memcpy(c->upper + now.size, text, size);
            else memcpy(c->upper + now.size, text, TEXT_PADDING);
            now.size += (uint16_t)size;
        }
        if (reads) now.at++, now.since = now.depth, now.seen = 0;
        /* No cycle is gone round. */
        const size_t target = arc & TARGET_MASK;
        const uint64_t bit = UINT64_C(1) << (target * UINT64_C(0x9E3779B97F4A7C15) >> 58);
        bool is_new = true;
        for (size_t n = now.since; now.seen & bit && n < now.depth; n++)
            is_new &= c->visits[n].state != target || c->visits[n].settings != now.settings;
        now.seen |= bit;
        c->visits[now.depth] = (Visit){target, now.settings};
        if (is_new) complete(c, target, &now);
    }
    *setting = earlier;
}

static void complete(Completion *c, size_t state, const Progress *now) {
    Walk *walk = &c->walk;
    const char *cells = walk->index->cells;
    state = cell_of(walk->index->growth, state);
    if (now->depth >= DEEPEST || state >= walk->index->cell_count) give_up(walk);
    if (--walk->steps_left < 0) return;
    const uint64_t header = cell_at(cells, state), next = now->at->symbol;
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    if (end > walk->index->cell_count) { give_up(walk); return; }
    walk->steps_left -= (int32_t)((end - state) / 16);
    const int where = next == END_OF_INPUT ? FREE_AFTER : c->inside ? FREE_INSIDE : 0;
    const uint64_t needed = now->at->wanted & NEEDS_NO_SPACE;
    const uint64_t wanted = (now->at->wanted | c->free_masks[where]) & ~NEEDS_NO_SPACE;
    for (size_t cell = state + 1; cell < first && walk->steps_left >= 0; cell += 2)
        if (cell_at(cells, cell) & wanted && (cell_at(cells, cell) & needed) == needed)
            take_arc(c, cell_at(cells, cell + 1), now, true, false);
    if (header & now->at->header_bit)
        for (size_t cell = first_arc_on(cells, first, end, next);
             cell < end && cell_at(cells, cell) >> SYMBOL_SHIFT == next && walk->steps_left >= 0; cell++)
            take_arc(c, cell_at(cells, cell), now, false, true);
    if (where && header & ((uint32_t)c->free_masks[where] | 1u << LAST_HEADER_BIT))
        for (size_t cell = first; cell < end && walk->steps_left >= 0; cell++) {
            const uint64_t symbol = cell_at(cells, cell) >> SYMBOL_SHIFT;
            if (symbol < (uint64_t)c->tags->symbol_count && c->free[symbol] & where)
                take_arc(c, cell_at(cells, cell), now, false, false);
        }
}
