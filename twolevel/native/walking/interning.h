/* Numbers rows of integers by their first `key` fields. The others begin as zero. */
#pragma once

#include "walk_state.h"

typedef struct {
    size_t key, width, count, room;
    int32_t *rows;
    uint32_t *slots; /* twice `room`; a row's number plus one */
} Table;

static inline int32_t *row_of(const Table *table, size_t number) {
    return table->rows + number * table->width;
}

static uint32_t *slot_of(const Table *table, const int32_t *key) {
    uint64_t hash = 0;
    for (size_t n = 0; n < table->key; n++) hash = hash * 1000003 + (uint32_t)key[n];
    for (hash = hash * GOLDEN_RATIO >> 32;; hash++) {
        uint32_t *slot = &table->slots[hash & (2 * table->room - 1)];
        if (!*slot || !memcmp(row_of(table, *slot - 1), key, 4 * table->key)) return slot;
    }
}

/* -1 if there is no memory. The rows may move. */
static int32_t intern(Table *table, const int32_t *key) {
    if (table->count == table->room) {
        size_t room = table->room ? 4 * table->room : 64;
        int32_t *rows = realloc(table->rows, 4 * room * table->width);
        uint32_t *slots = rows ? calloc(2 * room, 4) : NULL;
        if (rows) table->rows = rows;
        if (!slots) return -1;
        free(table->slots);
        table->slots = slots;
        table->room = room;
        for (uint32_t n = 0; n < table->count; n++) *slot_of(table, row_of(table, n)) = n + 1;
    }
    uint32_t *slot = slot_of(table, key);
    if (!*slot) {
        memcpy(memset(row_of(table, table->count), 0, 4 * table->width), key, 4 * table->key);
        *slot = (uint32_t)++table->count;
    }
    return (int32_t)*slot - 1;
}

static void empty(Table *table) {
    free(table->rows);
    free(table->slots);
    *table = (Table){.key = table->key, .width = table->width};
}
