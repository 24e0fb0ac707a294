/* sentence_state.py and agreement.py in C. They say what is right. */
#pragma once

#include "columns.h"

typedef struct { int32_t partner, next, removed; Span points; } Link;

typedef struct {
    int32_t first, end; /* its readings */
    int32_t chosen, tree, link, settled;
    const Bits *own;
    char *joined; /* owned: its records, once a join has changed them */
} Word;

typedef struct { int32_t place, reading; } Change;

typedef struct {
    const Program *program;
    PyObject *join, *atoms; /* a function, and a mapping from facts to their bits */
    int32_t width, size, link_count, round;
    Word *words;
    const Reading **readings;
    char *allowed, *mark, *spare; /* one flag for each reading */
    Bits *blocks;
    Bits *rows; /* for each word, what the columns CHOSEN and ALLOWED hold, and its roles */
    Bits *some; /* room for one row */
    Link *links;
    Change *changes;
    int32_t *pending;
} Sentence;

enum { ROLES = ALLOWED + 1, ROW_KINDS };

static const double CHANGE_WEIGHT = 2.0, OWN_TIE = 0.125, PARTNER_TIE = 0.25;

#define EACH(r, word) for (int32_t r = (word)->first; r < (word)->end; r++)

static inline const Reading *reading(const Sentence *s, int32_t number) { return s->readings[number]; }

static inline Bits *block_of(const Sentence *s, int32_t place) {
    return s->blocks + (size_t)(place >> 6) * block_size(s->program);
}

static inline Bits *row_of(const Sentence *s, int32_t place, int kind) {
    return s->rows + ((size_t)place * ROW_KINDS + (size_t)kind) * (size_t)s->width;
}

static inline bool word_passes(const Sentence *s, Test test, int32_t place) {
    return (passing(s->program, test, block_of(s, place)) & bit_of(place)) != 0;
}

static inline bool passes(const Sentence *s, Test test, const Word *word, int32_t number) {
    return reading_passes(s->program, test, reading(s, number)->bits, word->own);
}

static void set_row(Sentence *s, int32_t place, int kind, const Bits *bits) {
    const Bits *own = s->words[place].own, *roles = row_of(s, place, ROLES);
    const Bits *asked = constant(s->program, ASKED_ATOMS + kind);
    Bits *row = row_of(s, place, kind), *columns = block_of(s, place) + kind * 64 * s->width;
    for (int32_t i = 0; i < s->width; i++) {
        Bits atoms = (bits[i] | own[i] | (kind == CHOSEN ? roles[i] : 0)) & asked[i];
        flip(columns + 64 * i, atoms ^ row[i], bit_of(place));
        row[i] = atoms;
    }
}

static void choose(Sentence *s, int32_t place, int32_t number) {
    s->words[place].chosen = number;
    set_row(s, place, CHOSEN, reading(s, number)->bits);
}

static void show_allowed(Sentence *s, int32_t place) {
    Bits *some = s->some;
    const int32_t width = s->width;
    memset(some, 0, facts_size(s->program));
    EACH(r, s->words + place) {
        const Bits *bits = reading(s, r)->bits;
        if (s->allowed[r])
            for (int32_t i = 0; i < width; i++) some[i] |= bits[i];
    }
    set_row(s, place, ALLOWED, some);
}

static int agrees(const Sentence *s, int32_t one, int32_t other, Span points) {
    const Bits *a = reading(s, one)->bits + points.first, *b = reading(s, other)->bits + points.first;
    for (int32_t i = 0; i < points.length; i++)
        if (a[i] & b[i]) return 1;
    return 0;
}

/* The marked reading that is most like the chosen one; -1 if none is marked. */
static int32_t closest(const Sentence *s, const Word *word, const char *marked) {
    const Reading *old = reading(s, word->chosen);
    int32_t best = -1;
    double least = 0;
    EACH(r, word) {
        if (!marked[r]) continue;
        const Reading *candidate = reading(s, r);
        int changed = candidate->lemma != old->lemma;
        for (int32_t i = s->width; i < s->width + s->program->property_width; i++)
            for (Bits lost = old->bits[i] & ~candidate->bits[i]; lost; lost &= lost - 1) changed++;
        double weight = candidate->weight + CHANGE_WEIGHT * changed;
        if (best < 0 || weight < least) best = r, least = weight;
    }
    return best;
}

