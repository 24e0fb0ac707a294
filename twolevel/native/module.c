/* The extension. Each part adds its own types and functions. */
#include "python_api.h"

extern PyType_Spec walker_spec, network_spec, analyzer_spec, completer_spec;
extern PyType_Spec recent_spec, program_spec;
extern PyMethodDef scanning_functions[], word_functions[], filling_functions[];
extern PyMethodDef minimal_functions[], composing_functions[], product_functions[];

static int fill_module(PyObject *module) {
    PyType_Spec *specs[] = {&walker_spec, &network_spec, &analyzer_spec, &completer_spec,
                            &recent_spec, &program_spec};
    for (size_t n = 0; n < sizeof specs / sizeof *specs; n++) {
        PyObject *type = PyType_FromSpec(specs[n]);
        int status = type ? PyModule_AddType(module, (PyTypeObject *)type) : -1;
        Py_XDECREF(type);
        if (status < 0) return -1;
    }
    if (PyModule_AddFunctions(module, scanning_functions) < 0) return -1;
    if (PyModule_AddFunctions(module, word_functions) < 0) return -1;
    if (PyModule_AddFunctions(module, filling_functions) < 0) return -1;
    if (PyModule_AddFunctions(module, minimal_functions) < 0) return -1;
    if (PyModule_AddFunctions(module, composing_functions) < 0) return -1;
    return PyModule_AddFunctions(module, product_functions);
}

static PyModuleDef_Slot slots[] = {{Py_mod_exec, fill_module}, {0, NULL}};

static PyModuleDef module = {PyModuleDef_HEAD_INIT, .m_name = "_kernel", .m_slots = slots};

PyMODINIT_FUNC PyInit__kernel(void) { return PyModuleDef_Init(&module); }
