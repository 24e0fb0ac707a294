/* Walks a lemma with any tags that a query lets through, and notes the cell of each form.
 * walk.completions and Cells.arranged are its twins; completer.py makes its tables. */
#pragma once

#include "../walking/interning.h"
#include "../walking/walk.h"
#include "scope.h"

#define MOST_FIELDS 64 /* The word class, and then the features. */
#define LONGEST_UPPER 2048
#define MOST_CELL_STEPS 4000000

enum { FREE_INSIDE = 1, FREE_AFTER = 2, HELPS_AFTER = 4, FREE_IN_STEM = 8 };
enum { BARRED, OFFERED, WANTED };

/* `order` is 0 for a letter, and `fields` has a bit for each field that a tag sets. */
typedef struct { uint64_t fields; uint32_t offset, size, order, role; } Symbol;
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

/* The flag settings are a hash, with a bit for each set feature in its lowest 24. */
static inline uint32_t bit_of(uint32_t feature) { return feature < 24 ? 1u << feature : 0; }

typedef struct { uint32_t symbol, offset; } Tag;
/* A state on the path, and the arc that left it. `seen` has a bit for each state since the last
 * symbol of the text, to find cycles quickly. */
typedef struct { size_t state; uint64_t settings, seen, arc; double weight; const Position *at; } Visit;
/* The cells of a state's epsilon arcs from the first to the last one whose flag passed. */
typedef struct { size_t state, from, to; uint64_t settings; const Position *at; } Fan;

typedef struct {
    Walk walk;
    const Tags *tags;
    const uint8_t *free, *verdicts; /* for each of the 65,536 symbols, and for each value */
    uint64_t free_masks[2]; /* inside the text, and after it */
    uint8_t free_where[2];
    size_t fixed; /* no tag is added before this offset of the text */
    uint32_t header_tags; /* the bits of a header that may stand for a free tag */
    Table *barriers; /* must_be_unset by state; NULL where states change their numbers */
    Fan fan;
    Buffer cells, groups, texts;
    char upper[LONGEST_UPPER + TEXT_PADDING];
    char word[LONGEST_UPPER + 2 * MOST_FIELDS]; /* what tells the word from others */
    Tag passed[LONGEST_INPUT + 1]; /* which is more than DEEPEST */
    Visit visits[DEEPEST + 1];
} Completion;

/* Fills `upper`, and `passed` with its tags and then its end. Gives the number of tags. */
static size_t write_upper(Completion *c, size_t depth) {
    uint32_t count = 0, size = 0;
    for (size_t n = 0; n + 1 < depth; n++) {
        const uint32_t number = (uint32_t)(c->visits[n].arc >> SYMBOL_SHIFT);
        const Position *at = c->visits[n].at;
        if (!number || number >= (uint32_t)c->tags->symbol_count) continue;
        const Symbol *symbol = &c->tags->symbols[number];
        const size_t length = number == OTHER_SYMBOL ? at->size : symbol->size;
        if (size + length > LONGEST_UPPER) return give_up(&c->walk);
        if (symbol->order) c->passed[count++] = (Tag){number, size};
        if (number == OTHER_SYMBOL) memcpy(c->upper + size, c->walk.word + at->offset, length);
        else copy_padded(c->upper + size, c->tags->spellings + symbol->offset, length);
        size += (uint32_t)length;
    }
    c->passed[count].offset = size;
    return count;
}

/* The first tag of the ending: the last word class, or else the first of the closing tags. */
static size_t ending_start(const Completion *c, size_t n) {
    const Symbol *symbols = c->tags->symbols;
    for (size_t last = n; c->tags->has_classes && last--;)
        if (symbols[c->passed[last].symbol].fields & 1) return last;
    while (n && c->passed[n - 1].offset + symbols[c->passed[n - 1].symbol].size == c->passed[n].offset)
        n--;
    return n;
}

static Scope scope_before(const Completion *c, const char *text, size_t first, size_t count) {
    Scope scope = {.text = text};
    for (const Tag *tag = c->passed; tag < c->passed + first; tag++) {
        const Symbol *symbol = &c->tags->symbols[tag->symbol];
        pass_tag(&scope, symbol->role, tag->offset, tag->offset + symbol->size);
    }
    const unsigned role = first < count ? c->tags->symbols[c->passed[first].symbol].role : 0;
    close_scope(&scope, role & IS_CLASS ? role : 0, c->passed[first].offset);
    return scope;
}

