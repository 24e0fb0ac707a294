/* Remembers where the next three symbols lead from the widest states that many walks pass.
 *
 * At the start of a word or of a part, many lexicons begin behind flags, and nearly all of those
 * paths die within a few symbols. A leap lists the ways that survive, with their flags resolved,
 * lightest first. It is only a cache, which the interpreter's lock guards.
 */
#pragma once

#include "../large_table.h"
#include "arcs.h"
#include "flags.h"

#define LEAP_LENGTH 3
#define LEAP_SYMBOL_BITS 12
#define FEWEST_EPSILONS 4
#define BUSY 5000 /* visits; in a shorter run, making leaps costs more than they save */
#define TALLY_BITS 10
#define LEAP_SLOT_BITS 17
#define LEAP_ROOM (1u << 20) /* in units of 8 bytes, of which only those in use are touched */
#define MOST_WAYS 128
#define LONGEST_WAY 32
#define MOST_SURVEY_STEPS 5000

#define IS_WAY (1u << 31) /* In a step, it marks where a way's actions are instead of an action. */
#define READ_SHIFT 24     /* Above an action of a way: how many symbols were read before it. */
#define NO_ACTION UINT32_MAX
#define TOO_MANY_WAYS UINT32_MAX

typedef struct {
    uint64_t flags;
    double weight;
    uint32_t target, first_action;
    uint64_t next_symbols;
} Way;

typedef struct {
    uint64_t flags, place; /* the second is state and symbols */
    uint32_t way_count;
    Way ways[];
} Leap;

typedef struct {
    uint32_t state, count;
} Tally;

typedef struct {
    size_t count, size, action_count;
    uint32_t slots[1 << LEAP_SLOT_BITS]; /* where a leap begins in `room`, plus one */
    uint64_t room[LEAP_ROOM];
    uint32_t actions[LEAP_ROOM];
} Leaps;

typedef struct Traffic {
    Tally tallies[1 << TALLY_BITS];
    LargeTable leaps; /* from the first leap on */
} Traffic;

/* Counts a visit. Of the states that share a tally, the one with most visits keeps it. */
static inline bool is_busy(Traffic *traffic, uint32_t state) {
    Tally *tally = &traffic->tallies[state * GOLDEN_RATIO >> (64 - TALLY_BITS)];
    if (tally->state == state) return (tally->count += tally->count < 16 * BUSY) >= BUSY;
    if (tally->count) tally->count--;
    else tally->state = state;
    return false;
}

/* The search for the ways of one leap. */
typedef struct {
    Leaps *leaps;
    const Index *index;
    const Position *input;
    Leap *leap;
    int32_t steps_left;
    uint32_t actions[LONGEST_WAY];
} Survey;

static bool add_way(Survey *survey, Way way, uint32_t length) {
    Leaps *leaps = survey->leaps;
    Leap *leap = survey->leap;
    if (leap->way_count == MOST_WAYS) return false;
    way.first_action = (uint32_t)leaps->action_count;
    memcpy(leaps->actions + leaps->action_count, survey->actions, length * sizeof *leaps->actions);
    leaps->action_count += length;
    leaps->actions[leaps->action_count++] = NO_ACTION;
    size_t slot = leap->way_count++;
    for (; slot && leap->ways[slot - 1].weight > way.weight; slot--) leap->ways[slot] = leap->ways[slot - 1];
    leap->ways[slot] = way;
    return true;
}

static bool survey_state(Survey *survey, Way way, uint32_t read, uint32_t length, int depth);

static bool survey_arc(Survey *survey, uint64_t arc, bool reads, Way way, uint32_t read,
                       uint32_t length, int depth) {
    const Index *index = survey->index;
    Action action;
    if (action_of(arc) >= index->action_count || depth == LONGEST_WAY || --survey->steps_left < 0)
        return false;
    memcpy(&action, index->actions + action_of(arc) * sizeof action, sizeof action);
    if (action.operation && (reads || action.feature >= index->packed_features)) return false;
    if (action.operation && !pass_packed_flag(&action, index->places[action.feature], &way.flags))
        return true;
    if (action.size || action.copies || action.weight != 0)
        survey->actions[length++] = action_of(arc) | read << READ_SHIFT;
    way.weight += action.weight, way.target = arc & TARGET_MASK;
    if (way.target >= index->cell_count) return false;
    if (!reads || arc >> SYMBOL_SHIFT != END_OF_INPUT)
        return survey_state(survey, way, read + reads, length, depth + 1);
    way.next_symbols = ~UINT64_C(0);
    return add_way(survey, way, length);
}

