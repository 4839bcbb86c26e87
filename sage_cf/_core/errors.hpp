// Translates the C++ exception that is being handled into the matching Python exception. Cython calls
// raise_python_error when a function of the backend throws.
#pragma once

#include <Python.h>

#include <new>
#include <stdexcept>

#include "support/errors.hpp"

namespace sage_cf {

/// Raises one of the classes of errors.py.
inline void raise_own_error(const char* name, const std::exception& error) {
    PyObject* module = PyImport_ImportModule("sage_cf._core.errors");
    PyObject* kind = module != nullptr ? PyObject_GetAttrString(module, name) : nullptr;
    if (kind != nullptr) PyErr_SetString(kind, error.what());
    Py_XDECREF(kind);
    Py_XDECREF(module);
}

inline void raise_python_error() {
    if (PyErr_Occurred() != nullptr) return;  // what cancelled the work: Ctrl-C, an alarm, a callback
    try {
        throw;
    } catch (const NotReal& error) {
        raise_own_error("NotReal", error);
    } catch (const NotAlgebraic& error) {
        raise_own_error("NotAlgebraic", error);
    } catch (const InvalidInput& error) {
        PyErr_SetString(PyExc_ValueError, error.what());
    } catch (const DivisionByZero& error) {
        PyErr_SetString(PyExc_ZeroDivisionError, error.what());
    } catch (const OutOfMemory& error) {
        PyErr_SetString(PyExc_MemoryError, error.what());
    } catch (const std::bad_alloc&) {
        PyErr_SetString(PyExc_MemoryError, "out of memory");
    } catch (const std::length_error&) {
        PyErr_SetString(PyExc_MemoryError, "out of memory");
    } catch (const std::exception& error) {
        PyErr_Format(PyExc_RuntimeError, "internal error in sage_cf: %s", error.what());
    }
}

}  // namespace sage_cf
