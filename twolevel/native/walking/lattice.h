/* All paths for one input as a graph, as in lattice.py. No state is searched twice at one position,
 * so the time grows with the input's length however many paths there are. */
#pragma once

#include "interning.h"
#include "walk.h"

#define ACCEPTED UINT32_MAX

enum { READS_NOTHING, READS_INPUT, READS_FREE_SYMBOL };

typedef struct {
    double weight;
    uint32_t target, action;
    uint32_t from; /* where its input begins in the text */
    uint16_t size; /* of that input; for a free symbol, its number */
    uint8_t reads;
} Edge;

typedef struct {
    double remaining; /* the weight of its best way to the end */
    uint32_t first_edge, number;
    uint32_t incoming, outgoing; /* of the edges that lead to the end */
} Node;

typedef struct {
    const Index *index;
    const char *text, *free; /* `free` has a byte for each of its `free_size` symbols */
    size_t size, free_size;
    bool free_inside;
    double ceiling;
    int64_t steps_left;
    Table settings, here, next; /* a row of the last two is a state and its settings */
    Buffer nodes, edges, layers; /* a layer is the first node at a position */
} Lattice;

static inline Node *nodes_of(const Lattice *lattice) { return (Node *)lattice->nodes.bytes; }

static inline Edge *edges_of(const Lattice *lattice) { return (Edge *)lattice->edges.bytes; }

static inline uint32_t node_count(const Lattice *lattice) {
    return (uint32_t)(lattice->nodes.size / sizeof(Node));
}

static inline bool append(Buffer *buffer, const void *item, size_t size) {
    if (!make_room(buffer, size)) return false;
    if (size) memcpy(buffer->bytes + buffer->size, item, size);
    buffer->size += size;
    return true;
}

static inline bool add_node(Lattice *lattice) {
    Node node = {.remaining = INFINITY, .first_edge = (uint32_t)(lattice->edges.size / sizeof(Edge))};
    return append(&lattice->nodes, &node, sizeof node);
}

/* Until its layer is complete, an edge's target is a row of `here` or `next`. */
static bool add_edge(Lattice *lattice, uint64_t arc, int32_t settings, Edge edge) {
    const Index *index = lattice->index;
    Action action = {0};
    lattice->steps_left--;
    if ((edge.action = action_of(arc)) >= index->action_count) return false;
    if (edge.action >= index->plain_actions)
        memcpy(&action, index->actions + edge.action * sizeof action, sizeof action);
    if (!(action.weight >= 0 && action.weight < 1e45)) return false;
    if ((edge.weight = action.weight) > lattice->ceiling) return true;
    if (action.operation) {
        if (action.feature >= index->features) return false;
        int32_t changed[MOST_FEATURES];
        int32_t before = row_of(&lattice->settings, (size_t)settings)[action.feature], after = before;
        if (!apply_flag(&action, &after)) return true;
        if (after != before) {
            memcpy(changed, row_of(&lattice->settings, (size_t)settings), 4 * index->features);
            changed[action.feature] = after;
            lattice->steps_left -= index->features / 16;
            if ((settings = intern(&lattice->settings, changed)) < 0) return false;
        }
    }
    edge.target = ACCEPTED;
    if (edge.reads != READS_INPUT || edge.size) {
        size_t cell = cell_of(index, arc & TARGET_MASK);
        if (cell >= index->cell_count) return false;
        int32_t key[] = {(int32_t)cell, settings};
        int32_t row = intern(edge.reads == READS_INPUT ? &lattice->next : &lattice->here, key);
        if (row < 0) return false;
        edge.target = (uint32_t)row;
    }
    return append(&lattice->edges, &edge, sizeof edge);
}

/* Adds a node with its edges. An epsilon arc needs one of the bits `wanted`, and all `needed`. */
static bool expand(Lattice *lattice, size_t row, Edge reading, uint16_t symbol, uint64_t wanted,
                   uint64_t needed, bool is_free) {
    const char *cells = lattice->index->cells;
    const size_t state = (size_t)row_of(&lattice->here, row)[0];
    const int32_t settings = row_of(&lattice->here, row)[1];
    const uint64_t header = cell_at(cells, state);
    const size_t first = state + 1 + 2 * (header >> EPSILONS_SHIFT);
    const size_t end = first + (uint16_t)(header >> OTHERS_SHIFT);
    if (end > lattice->index->cell_count || !add_node(lattice)) return false;
    lattice->steps_left -= 1 + (int64_t)((is_free ? end : first) - state) / 64;
    for (size_t cell = state + 1; cell < first; cell += 2) {
        const uint64_t mask = cell_at(cells, cell);
        if ((mask & wanted) && (mask & needed) == needed &&
            !add_edge(lattice, cell_at(cells, cell + 1), settings, (Edge){.reads = READS_NOTHING}))
            return false;
    }
    for (size_t cell = first_arc_on(cells, first, end, symbol);
         cell < end && cell_at(cells, cell) >> SYMBOL_SHIFT == symbol; cell++)
        if (!add_edge(lattice, cell_at(cells, cell), settings, reading)) return false;
    for (size_t cell = first; is_free && cell < end; cell++) {
        const Edge edge = {.size = (uint16_t)(cell_at(cells, cell) >> SYMBOL_SHIFT),
                           .reads = READS_FREE_SYMBOL};
        if (edge.size < lattice->free_size && lattice->free[edge.size] &&
            !add_edge(lattice, cell_at(cells, cell), settings, edge))
            return false;
    }
    return true;
}

