/* Flag diacritics. A walk keeps their settings in one number, as far as they fit. */
#pragma once

#include "walk_state.h"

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

/* As pass_flag, for a feature that has a place in `flags`. */
static inline bool pass_packed_flag(const Action *action, Place place, uint64_t *flags) {
    const uint32_t sign = place.mask / 2 + 1, bits = (uint32_t)(*flags >> place.shift) & place.mask;
    int32_t setting = (int32_t)(bits ^ sign) - (int32_t)sign;
    if (!apply_flag(action, &setting)) return false;
    *flags ^= (uint64_t)((bits ^ (uint32_t)setting) & place.mask) << place.shift;
    return true;
}

/* Places a feature with `count` values, unless an earlier one has found no room. */
static inline void place_feature(Index *index, uint32_t feature, size_t count) {
    if (feature != index->packed_features || feature >= MOST_PACKED) return;
    const Place before = feature ? index->places[feature - 1] : (Place){0};
    const uint8_t shift = before.shift + before.width;
    uint8_t width = 2; /* One bit is the sign. */
    while (width < 17 && (size_t)1 << (width - 1) < count) width++;
    if (shift + width <= 64)
        index->places[index->packed_features++] = (Place){(1u << width) - 1, shift, width};
}
