/* Which tags before the last word class speak of the whole word. grammar/scope.py is its twin.
 * A Scope is given the tags in their order; what lies between two of them is letters. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { IS_TAG = 1, HAS_FEATURES = 2, IS_CLASS = 4, FORMS = 8, DERIVES = 16, ENDS_PART = 32 };

typedef struct {
    const char *text;
    size_t at, start, base, derived;
    bool has_base, has_letters, after_class, class_leads;
} Scope;

static inline void pass_letters(Scope *s, size_t end) {
    const char *run = s->text + s->at;
    const size_t size = end - s->at;
    if (!size) return;
    if (s->has_letters && (run[0] == '+' || (run[0] == '#' && !(size > 1 && run[1] == ' '))))
        s->start = s->base = s->at + 1, s->has_base = size > 1, s->after_class = false;
    else if (s->after_class && !s->class_leads)
        s->start = s->base = s->at, s->after_class = false;
    else if (!s->has_base)
        s->base = s->at, s->has_base = true;
    s->has_letters = true;
}

static inline void pass_tag(Scope *s, unsigned role, size_t from, size_t end) {
    pass_letters(s, from);
    if (role & ENDS_PART) s->start = end, s->has_base = s->after_class = false;
    else if (role & IS_CLASS) s->after_class = true, s->class_leads = !s->has_base;
    else if (role & DERIVES && s->after_class) s->start = from, s->after_class = false;
    else if (role & DERIVES && s->has_base) s->derived = from;
    s->at = end;
}

/* The last word class stands at `end`. */
static inline void close_scope(Scope *s, unsigned class_role, size_t end) {
    pass_letters(s, end);
    if (!s->has_base) s->base = end;
    if (s->after_class) s->start = end;
    if (class_role & DERIVES) s->derived = end;
}

static inline bool in_scope(const Scope *s, size_t offset) {
    return offset >= s->start && !(s->base <= offset && offset < s->derived);
}