/* Fixes the earlier parts of a stem. True if letters follow its class, as then any tag may. */
static bool read_stem(Completion *c, size_t size) {
    size_t count = 0, letters_end = 0;
    for (const Position *at = c->walk.input; at->symbol != END_OF_INPUT; at++)
        if (at->symbol < c->tags->symbol_count && c->tags->symbols[at->symbol].order)
            c->passed[count++] = (Tag){at->symbol, at->offset};
        else
            letters_end = at[1].offset;
    c->passed[count].offset = (uint32_t)size;
    const size_t first = ending_start(c, count);
    c->fixed = scope_before(c, c->walk.word, first, count).start;
    return letters_end > c->passed[first].offset;
}

/* Whether a tag before the ending gives the whole word features. */
static inline bool is_early(const Completion *c, const Scope *scope, size_t n) {
    const uint64_t fields = c->tags->symbols[c->passed[n].symbol].fields;
    return fields && !(fields & 1) && in_scope(scope, c->passed[n].offset);
}

/* Fills `word` as TagSet.word does, and gives its size. */
static size_t write_word(Completion *c, const Scope *scope, size_t first, size_t count, uint16_t class) {
    const Tags *tags = c->tags;
    const uint64_t inherent = tags->values[class].inherent;
    uint16_t traits[MOST_FIELDS];
    size_t from = 0, trait_count = 0;
    char *end = c->word;
    for (size_t n = 0; n < first; n++) {
        const Symbol *symbol = &tags->symbols[c->passed[n].symbol];
        if (!is_early(c, scope, n) || symbol->role & FORMS || !(symbol->fields & ~inherent)) continue;
        end = put(end, c->upper + from, c->passed[n].offset - from);
        from = c->passed[n].offset + symbol->size;
        if (!(symbol->fields & inherent)) continue;
        if (!trait_count) memset(traits, 0, 2 * (trait_count = (size_t)tags->fields));
        for (size_t f = 0; f < trait_count; f++)
            if ((symbol->fields & inherent) >> f & 1)
                traits[f] = tags->meanings[c->passed[n].symbol * trait_count + f];
    }
    end = put(end, c->upper + from, c->passed[first].offset - from);
    uint64_t unseen = inherent;
    for (size_t n = first; class != tags->meanings[0] && n < count; n++) {
        const Symbol *symbol = &tags->symbols[c->passed[n].symbol];
        if (n > first && (!symbol->fields || symbol->fields & ~unseen)) break;
        if (n > first) unseen &= ~symbol->fields;
        end = put(end, c->upper + c->passed[n].offset, symbol->size);
    }
    if (trait_count) end = put(end, (const char *)traits, 2 * trait_count);
    return (size_t)(end - c->word);
}

static uint32_t group_of(Completion *c, size_t stem_size, double weight, uint32_t order) {
    Group *groups = (Group *)c->groups.bytes;
    const uint32_t count = (uint32_t)(c->groups.size / sizeof(Group));
    for (uint32_t n = count; n--; c->walk.steps_left--)
        if (groups[n].size == stem_size && !memcmp(c->texts.bytes + groups[n].stem, c->word, stem_size)) {
            if (weight < groups[n].weight) groups[n].weight = weight, groups[n].order = order;
            return n;
        }
    groups[count] = (Group){weight, order, (uint32_t)c->texts.size, (uint32_t)stem_size};
    c->groups.size += sizeof(Group);
    put(c->texts.bytes + c->texts.size, c->word, stem_size);
    c->texts.size += stem_size;
    return count;
}

static inline char *put_rank(char *out, uint32_t rank) {
    return put(out, (char[]){(char)(rank >> 8), (char)rank}, 2);
}

