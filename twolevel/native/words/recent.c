/* A cache of the lemmas of recent words. An lru_cache is its twin, and takes the long words.
 *
 * A hit in a large lru_cache waits for memory several times. Here a word lies in its entry, and
 * the common words, which come first, lie together.
 */
#include "../binding.h"
#include "../large_table.h"

#include <string.h>

#define ENTRY_BITS 18 /* The rest of a slot is from the hash. */
#define ENTRY_MASK ((1u << ENTRY_BITS) - 1)
#define MOST_ENTRIES (1u << (ENTRY_BITS - 1))
#define FIRST_ROOM 512

/* A word's bytes, zeros, and last its size. */
typedef struct {
    uint64_t parts[3];
} Key;

typedef struct {
    Key key;
    PyObject *value; /* NULL for the word itself, which is at hand already */
} Entry;

typedef struct {
    PyObject_HEAD
    PyObject *quick, *work, *cached_work; /* The first may give None, or False for no reading. */
    void *block; /* It holds the next three. */
    Entry *entries;
    bool *is_used;   /* whether an entry was asked for again since the last clearing */
    uint32_t *slots; /* twice `room`; an entry's number plus one */
    uint32_t count, room;
} Recent;

/* The key's slot, or the empty one where it belongs. `mark` is set to its upper bits. */
static inline uint32_t *slot_for(const Recent *self, const Key *key, uint32_t *mark) {
    const uint64_t *parts = key->parts;
    uint64_t hash = 0;
    for (int n = 0; n < 3; n++) hash = (hash ^ hash >> 32 ^ parts[n]) * GOLDEN_RATIO;
    *mark = (uint32_t)(hash >> 14) & ~ENTRY_MASK;
    for (hash >>= 46;; hash++) {
        uint32_t *slot = &self->slots[hash & (2 * self->room - 1)];
        if (!*slot) return slot;
        if ((*slot & ~ENTRY_MASK) != *mark) continue;
        const uint64_t *own = self->entries[(*slot & ENTRY_MASK) - 1].key.parts;
        if (!((own[0] ^ parts[0]) | (own[1] ^ parts[1]) | (own[2] ^ parts[2]))) return slot;
    }
}

/* Another thread may have added the key meanwhile. Takes the reference to the value. */
static void add_entry(Recent *self, Entry entry, bool is_used) {
    uint32_t mark, *slot = slot_for(self, &entry.key, &mark);
    if (*slot) {
        Py_XDECREF(entry.value);
        return;
    }
    self->is_used[self->count] = is_used;
    self->entries[self->count++] = entry;
    *slot = mark | self->count;
}

/* Grows, or else keeps only entries that were used, and at most half; false without memory. */
static bool make_room_for_entry(Recent *self) {
    const bool grows = self->room < MOST_ENTRIES;
    const uint32_t room = !self->room ? FIRST_ROOM : grows ? 4 * self->room : self->room;
    const LargeTable table = large_table(room * (sizeof(Entry) + 2 * sizeof(uint32_t) + sizeof(bool)));
    if (!table.bytes) return false;
    const Recent old = *self;
    self->block = table.block, self->room = room, self->count = 0;
    self->entries = table.bytes;
    self->slots = (uint32_t *)(self->entries + room);
    self->is_used = (bool *)(self->slots + 2 * room);
    for (uint32_t n = 0; n < old.count; n++)
        if (grows || (old.is_used[n] && self->count < room / 2))
            add_entry(self, old.entries[n], grows && old.is_used[n]);
        else
            Py_XDECREF(old.entries[n].value);
    free(old.block);
    return true;
}

static PyObject *recent_get(Recent *self, PyObject *word) {
    Py_ssize_t size;
    const char *text = PyUnicode_CheckExact(word) ? PyUnicode_AsUTF8AndSize(word, &size) : NULL;
    if (!text || (size_t)size >= sizeof(Key)) {
        PyErr_Clear();
        return PyObject_CallFunctionObjArgs(self->cached_work, word, NULL);
    }
    Key key = {{0}};
    memcpy(&key, text, (size_t)size);
    ((char *)&key)[sizeof key - 1] = (char)size;
    uint32_t mark;
    const uint32_t number = self->room ? *slot_for(self, &key, &mark) & ENTRY_MASK : 0;
    if (number) {
        self->is_used[number - 1] = true;
        PyObject *value = self->entries[number - 1].value;
        return Py_NewRef(value ? value : word);
    }
    PyObject *value = PyObject_CallFunctionObjArgs(self->quick, word, NULL);
    if (value && !PyUnicode_Check(value)) {
        PyObject *is_unknown = value == Py_False ? Py_True : Py_False;
        Py_DECREF(value);
        value = PyObject_CallFunctionObjArgs(self->work, word, Py_None, is_unknown, NULL);
    }
    if (value && PyUnicode_CheckExact(value) && (self->count < self->room || make_room_for_entry(self)))
        add_entry(self, (Entry){key, PyUnicode_Compare(value, word) ? Py_NewRef(value) : NULL}, false);
    return value;
}

static PyObject *recent_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    PyObject *quick, *work, *cached_work;
    if (!PyArg_ParseTuple(args, "OOO", &quick, &work, &cached_work)) return NULL;
    Recent *self = (Recent *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    self->quick = Py_NewRef(quick), self->work = Py_NewRef(work), self->cached_work = Py_NewRef(cached_work);
    return (PyObject *)self;
}

/* The values are strings. The owner of the functions breaks the cycle through them. */
static int recent_traverse(Recent *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE((PyObject *)self));
    Py_VISIT(self->quick);
    Py_VISIT(self->work);
    Py_VISIT(self->cached_work);
    return 0;
}

static void recent_dealloc(Recent *self) {
    PyTypeObject *type = Py_TYPE((PyObject *)self);
    PyObject_GC_UnTrack(self);
    while (self->count) Py_XDECREF(self->entries[--self->count].value);
    free(self->block);
    Py_XDECREF(self->quick);
    Py_XDECREF(self->work);
    Py_XDECREF(self->cached_work);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}

static PyMethodDef methods[] = {
    {"get", (PyCFunction)recent_get, METH_O, "The lemma of a word."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot type_slots[] = {
    {Py_tp_new, recent_new},
    {Py_tp_dealloc, recent_dealloc},
    {Py_tp_traverse, recent_traverse},
    {Py_tp_methods, methods},
    {0, NULL},
};

PyType_Spec recent_spec = {
    "twolevel.Recent", sizeof(Recent), 0, FIXED_TYPE | Py_TPFLAGS_HAVE_GC, type_slots,
};
