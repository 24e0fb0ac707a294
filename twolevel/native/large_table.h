/* Memory for a table of megabytes that is read at random. */
#pragma once

#include "python_api.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

#define LARGE_PAGE ((size_t)2 << 20)

typedef struct {
    void *bytes; /* zeros at first; NULL without memory */
    void *block; /* to free */
} LargeTable;

/* In small pages, finding the page takes as long as reading from it. */
static inline LargeTable large_table(size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= LARGE_PAGE / 2) {
        size += -size % LARGE_PAGE;
        char *block = calloc(size + LARGE_PAGE, 1);
        char *bytes = block ? block + -(uintptr_t)block % LARGE_PAGE : NULL;
        if (bytes) madvise(bytes, size, MADV_HUGEPAGE);
        return (LargeTable){bytes, block};
    }
#endif
    void *block = calloc(size, 1);
    return (LargeTable){block, block};
}
