/* A cache of the lemmas of recent words. An lru_cache is its twin, and takes the long words.
 *
 * A hit in a large lru_cache waits for memory several times. Here a word lies in its entry.
 */
#include "../binding.h"
#include "../large_table.h"

#include <string.h>

#define FIRST_BITS 10
#define MOST_BITS 18 /* The table is at most half full. */

/* A word's bytes, zeros, and last its size plus one. An empty entry has only zeros. */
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
    void *block; /* It holds the next two. */
    Entry *entries;
    bool *is_used; /* whether an entry was asked for again since the last clearing */
    size_t count, room;
} Recent;

/* The number of the key's entry, or of the empty one where it belongs. */
static inline size_t place_of(const Recent *self, const Key *key) {
    const uint64_t *parts = key->parts;
    uint64_t hash = 0;
    for (int n = 0; n < 3; n++) hash = (hash ^ hash >> 32 ^ parts[n]) * GOLDEN_RATIO;
    for (hash >>= 64 - MOST_BITS;; hash++) {
        const uint64_t *own = self->entries[hash &= self->room - 1].key.parts;
        if (!((own[0] ^ parts[0]) | (own[1] ^ parts[1]) | (own[2] ^ parts[2])) || !own[2]) return (size_t)hash;
    }
}

/* Takes the reference to the value. Another thread may have added the key meanwhile. */
static void add_entry(Recent *self, Entry entry, bool is_used) {
    const size_t place = place_of(self, &entry.key);
    const Entry old = self->entries[place];
    self->entries[place] = entry, self->is_used[place] = is_used;
    self->count += !old.key.parts[2];
    Py_XDECREF(old.value);
}

/* Grows, or else keeps only entries that were used, and at most half; false without memory. */
static bool make_room_for_entry(Recent *self) {
    const bool grows = self->room < 1 << MOST_BITS;
    const size_t room = !self->room ? 1 << FIRST_BITS : grows ? 16 * self->room : self->room;
    const LargeTable table = large_table(room * (sizeof(Entry) + sizeof(bool)));
    if (!table.bytes) return false;
    const Recent old = *self;
    self->block = table.block, self->room = room, self->count = 0;
    self->entries = table.bytes, self->is_used = (bool *)(self->entries + room);
    for (size_t n = 0; n < old.room; n++)
        if (old.entries[n].key.parts[2] && (grows || (old.is_used[n] && self->count < room / 4)))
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
    ((char *)&key)[sizeof key - 1] = (char)(size + 1);
    const size_t place = self->room ? place_of(self, &key) : 0;
    if (self->room && self->entries[place].key.parts[2]) {
        self->is_used[place] = true;
        PyObject *value = self->entries[place].value;
        return Py_NewRef(value ? value : word);
    }
    PyObject *value = PyObject_CallFunctionObjArgs(self->quick, word, NULL);
    if (value && !PyUnicode_Check(value)) {
        PyObject *is_unknown = value == Py_False ? Py_True : Py_False;
        Py_DECREF(value);
        value = PyObject_CallFunctionObjArgs(self->work, word, Py_None, is_unknown, NULL);
    }
    if (value && PyUnicode_CheckExact(value) && (self->count < self->room / 2 || make_room_for_entry(self)))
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
    while (self->room) Py_XDECREF(self->entries[--self->room].value);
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