/* Makes the first `count` changes, and those that keep the partners in agreement. */
static void follow(Sentence *s, int32_t count) {
    s->round++;
    for (int32_t n = 0; n < count; n++) s->words[s->changes[n].place].settled = s->round;
    for (int32_t n = 0; n < count; n++) {
        Change change = s->changes[n];
        Word *word = s->words + change.place;
        for (int32_t l = word->link; l >= 0; l = s->links[l].next) {
            const Link *link = s->links + l;
            Word *partner = s->words + link->partner;
            if (link->removed || partner->settled == s->round) continue;
            if (agrees(s, partner->chosen, change.reading, link->points)) continue;
            partner->settled = s->round;
            EACH(r, partner) s->spare[r] = s->allowed[r] && agrees(s, r, change.reading, link->points);
            int32_t found = closest(s, partner, s->spare);
            if (found >= 0) s->changes[count++] = (Change){link->partner, found};
        }
        if (word->chosen != change.reading) choose(s, change.place, change.reading);
    }
}

static void switch_to(Sentence *s, int32_t place, Test target, int may_leave) {
    Word *word = s->words + place;
    EACH(r, word) {
        s->mark[r] = (char)passes(s, target, word, r);
        s->spare[r] = s->mark[r] && s->allowed[r];
    }
    int32_t found = closest(s, word, s->spare);
    if (found < 0 && may_leave) {
        EACH(r, word) s->mark[r] &= reading(s, r)->pos != reading(s, word->chosen)->pos;
        if ((found = closest(s, word, s->mark)) < 0) return;
        for (int32_t l = word->link; l >= 0; l = s->links[l].next)
            s->links[l].removed = s->links[l ^ 1].removed = 1;
        EACH(r, word) s->allowed[r] = 1;
        show_allowed(s, place);
    }
    if (found < 0) return;
    s->changes[0] = (Change){place, found};
    follow(s, 1);
}

/* Unmarks the readings that agree with no marked one of `other`; returns how many it unmarked. */
static int32_t keep_agreeing(Sentence *s, char *marked, const Word *word, const Word *other, Span points) {
    memset(s->spare + word->first, 0, (size_t)(word->end - word->first));
    for (int32_t i = points.first; i < points.first + points.length; i++) {
        Bits theirs = 0;
        EACH(o, other) theirs |= marked[o] ? reading(s, o)->bits[i] : 0;
        EACH(r, word) s->spare[r] |= (reading(s, r)->bits[i] & theirs) != 0;
    }
    int32_t lost = 0;
    EACH(r, word) {
        lost += marked[r] & !s->spare[r];
        marked[r] &= s->spare[r];
    }
    return lost;
}

/* Keeps the marked readings with the chosen word class and lemma, else word class, else all. */
static int keep_most_alike(Sentence *s, const Word *word) {
    const Reading *old = reading(s, word->chosen);
    int best = 0;
    EACH(r, word) {
        const Reading *candidate = reading(s, r);
        int likeness = candidate->pos != old->pos ? 1 : candidate->lemma != old->lemma ? 2 : 3;
        s->mark[r] = (char)(s->mark[r] ? likeness : 0);
        if (s->mark[r] > best) best = s->mark[r];
    }
    EACH(r, word) s->mark[r] = best && s->mark[r] == best;
    return best;
}

static void narrow_to_marked(Sentence *s, int32_t place) {
    const int32_t first = s->words[place].first;
    const size_t size = (size_t)(s->words[place].end - first);
    if (!memcmp(s->allowed + first, s->mark + first, size)) return;
    memcpy(s->allowed + first, s->mark + first, size);
    int32_t count = 0;
    s->pending[count++] = place;
    for (int32_t n = 0; n < count; n++) {
        const Word *word = s->words + s->pending[n];
        show_allowed(s, s->pending[n]);
        for (int32_t l = word->link; l >= 0; l = s->links[l].next) {
            const Link *link = s->links + l;
            if (!link->removed && count < s->size &&
                keep_agreeing(s, s->allowed, s->words + link->partner, word, link->points))
                s->pending[count++] = link->partner;
        }
    }
}