static void note_cell(Completion *c, size_t depth, double weight) {
    const Tags *tags = c->tags;
    const size_t count = write_upper(c, depth);
    if (--c->walk.steps_left < 0) return; /* The step gives each cell an order of its own. */
    const size_t first = ending_start(c, count), fields = (size_t)tags->fields;
    uint16_t values[MOST_FIELDS];
    memcpy(values, tags->meanings, 2 * fields);
    const Scope scope = first ? scope_before(c, c->upper, first, count) : (Scope){0};
    bool has_early = false;
    for (size_t n = 0; n < count; n++) {
        if (n < first && !is_early(c, &scope, n)) continue;
        has_early |= n < first;
        const uint16_t *meaning = tags->meanings + c->passed[n].symbol * fields;
        for (size_t f = 0; f < fields; f++) values[f] = meaning[f] ? meaning[f] : values[f];
    }
    int verdict = WANTED, lateness = 0;
    for (size_t f = 0; f < fields; f++) {
        verdict = c->verdicts[values[f]] < verdict ? c->verdicts[values[f]] : verdict;
        lateness += tags->values[values[f]].lateness;
    }
    if (verdict == BARRED || weight > c->walk.bound) return;
    if (!isfinite(weight) || c->cells.size > MOST_PATHS * sizeof(Cell) ||
        !make_room(&c->cells, sizeof(Cell)) || !make_room(&c->groups, sizeof(Group)) ||
        !make_room(&c->texts, LONGEST_OUTPUT + 2 * LONGEST_UPPER + sizeof c->word)) {
        give_up(&c->walk);
        return;
    }
    const Value *class = &tags->values[values[0]];
    size_t size = tags->has_classes ? write_word(c, &scope, first, count, values[0]) : 0;
    Cell cell = {.weight = weight, .order = (uint32_t)(MOST_CELL_STEPS - c->walk.steps_left)};
    cell.group = group_of(c, size, cell.weight, cell.order);
    char *start = c->texts.bytes + c->texts.size;
    for (size_t n = 0; n < depth; n++) c->walk.path[n] = (Step){c->visits[n].at, action_of(c->visits[n].arc)};
    Output form = {start, 0, 0};
    if (verdict != WANTED || !write_path(&c->walk, c->walk.path, c->walk.path + depth, &form)) return;
    size = form.size;
    char *key = put(start + size, c->upper, c->passed[count].offset), *end = key;
    for (size_t n = 0; n < class->axis_count; n++)
        end = put_rank(end, tags->values[values[class->axes[n]]].rank);
    if (class->axis_count) end = put_rank(end, (uint32_t)lateness);
    for (size_t n = 0; !class->axis_count && n < count; n++)
        end = put_rank(end, tags->symbols[c->passed[n].symbol].order);
    cell.offset = (uint32_t)c->texts.size, cell.key_size = (uint32_t)(end - key);
    cell.form_size = (uint32_t)size, cell.upper_size = c->passed[count].offset;
    cell.front_size = has_early ? 0 : c->passed[first].offset; /* The ending must give all features. */
    c->texts.size += (size_t)(end - start);
    put(c->cells.bytes + c->cells.size, (char *)&cell, sizeof cell);
    c->cells.size += sizeof cell;
}

/* The features that some flag disallows on every way from a state to the end by tags alone. */
static uint32_t must_be_unset(Completion *c, size_t state, int depth) {
    const Index *index = c->walk.index;
    const size_t known = c->barriers->count;
    const int32_t row = state < index->cell_count ? intern(c->barriers, &(int32_t){(int32_t)state}) : -1;
    if (row < 0 || depth > DEEPEST / 4) return 0;
    if ((size_t)row < known) return (uint32_t)row_of(c->barriers, row)[1]; /* A cycle finds 0. */
    const uint64_t header = cell_at(index->cells, state);
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    uint32_t all = end > index->cell_count ? 0 : ~0u;
    for (size_t cell = state + 1; all && cell < end; cell++) {
        const bool is_epsilon = cell < first;
        const uint64_t arc = cell_at(index->cells, cell += is_epsilon), symbol = arc >> SYMBOL_SHIFT;
        Action action;
        if (!read_action(&c->walk, action_of(arc), &action) || (!is_epsilon && !symbol)) return 0;
        if (!is_epsilon && !c->free[symbol]) continue;
        const uint32_t bit = action.operation ? bit_of(action.feature) : 0;
        const uint32_t later = must_be_unset(c, arc & TARGET_MASK, depth + 1) & ~bit;
        all &= action.operation == DISALLOW && !action.value ? later | bit : later;
    }
    return (uint32_t)(row_of(c->barriers, row)[1] = (int32_t)all);
}

static void complete(Completion *c, size_t state, const Position *at, Visit *here);

