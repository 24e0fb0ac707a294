/* The breadth-first walk: all paths read a symbol together, and those that meet go on as one.
 *
 * Where many paths are alive, as in compounds, it searches what follows a joint once, and waits
 * for the memory of all paths at the same time. Then it goes back from the end along just the paths
 * within the beam. Every number that comes from the file is checked before it is used.
 */
#pragma once

#include "arcs.h"
#include "flags.h"
#include "results.h"

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)0)
#endif

/* Past any of these, the depth-first walk takes the word over. */
#define MOST_STOPS 1536
#define MOST_DETOURS 512
#define MOST_READERS 256
#define MOST_LANDINGS 128 /* Past this, arcs are taken. */

#define MEETING_BITS 8
#define ROUNDING 1e-6 /* The weight of a result is added up anew, and that decides. */

/* A state with its flags at a position, and the lightest arc into it. */
typedef struct {
    uint64_t flags;
    double weight;
    uint32_t state, action;
    uint16_t before, position;
    uint16_t detour; /* the first, or 0 */
} Stop;

/* Another arc into a stop. */
typedef struct {
    double more;
    uint32_t action;
    uint16_t before, next;
} Detour;

/* The arcs among which a stop may find the next symbol. */
typedef struct {
    uint32_t first, end, stop;
} Reader;

/* A leap that is under way. */
typedef struct {
    const Leap *leap;
    uint32_t stop, position;
} Landing;

typedef struct {
    Stop stops[MOST_STOPS];
    Detour detours[MOST_DETOURS];
    Reader readers[MOST_READERS];
    Landing landings[MOST_LANDINGS];
    uint16_t meetings[1 << MEETING_BITS]; /* the latest stop for a hash of state and flags */
} Trail;

/* Apart from the trail, so that it can live in registers. */
typedef struct {
    Trail *trail;
    const char *cells, *actions;
    size_t cell_count, action_count;
    size_t first, count; /* of the stops; those from `first` on are at `position` */
    size_t position, detours, readers;
    size_t landed, landings;
    double ceiling, beam;
} Sweep;

/* False if there is no room. */
static inline bool arrive(Sweep *sweep, size_t before, uint32_t action, uint32_t state, uint64_t flags,
                          double weight) {
    Trail *trail = sweep->trail;
    if (sweep->count == MOST_STOPS || state >= sweep->cell_count) return false;
    PREFETCH(sweep->cells + 8 * (size_t)state);
    uint16_t *meeting = &trail->meetings[(flags + state) * GOLDEN_RATIO >> (64 - MEETING_BITS)];
    Stop *same = &trail->stops[*meeting];
    if (((same->state == state) & (same->flags == flags) & (*meeting >= sweep->first)) && *meeting &&
        same->weight <= weight) {
        if (weight - same->weight > sweep->beam || weight > sweep->ceiling) return true;
        if (++sweep->detours == MOST_DETOURS) return false;
        trail->detours[sweep->detours] =
            (Detour){weight - same->weight, action, (uint16_t)before, same->detour};
        same->detour = (uint16_t)sweep->detours;
        return true;
    }
    /* A stop that is too heavy is written and not counted, which spares a branch. */
    const bool is_kept = weight <= sweep->ceiling;
    trail->stops[sweep->count] =
        (Stop){flags, weight, state, action, (uint16_t)before, (uint16_t)sweep->position, 0};
    *meeting = (uint16_t)(sweep->count * is_kept);
    sweep->count += is_kept;
    return true;
}

/* Adds the stops that epsilon arcs lead to, and notes all that have an arc on the symbol. */
static inline bool sweep_epsilons(Sweep *sweep, const Index *index, const Position *input) {
    const Position at = input[sweep->position];
    sweep->readers = 0;
    for (size_t n = sweep->first; n < sweep->count; n++) {
        const Stop *stop = &sweep->trail->stops[n];
        const size_t state = stop->state;
        const uint64_t header = cell_at(sweep->cells, state);
        const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
        const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
        if (end > sweep->cell_count || sweep->readers == MOST_READERS) return false;
        const Leap *leap;
        if (header >> EPSILONS_SHIFT >= FEWEST_EPSILONS && sweep->landings < MOST_LANDINGS &&
            (leap = leap_from(index, stop->state, input + sweep->position, stop->flags))) {
            sweep->trail->landings[sweep->landings] = (Landing){leap, (uint32_t)n, (uint32_t)sweep->position + LEAP_LENGTH};
            sweep->landings += leap->way_count > 0;
            continue;
        }
        const size_t earliest = first + bits_set((uint32_t)header & (at.header_bit - 1));
        sweep->trail->readers[sweep->readers] = (Reader){(uint32_t)earliest, (uint32_t)end, (uint32_t)n};
        sweep->readers += (header & at.header_bit) != 0;
        for (size_t cell = state + 1; cell < first; cell += 2) {
            if ((cell_at(sweep->cells, cell) & at.wanted) != at.wanted) continue;
            const uint64_t arc = cell_at(sweep->cells, cell + 1);
            uint64_t flags = stop->flags;
            Action action;
            if (action_of(arc) >= sweep->action_count) return false;
            memcpy(&action, sweep->actions + action_of(arc) * sizeof action, sizeof action);
            if (action.operation && action.feature >= index->packed_features) return false;
            if ((!action.operation || pass_packed_flag(&action, index->places[action.feature], &flags)) &&
                !arrive(sweep, n, action_of(arc), arc & TARGET_MASK, flags, stop->weight + action.weight))
                return false;
        }
    }
    return true;
}

