/* Python.h, mended so that a kernel built with newer headers still runs on 3.11. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

/* From 3.12 on these take no reference, whatever the limited API's version, and 3.11 then frees
 * None. Return Py_NewRef(Py_None) instead. */
#undef Py_RETURN_NONE
#undef Py_RETURN_TRUE
#undef Py_RETURN_FALSE
#undef Py_RETURN_NOTIMPLEMENTED
#undef Py_RETURN_RICHCOMPARE

/* From 3.13 on the headers ignore PY_SSIZE_T_CLEAN, but before that the plain functions refuse `#`
 * in a format. The ones that accept it are in the stable ABI. */
#if defined(Py_LIMITED_API) && Py_LIMITED_API < 0x030D0000 && PY_VERSION_HEX >= 0x030D0000
PyAPI_FUNC(int) _PyArg_Parse_SizeT(PyObject *, const char *, ...);
PyAPI_FUNC(int) _PyArg_ParseTuple_SizeT(PyObject *, const char *, ...);
PyAPI_FUNC(PyObject *) _Py_BuildValue_SizeT(const char *, ...);
PyAPI_FUNC(PyObject *) _PyObject_CallFunction_SizeT(PyObject *, const char *, ...);
#define PyArg_Parse _PyArg_Parse_SizeT
#define PyArg_ParseTuple _PyArg_ParseTuple_SizeT
#define Py_BuildValue _Py_BuildValue_SizeT
#define PyObject_CallFunction _PyObject_CallFunction_SizeT
#endif