/* False for a cycle, too many ways or a damaged file, all of which are left to the walk. */
static bool survey_state(Survey *survey, Way way, uint32_t read, uint32_t length, int depth) {
    const char *cells = survey->index->cells;
    const uint64_t header = cell_at(cells, way.target);
    const size_t first = way.target + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    if (end > survey->index->cell_count) return false;
    survey->steps_left -= (int32_t)(header >> (EPSILONS_SHIFT + 4));
    if (read == LEAP_LENGTH) {
        way.next_symbols = (uint32_t)header;
        if (way.next_symbols >> LAST_HEADER_BIT) way.next_symbols |= ~UINT64_C(0) << LAST_HEADER_BIT;
        for (size_t cell = way.target + 1; cell < first; cell += 2)
            way.next_symbols |= cell_at(cells, cell);
        return add_way(survey, way, length);
    }
    const Position *at = survey->input + read;
    for (size_t cell = way.target + 1; cell < first; cell += 2)
        if ((cell_at(cells, cell) & at->wanted) == at->wanted &&
            !survey_arc(survey, cell_at(cells, cell + 1), false, way, read, length, depth))
            return false;
    if (!(header & at->header_bit)) return true;
    for (size_t cell = first_arc_on(cells, first, end, at->symbol);
         cell < end && cell_at(cells, cell) >> SYMBOL_SHIFT == at->symbol; cell++)
        if (!survey_arc(survey, cell_at(cells, cell), true, way, read, length, depth)) return false;
    return true;
}

/* False when the cache is full, and then it stays as it is. */
static bool add_leap(const Index *index, uint32_t *slot, uint32_t state, const Position *at,
                     uint64_t flags, uint64_t place) {
    Leaps *leaps = index->traffic->leaps.bytes;
    if (leaps->count == 1 << (LEAP_SLOT_BITS - 1) ||
        leaps->size + (sizeof(Leap) + MOST_WAYS * sizeof(Way)) / 8 > LEAP_ROOM ||
        leaps->action_count + MOST_WAYS * (LONGEST_WAY + 1) > LEAP_ROOM)
        return false;
    Leap *leap = (Leap *)(leaps->room + leaps->size);
    const size_t action_count = leaps->action_count;
    Survey survey = {leaps, index, at, leap, MOST_SURVEY_STEPS, {0}};
    leap->flags = flags, leap->place = place, leap->way_count = 0;
    *slot = (uint32_t)leaps->size + 1;
    leaps->count++, leaps->size += sizeof(Leap) / 8;
    if (survey_state(&survey, (Way){.flags = flags, .target = state}, 0, 0, 0))
        leaps->size += leap->way_count * sizeof(Way) / 8;
    else
        leap->way_count = TOO_MANY_WAYS, leaps->action_count = action_count;
    return true;
}

/* The leap over the symbols from `at` on, which is made if need be; NULL if there is none. */
static inline const Leap *leap_from(const Index *index, uint32_t state, const Position *at, uint64_t flags) {
    Traffic *traffic = index->traffic;
    if (!(at->wanted & NEEDS_NO_SPACE) || !is_busy(traffic, state)) return NULL;
    if (!traffic->leaps.bytes) traffic->leaps = large_table(sizeof(Leaps));
    Leaps *leaps = traffic->leaps.bytes;
    if (!leaps) return NULL;
    uint64_t place = state;
    for (int n = 0; n < LEAP_LENGTH; n++) place = place << LEAP_SYMBOL_BITS | at[n].symbol;
    for (uint64_t hash = (flags * GOLDEN_RATIO + place) * GOLDEN_RATIO >> (64 - LEAP_SLOT_BITS);; hash++) {
        uint32_t *slot = &leaps->slots[hash % (1 << LEAP_SLOT_BITS)];
        if (!*slot && !add_leap(index, slot, state, at, flags, place)) return NULL;
        const Leap *leap = (Leap *)(leaps->room + *slot - 1);
        if (leap->place == place && leap->flags == flags) return leap->way_count == TOO_MANY_WAYS ? NULL : leap;
    }
}