/* Makes the first stops of the next position. */
static inline bool sweep_symbol(Sweep *sweep, uint64_t symbol) {
    sweep->first = sweep->count, sweep->position++;
    for (size_t n = 0; n < sweep->readers; n++) {
        const Reader reader = sweep->trail->readers[n];
        const Stop stop = sweep->trail->stops[reader.stop];
        uint64_t arc;
        for (size_t cell = first_arc_on(sweep->cells, reader.first, reader.end, symbol);
             cell < reader.end && (arc = cell_at(sweep->cells, cell)) >> SYMBOL_SHIFT == symbol; cell++) {
            double weight; /* It is an action's first field. */
            if (action_of(arc) >= sweep->action_count) return false;
            memcpy(&weight, sweep->actions + action_of(arc) * sizeof(Action), sizeof weight);
            if (!arrive(sweep, reader.stop, action_of(arc), arc & TARGET_MASK, stop.flags, stop.weight + weight))
                return false;
        }
    }
    return true;
}

/* Adds the stops of the leaps that end at this position; after the last symbol, of all. */
static inline bool land(Sweep *sweep, const Position *read) {
    const uint64_t wanted = read[1].wanted & ~NEEDS_NO_SPACE;
    for (; sweep->landed < sweep->landings; sweep->landed++) {
        const Landing landing = sweep->trail->landings[sweep->landed];
        if (landing.position != sweep->position && read->symbol != END_OF_INPUT) break;
        const double before = sweep->trail->stops[landing.stop].weight;
        const Way *way = landing.leap->ways, *end = way + landing.leap->way_count;
        for (; way < end && before + way->weight <= sweep->ceiling; way++)
            if (way->next_symbols & wanted && !arrive(sweep, landing.stop, IS_WAY | way->first_action,
                                                      way->target, way->flags, before + way->weight))
                return false;
    }
    return true;
}

/* Records the paths to a stop that weigh at most `slack` more than it. They go on at `step`. */
static void trace_back(Walk *walk, const Trail *trail, const Stop *stop, Step *step, double slack,
                       int depth) {
    for (; --walk->steps_left >= 0 && depth <= DEEPEST; stop = &trail->stops[stop->before]) {
        if (stop == trail->stops) {
            record(walk, step, walk->path + LONGEST_PATH);
            return;
        }
        if (step == walk->path) break;
        step--;
        for (size_t n = stop->detour; n; n = trail->detours[n].next) {
            const Detour *detour = &trail->detours[n];
            const Stop *before = &trail->stops[detour->before];
            if (detour->more > slack) continue;
            *step = (Step){walk->input + before->position, detour->action};
            trace_back(walk, trail, before, step, slack - detour->more, depth + 1);
        }
        *step = (Step){walk->input + trail->stops[stop->before].position, stop->action};
    }
    give_up(walk);
}

/* Whether an index can be swept, and has many paths from its start on. Else it only costs time. */
static inline bool is_worth_sweeping(const Index *index, size_t symbol_count) {
    return index->may_prune && !index->growth && index->packed_features == index->features &&
           symbol_count <= 1 << LEAP_SYMBOL_BITS && index->start < index->cell_count &&
           cell_at(index->cells, index->start) >> EPSILONS_SHIFT >= FEWEST_EPSILONS;
}

/* Records the results of a walk that has begun; false, with none, if it is for the other walk. */
static bool swept(Walk *walk) {
    const Index *index = walk->index;
    Trail trail;
    Sweep sweep = {
        &trail, index->cells, index->actions, index->cell_count, index->action_count,
        .count = 1, .ceiling = walk->bound + ROUNDING, .beam = walk->beam + ROUNDING,
    };
    memset(trail.meetings, 0, sizeof trail.meetings);
    trail.stops[0] = (Stop){.weight = walk->first_weight, .state = index->start};
    for (const Position *at = walk->input;; at++) {
        if (!sweep_epsilons(&sweep, index, walk->input) || !sweep_symbol(&sweep, at->symbol) || !land(&sweep, at))
            return false;
        if (at->symbol == END_OF_INPUT || (sweep.first == sweep.count && sweep.landed == sweep.landings)) break;
    }
    const Stop *first = trail.stops + sweep.first, *end = trail.stops + sweep.count;
    double most = sweep.ceiling;
    for (const Stop *stop = first; stop < end; stop++) most = lesser(most, stop->weight + sweep.beam);
    for (const Stop *stop = first; stop < end; stop++)
        if (stop->weight <= most)
            trace_back(walk, &trail, stop, walk->path + LONGEST_PATH, most - stop->weight, 0);
    return true;
}
