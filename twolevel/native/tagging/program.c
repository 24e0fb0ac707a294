/* A tagger's rules, ready to run. It reads only tables that native_rules.py has made. */

#include "choices.h"
#include "facts.h"
#include "rule_loop.h"

#define TABLE(bytes) ((const void *)PyBytes_AsString(bytes))
#define COUNT(bytes, type) ((int32_t)((size_t)PyBytes_Size(bytes) / sizeof(type)))

static PyObject *program_new(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords)) {
    Program *self = (Program *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    PyObject *rules, *gates, *conditions, *terms, *offers, *gaps, *weights, *constants, **names = self->names;
    self->arguments = Py_NewRef(arguments);
    if (PyArg_ParseTuple(arguments, "SSSSSSSSiiiipddO!UUUUUUUU", &rules, &gates, &conditions, &terms, &offers,
                         &gaps, &weights, &constants, &self->width, &self->property_width, &self->record_size,
                         &self->dropped, &self->asks_for_tags, &self->offered_weight, &self->capital_weight,
                         &PyDict_Type, &self->class_numbers, names, names + 1, names + 2, names + 3,
                         names + 4, names + 5, names + 6, names + 7)) {
        self->rules = TABLE(rules), self->rule_count = COUNT(rules, Rule);
        self->offers = TABLE(offers), self->offer_count = COUNT(offers, Offer);
        self->gaps = TABLE(gaps), self->gap_count = COUNT(gaps, Threshold);
        self->weights = TABLE(weights), self->weight_count = COUNT(weights, Threshold);
        self->conditions = TABLE(conditions), self->terms = TABLE(terms), self->gates = TABLE(gates);
        self->constants = bits_in(constants, CONSTANT_COUNT * facts_size(self));
        if (!(self->cells = PyMem_Calloc(CELL_SLOTS, sizeof(CellSlot)))) PyErr_NoMemory();
    }
    if (PyErr_Occurred()) Py_CLEAR(self);
    return (PyObject *)self;
}

/* It holds no function, and so is in no cycle. */
static void program_dealloc(Program *self) {
    for (size_t n = 0; self->cells && n < CELL_SLOTS; n++) {
        Py_XDECREF(self->cells[n].features);
        Py_XDECREF(self->cells[n].cell);
    }
    PyMem_Free(self->cells);
    Py_XDECREF(self->arguments);
    free_instance(self);
}

static PyMethodDef methods[] = {
    {"known_word", (PyCFunction)program_known_word, METH_VARARGS, "A word whose facts need no Python."},
    {"word", (PyCFunction)program_word, METH_VARARGS, "A word with the given weights and facts."},
    {"choose", (PyCFunction)program_choose, METH_VARARGS, "The number of the reading that each word gets."},
    {"index_if", (PyCFunction)program_index_if, METH_VARARGS, "A reading's analysis, if it passes a test."},
    {"classes", (PyCFunction)program_classes, METH_VARARGS, "The word class of each choice."},
    {"lemmas", (PyCFunction)program_lemmas, METH_VARARGS, "The lemma of each choice, or None."},
    {"tokens", (PyCFunction)program_tokens, METH_VARARGS, "A token for each choice."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot type_slots[] = {
    {Py_tp_new, program_new},
    {Py_tp_dealloc, program_dealloc},
    {Py_tp_methods, methods},
    {0, NULL},
};

PyType_Spec program_spec = {"twolevel.Program", sizeof(Program), 0, FIXED_TYPE, type_slots};