static void settle(Sentence *s, int32_t place, Test test) {
    bool loses = false;
    EACH(r, s->words + place) {
        s->mark[r] = s->allowed[r] && passes(s, test, s->words + place, r);
        loses |= s->mark[r] != s->allowed[r];
    }
    if (loses) narrow_to_marked(s, place);
}

static int32_t tree_of(Sentence *s, int32_t place) {
    while (s->words[place].tree != place)
        place = s->words[place].tree = s->words[s->words[place].tree].tree;
    return place;
}

static void add_link(Sentence *s, int32_t place, int32_t partner, Span points) {
    s->links[s->link_count] = (Link){partner, s->words[place].link, 0, points};
    s->words[place].link = s->link_count++;
}

/* Links join trees, so a sentence has fewer pairs of them than words. */
static int link_words(Sentence *s, int32_t place, int32_t partner, Test target, int names_class,
                      Test taking, Span points) {
    Word *word = s->words + place, *other = s->words + partner;
    int32_t tree = tree_of(s, place), other_tree = tree_of(s, partner);
    if (tree == other_tree) return 0;
    EACH(r, word) s->mark[r] = s->allowed[r] &&
                               (names_class || reading(s, r)->pos == reading(s, word->chosen)->pos) &&
                               passes(s, target, word, r);
    EACH(r, other) s->mark[r] = s->allowed[r] && reading(s, r)->pos == reading(s, other->chosen)->pos &&
                                 passes(s, taking, other, r);
    keep_agreeing(s, s->mark, word, other, points);
    if (!keep_most_alike(s, word)) return 0;
    keep_agreeing(s, s->mark, other, word, points);
    keep_most_alike(s, other);
    keep_agreeing(s, s->mark, word, other, points);
    int32_t mine = -1, theirs = -1;
    double least = 0;
    EACH(r, word) if (s->mark[r]) EACH(o, other) {
        if (!s->mark[o] || !agrees(s, r, o, points)) continue;
        double total = reading(s, r)->weight - OWN_TIE * (r == word->chosen) +
                       reading(s, o)->weight - PARTNER_TIE * (o == other->chosen);
        if (mine < 0 || total < least) mine = r, theirs = o, least = total;
    }
    s->words[tree].tree = other_tree;
    narrow_to_marked(s, place);
    narrow_to_marked(s, partner);
    s->changes[0] = (Change){place, mine};
    s->changes[1] = (Change){partner, theirs};
    follow(s, 2);
    add_link(s, place, partner, points);
    add_link(s, partner, place, points);
    return 1;
}

static void give_role(Sentence *s, int32_t place, int32_t role) {
    if (role < 0) return;
    add_atom(row_of(s, place, ROLES), role);
    add_atom(row_of(s, place, CHOSEN), role);
    block_of(s, place)[role] |= bit_of(place);
}

/* Gives each reading of a word these facts in place of its own frames. */
static bool replace_frames(Sentence *s, int32_t place, const Bits *frames) {
    const Program *p = s->program;
    Word *word = s->words + place;
    const size_t size = (size_t)p->record_size;
    char *records = PyMem_Malloc((size_t)(word->end - word->first) * size);
    if (!records) return PyErr_NoMemory(), false;
    EACH(r, word) {
        Reading *copy = memcpy(records + (size_t)(r - word->first) * size, reading(s, r), size);
        for (int32_t i = 0; i < s->width; i++)
            copy->bits[i] = (copy->bits[i] & ~constant(p, FRAME_ATOMS)[i]) | frames[i];
        s->readings[r] = copy;
    }
    PyMem_Free(word->joined);
    word->joined = records;
    for (int32_t atom = 0; atom < 64 * s->width; atom++)
        if (has_atom(frames, atom)) block_of(s, place)[ANY * 64 * s->width + atom] |= bit_of(place);
    choose(s, place, word->chosen);
    show_allowed(s, place);
    return true;
}
