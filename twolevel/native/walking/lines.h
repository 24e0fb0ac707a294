/* Answers a block of lines in hfst-lookup's format. Nothing here needs the interpreter. */
#pragma once

#include "walk.h"

#define HEAVIEST_PRINTED 1e9
#define LINE_OVERHEAD 32     /* tabs, a weight or `+?` and `inf`, line ends */
#define LARGEST_ANSWER (1u << 24)

/* Six decimals, whatever the locale. */
static inline char *put_weight(char *out, double weight) {
    if (weight == 0) return put(out, "0.000000", 8);
    long long millionths = llrint(weight * 1e6);
    if (millionths < 0) *out++ = '-';
    char digits[24], *first = digits + sizeof digits;
    millionths = llabs(millionths);
    for (int place = 0; place < 7 || millionths; place++, millionths /= 10) {
        if (place == 6) *--first = '.';
        *--first = (char)('0' + millionths % 10);
    }
    return put(out, first, (size_t)(digits + sizeof digits - first));
}

static bool put_answer(Buffer *buffer, const Walk *walk, const char *word, size_t size) {
    size_t lines = walk->result_count + 2;
    if (!make_room(buffer, lines * (size + LINE_OVERHEAD) + walk->texts_size)) return false;
    char *out = buffer->bytes + buffer->size;
    for (size_t n = 0; n < walk->result_count; n++) {
        const Result *result = &walk->results[n];
        if (fabs(result->weight) > HEAVIEST_PRINTED) return false;
        out = put(put(out, word, size), "\t", 1);
        out = put(put(out, result->text, result->size), "\t", 1);
        out = put(put_weight(out, result->weight), "\n", 1);
    }
    if (!walk->result_count) {
        out = put(put(out, word, size), "\t", 1);
        out = put(put(out, word, size), "+?\tinf\n", 7);
    }
    *out++ = '\n';
    buffer->size = (size_t)(out - buffer->bytes);
    return true;
}

/* How many bytes were answered. It stops before a line that is one for the Python walk. */
static size_t answer_lines(const Index *index, const char *text, size_t size, Buffer *out) {
    Walk walk;
    size_t done = 0;
    walk_open(&walk, index);
    walk.may_sweep = false; /* Its cache needs the interpreter's lock. */
    for (const char *end; done < size && out->size < LARGEST_ANSWER &&
                          (end = memchr(text + done, '\n', size - done));) {
        const char *word = text + done;
        size_t length = (size_t)(end - word);
        if (!walk_word(&walk, word, length, INFINITY, INFINITY) ||
            !put_answer(out, &walk, word, length))
            break;
        done += length + 1;
    }
    walk_close(&walk);
    return done;
}
