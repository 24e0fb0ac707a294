/* One operation and its memory. It runs without the GIL, and is left by a jump on Ctrl-C, or when
 * memory runs out. */
#pragma once

#include "../python_api.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BLOCKS = 64, STEPS_BETWEEN_SIGNALS = 1 << 22 };

typedef struct {
    jmp_buf way_out;
    PyThreadState *thread;
    size_t steps;
    void *blocks[MOST_BLOCKS];
} Task;

/* False, with an exception set, if `operation` had to give up. */
static inline bool has_run(Task *task, void (*operation)(void *), void *job) {
    task->thread = PyEval_SaveThread();
    if (setjmp(task->way_out)) {
        PyEval_RestoreThread(task->thread);
        if (!PyErr_Occurred()) PyErr_NoMemory();
        return false;
    }
    operation(job);
    PyEval_RestoreThread(task->thread);
    return true;
}

/* For each loop that may take more than linear time. */
static inline void spend(Task *task, size_t steps) {
    if ((task->steps += steps + 1) < STEPS_BETWEEN_SIGNALS) return;
    task->steps = 0;
    PyEval_RestoreThread(task->thread);
    int status = PyErr_CheckSignals();
    task->thread = PyEval_SaveThread();
    if (status < 0) longjmp(task->way_out, 1);
}

/* For NULL, a free place. */
static inline void **place_of(Task *task, void *block) {
    for (int n = 0; n < MOST_BLOCKS; n++)
        if (task->blocks[n] == block) return &task->blocks[n];
    longjmp(task->way_out, 1);
}

/* Every count fits 32 bits, so the numbers of states and arcs do. */
static inline void *resized(Task *task, void *block, size_t count, size_t size) {
    void **place = place_of(task, block);
    bool fits = count < INT32_MAX && count < SIZE_MAX / size - 1;
    if (!fits || !(block = realloc(block, (count + 1) * size))) longjmp(task->way_out, 1);
    return *place = block;
}

/* With one item to spare. Each byte is `fill`, so numbers are 0 or -1. */
static inline void *filled_with(Task *task, int fill, size_t count, size_t size) {
    return memset(resized(task, NULL, count, size), fill, (count + 1) * size);
}

static inline int32_t *numbers(Task *task, int fill, size_t count) {
    return filled_with(task, fill, count, sizeof(int32_t));
}

static inline void release(Task *task, void *block) {
    if (block) *place_of(task, block) = NULL;
    free(block);
}

static inline void release_all(Task *task) {
    for (int n = 0; n < MOST_BLOCKS; n++) free(task->blocks[n]);
}

#define LIST(Item)           \
    struct {                 \
        Item *items;         \
        int32_t count, room; \
    }

static inline void *doubled(Task *task, void *items, int32_t *room, size_t size) {
    items = resized(task, items, 2 * (size_t)*room + 64, size);
    *room = 2 * *room + 64;
    return items;
}

#define PUSH(task, list, ...)                                                               \
    do {                                                                                    \
        if ((list).count == (list).room)                                                    \
            (list).items = doubled(task, (list).items, &(list).room, sizeof *(list).items); \
        (list).items[(list).count] = __VA_ARGS__;                                           \
        (list).count++;                                                                     \
    } while (0)

typedef LIST(int32_t) Numbers;