/* Gives the edges of the layer from node `first` on their targets, and begins the next layer. */
static void close_layer(Lattice *lattice, uint32_t first) {
    Edge *end = edges_of(lattice) + lattice->edges.size / sizeof(Edge);
    for (Edge *edge = edges_of(lattice) + nodes_of(lattice)[first].first_edge; edge < end; edge++)
        if (edge->target != ACCEPTED)
            edge->target += edge->reads == READS_INPUT ? node_count(lattice) : first;
    Table done = lattice->here;
    if (done.room > 16 * done.count + 64) empty(&done); /* Clearing a large table takes long. */
    else memset(done.slots, 0, 8 * done.room);
    done.count = 0;
    lattice->here = lattice->next;
    lattice->next = done;
}

/* False for a damaged file, for lack of memory, and when the steps have run out. */
static bool explore(Lattice *lattice) {
    const Index *index = lattice->index;
    const int32_t unset[MOST_FEATURES] = {0};
    const size_t start = cell_of(index, index->start);
    lattice->settings = (Table){.key = index->features, .width = index->features + 1};
    lattice->here = lattice->next = (Table){.key = 2, .width = 2};
    if (start >= index->cell_count || index->features > MOST_FEATURES ||
        intern(&lattice->settings, unset) < 0 ||
        intern(&lattice->here, (int32_t[]){(int32_t)start, 0}) < 0)
        return false;
    uint64_t free_bits = 0;
    for (size_t symbol = 0; symbol < lattice->free_size; symbol++)
        if (lattice->free[symbol]) free_bits |= lookahead_bit((uint16_t)symbol);
    size_t after_spaces = lattice->size;
    while (after_spaces && lattice->text[after_spaces - 1] != ' ') after_spaces--;
    for (size_t at = 0, from = 0; lattice->here.count; from = at) {
        uint16_t symbol = END_OF_INPUT;
        if (at < lattice->size) symbol = next_symbol(&index->alphabet, lattice->text, lattice->size, &at);
        const Edge reading = {.from = (uint32_t)from, .size = (uint16_t)(at - from), .reads = READS_INPUT};
        const bool is_free = free_bits && (lattice->free_inside || symbol == END_OF_INPUT);
        const uint64_t wanted = lookahead_bit(symbol) | (is_free ? free_bits : 0);
        const uint32_t first = node_count(lattice);
        if (at - from > UINT16_MAX || !append(&lattice->layers, &first, sizeof first)) return false;
        for (size_t row = 0; row < lattice->here.count; row++)
            if (!expand(lattice, row, reading, symbol, wanted, from >= after_spaces ? NEEDS_NO_SPACE : 0, is_free) ||
                lattice->steps_left < 0)
                return false;
        close_layer(lattice, first);
    }
    return add_node(lattice); /* It only marks the end of the last node's edges. */
}

static inline double remaining_after(const Lattice *lattice, const Edge *edge) {
    return edge->target == ACCEPTED ? 0 : nodes_of(lattice)[edge->target].remaining;
}

/* Fills in `remaining`, layer by layer from the end; false when the steps have run out. */
static bool weigh(Lattice *lattice) {
    Node *nodes = nodes_of(lattice);
    const Edge *edges = edges_of(lattice);
    const uint32_t *layers = (uint32_t *)lattice->layers.bytes;
    uint32_t end = node_count(lattice) - 1;
    for (size_t layer = lattice->layers.size / sizeof *layers; layer--; end = layers[layer])
        for (bool has_changed = true; has_changed;) {
            has_changed = false;
            for (uint32_t node = end; node-- > layers[layer];)
                for (uint32_t edge = nodes[node].first_edge; edge < nodes[node + 1].first_edge; edge++) {
                    double weight = edges[edge].weight + remaining_after(lattice, &edges[edge]);
                    if (weight < nodes[node].remaining) nodes[node].remaining = weight, has_changed = true;
                }
            if ((lattice->steps_left -= (end - layers[layer]) / 8) < 0) return false;
        }
    return true;
}

/* Numbers the start, and the nodes at which ways to the end part or meet. Gives the highest number;
 * 0 stands for the end. */
static uint32_t number_crossings(Lattice *lattice) {
    Node *nodes = nodes_of(lattice);
    const Edge *edges = edges_of(lattice);
    uint32_t count = node_count(lattice) - 1, highest = 0;
    for (uint32_t node = 0; node < count; node++)
        for (uint32_t edge = nodes[node].first_edge; edge < nodes[node + 1].first_edge; edge++)
            if (remaining_after(lattice, &edges[edge]) < INFINITY) {
                nodes[node].outgoing++;
                if (edges[edge].target != ACCEPTED) nodes[edges[edge].target].incoming++;
            }
    for (uint32_t node = 0; node < count; node++)
        if (!node || nodes[node].outgoing > 1 || nodes[node].incoming > 1) nodes[node].number = ++highest;
    return highest;
}

static void lattice_close(Lattice *lattice) {
    empty(&lattice->settings);
    empty(&lattice->here);
    empty(&lattice->next);
    free(lattice->nodes.bytes);
    free(lattice->edges.bytes);
    free(lattice->layers.bytes);
}