/* `to` is where the text stands after the arc. False if its flag blocks. */
static inline bool take_arc(Completion *c, uint64_t arc, const Position *at, const Position *to, Visit *here) {
    Walk *walk = &c->walk;
    int32_t *setting = &walk->no_setting, before = 0;
    Action action = {0};
    if (action_of(arc) >= walk->index->plain_actions &&
        !(read_action(walk, action_of(arc), &action) && pass_flag(walk, &action, &setting, &before)))
        return false;
    Visit *next = here + 1;
    next->weight = here->weight + action.weight;
    next->settings = here->settings, next->seen = to == at ? here->seen : 0;
    if (*setting != before) {
        const uint64_t factor = (action.feature + UINT64_C(1)) * GOLDEN_RATIO;
        next->settings += (uint64_t)(*setting - before) * (factor ^ factor >> 29) << 24;
        next->settings ^= *setting && before ? 0 : bit_of(action.feature);
    }
    here->arc = arc, here->at = at;
    if (to != at && at->symbol == END_OF_INPUT) note_cell(c, (size_t)(next - c->visits), next->weight);
    else if (next->weight <= walk->prune_above) complete(c, arc & TARGET_MASK, to, next);
    *setting = before;
    return true;
}

/* Each form may pass the same wide choice of flags, such as that of a verb's particle. */
static void take_epsilons(Completion *c, size_t state, size_t end, const Position *at, Visit *here) {
    const char *cells = c->walk.index->cells;
    const uint64_t free = at->symbol == END_OF_INPUT ? c->free_masks[1] : at->offset < c->fixed ? 0 : c->free_masks[0];
    const uint64_t wanted = (at->wanted | free) & ~NEEDS_NO_SPACE;
    const uint64_t needed = at->wanted & NEEDS_NO_SPACE;
    const bool is_known = c->fan.state == state && c->fan.settings == here->settings && c->fan.at == at;
    Fan fan = {state, end, 0, here->settings, at};
    c->walk.steps_left -= (int32_t)((end - state) / 16);
    for (size_t cell = is_known ? c->fan.from : state + 1, to = is_known ? c->fan.to : end; cell < to; cell += 2)
        if (cell_at(cells, cell) & wanted && (cell_at(cells, cell) & needed) == needed &&
            take_arc(c, cell_at(cells, cell + 1) << 16 >> 16, at, at, here))
            fan.from = fan.to ? fan.from : cell, fan.to = cell + 2;
    if (end - state > 64) c->fan = fan;
}

static void take_symbols(Completion *c, size_t cell, size_t end, const Position *at, Visit *here) {
    const char *cells = c->walk.index->cells;
    for (; cell < end && cell_at(cells, cell) >> SYMBOL_SHIFT == at->symbol; cell++)
        take_arc(c, cell_at(cells, cell), at, at + 1, here);
}

static void take_tags(Completion *c, size_t cell, size_t end, const Position *at, Visit *here) {
    const uint8_t where = c->free_where[at->symbol == END_OF_INPUT];
    c->walk.steps_left -= (int32_t)((end - cell) / 16);
    for (const char *cells = c->walk.index->cells; cell < end; cell++)
        if (c->free[cell_at(cells, cell) >> SYMBOL_SHIFT] & where) take_arc(c, cell_at(cells, cell), at, at, here);
}

static void complete(Completion *c, size_t state, const Position *at, Visit *here) {
    const Index *index = c->walk.index;
    state = cell_of(index, state);
    const uint64_t header = state < index->cell_count ? cell_at(index->cells, state) : 0;
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    if (here == c->visits + DEEPEST || state >= index->cell_count || end > index->cell_count) give_up(&c->walk);
    if (--c->walk.steps_left < 0) return;
    const uint32_t set = c->barriers && at->symbol == END_OF_INPUT ? here->settings & 0xFFFFFF : 0;
    if (set && here[-1].arc >> SYMBOL_SHIFT && set & must_be_unset(c, state, 0)) return;
    const uint64_t bit = UINT64_C(1) << (state * GOLDEN_RATIO >> 58);
    if (here->seen & bit)
        for (const Visit *earlier = here; earlier-- > c->visits && earlier->at == at;)
            if (earlier->state == state && earlier->settings == here->settings) return;
    here->state = state, here->seen |= bit;
    if (header >> EPSILONS_SHIFT) take_epsilons(c, state, first, at, here);
    if (header & at->header_bit)
        take_symbols(c, first_arc_on(index->cells, first, end, at->symbol), end, at, here);
    /* Each lower symbol has at least one arc. */
    const uint32_t tags = (uint32_t)header & c->header_tags;
    if (tags && (at->offset >= c->fixed || at->symbol == END_OF_INPUT))
        take_tags(c, first + bits_set((uint32_t)header & (tags - 1) & ~tags), end, at, here);
}
