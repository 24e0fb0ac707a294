/* sentence_state.py and agreement.py in C. They say what is right; native_rules.py describes the data. */

#include <stdint.h>
#include <string.h>

typedef uint64_t Bits;

typedef struct { int32_t first, count; } Test;
typedef struct { int32_t first, length; } Span;

typedef struct {
    double weight;
    int32_t lemma, pos;
    Bits bits[]; /* facts, then properties, then points */
} Reading;

typedef struct { int32_t partner, next, removed; Span points; } Link;

typedef struct {
    int32_t first, end; /* its readings */
    int32_t chosen, tree, link, settled;
} Word;

typedef struct { int32_t place, reading; } Change;

typedef struct {
    int32_t width, property_width; /* in Bits */
    size_t record_size;
    const Bits *tests, *edge;
    int32_t size, link_count, round;
    Word *words;
    char *records;
    char *allowed, *mark, *spare; /* one flag for each reading */
    Bits *facts, *roles;          /* `width` for each word */
    Link *links;
    Change *changes;
    int32_t *pending;
} Sentence;

static const double CHANGE_WEIGHT = 2.0, OWN_TIE = 0.125, PARTNER_TIE = 0.25;

#define EACH(r, word) for (int32_t r = (word)->first; r < (word)->end; r++)

static const Reading *reading(const Sentence *s, int32_t number) {
    return (const Reading *)(s->records + (size_t)number * s->record_size);
}

static Bits *facts_at(const Sentence *s, int32_t place) {
    return s->facts + (size_t)place * s->width;
}

static int passes(const Sentence *s, Test test, const Bits *facts) {
    const Bits *care = s->tests + (size_t)test.first * 2 * s->width;
    for (int32_t n = 0; n < test.count; n++, care += 2 * s->width) {
        int32_t i = 0;
        while (i < s->width && (facts[i] & care[i]) == care[s->width + i]) i++;
        if (i == s->width) return 1;
    }
    return 0;
}

static int agrees(const Sentence *s, int32_t one, int32_t other, Span points) {
    const Bits *a = reading(s, one)->bits + points.first, *b = reading(s, other)->bits + points.first;
    for (int32_t i = 0; i < points.length; i++)
        if (a[i] & b[i]) return 1;
    return 0;
}

static void refresh(Sentence *s, int32_t place) {
    const Word *word = s->words + place;
    for (int32_t i = 0; i < s->width; i++) {
        Bits some = 0;
        EACH(r, word) if (s->allowed[r]) some |= reading(s, r)->bits[i];
        facts_at(s, place)[i] =
            reading(s, word->chosen)->bits[i] | some << 1 | s->roles[(size_t)place * s->width + i];
    }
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
        for (int32_t i = s->width; i < s->width + s->property_width; i++)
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
        word->chosen = change.reading;
        refresh(s, change.place);
    }
}

static void switch_to(Sentence *s, int32_t place, Test target, int may_leave) {
    Word *word = s->words + place;
    EACH(r, word) {
        s->mark[r] = (char)passes(s, target, reading(s, r)->bits);
        s->spare[r] = s->mark[r] && s->allowed[r];
    }
    int32_t found = closest(s, word, s->spare);
    if (found < 0 && may_leave) {
        EACH(r, word) s->mark[r] &= reading(s, r)->pos != reading(s, word->chosen)->pos;
        if ((found = closest(s, word, s->mark)) < 0) return;
        for (int32_t l = word->link; l >= 0; l = s->links[l].next)
            s->links[l].removed = s->links[l ^ 1].removed = 1;
        EACH(r, word) s->allowed[r] = 1;
    }
    if (found < 0) return;
    s->changes[0] = (Change){place, found};
    follow(s, 1);
}

/* Unmarks the readings that agree with no marked one of `other`; returns how many it unmarked. */
static int32_t keep_agreeing(Sentence *s, char *marked, const Word *word, const Word *other, Span points) {
    int32_t lost = 0;
    EACH(r, word) {
        if (!marked[r]) continue;
        int supported = 0;
        for (int32_t o = other->first; o < other->end && !supported; o++)
            supported = marked[o] && agrees(s, r, o, points);
        if (!supported) marked[r] = 0, lost++;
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
    EACH(r, s->words + place) s->allowed[r] = s->mark[r];
    int32_t count = 0;
    s->pending[count++] = place;
    for (int32_t n = 0; n < count; n++) {
        const Word *word = s->words + s->pending[n];
        refresh(s, s->pending[n]);
        for (int32_t l = word->link; l >= 0; l = s->links[l].next) {
            const Link *link = s->links + l;
            if (!link->removed && count < s->size &&
                keep_agreeing(s, s->allowed, s->words + link->partner, word, link->points))
                s->pending[count++] = link->partner;
        }
    }
}

static void settle(Sentence *s, int32_t place, Test test) {
    EACH(r, s->words + place) s->mark[r] = s->allowed[r] && passes(s, test, reading(s, r)->bits);
    narrow_to_marked(s, place);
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
    EACH(r, word) s->mark[r] = s->allowed[r] && passes(s, target, reading(s, r)->bits) &&
                               (names_class || reading(s, r)->pos == reading(s, word->chosen)->pos);
    EACH(r, other) s->mark[r] = s->allowed[r] && passes(s, taking, reading(s, r)->bits) &&
                                reading(s, r)->pos == reading(s, other->chosen)->pos;
    keep_agreeing(s, s->mark, word, other, points);
    if (!keep_most_alike(s, word)) return 0;
    keep_agreeing(s, s->mark, other, word, points);
    keep_most_alike(s, other);
    keep_agreeing(s, s->mark, word, other, points);
    int32_t mine = -1, theirs = -1;
    double least = 0;
    EACH(r, word) EACH(o, other) {
        if (!s->mark[r] || !s->mark[o] || !agrees(s, r, o, points)) continue;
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

/* A role is packed as a test that wants its bit. */
static void give_role(Sentence *s, int32_t place, Test role) {
    const Bits *bits = s->tests + (size_t)role.first * 2 * s->width;
    for (int32_t i = 0; i < s->width; i++) s->roles[(size_t)place * s->width + i] |= bits[i];
    refresh(s, place);
}
