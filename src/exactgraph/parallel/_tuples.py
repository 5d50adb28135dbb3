"""Turns a batch of a listing into tuples of labels."""

from typing import Any

import cython
from cython.cimports.cpython.object import PyObject
from cython.cimports.cpython.ref import Py_XINCREF
from cython.cimports.cpython.sequence import PySequence_Fast_ITEMS
from cython.cimports.cpython.tuple import PyTuple_New
from cython.cimports.exactgraph.base._native import IntView, LongView, untrack


def tuples(labels: tuple[Any, ...], start: LongView, members: IntView, atomic: cython.bint) -> list[tuple[Any, ...]]:
    """``atomic`` says that no label refers to another object, so the garbage collector need never see the tuples."""
    found = []
    objects = PySequence_Fast_ITEMS(labels)  # as pointers, since letting go of an object costs a call
    for i in range(start.shape[0] - 1):
        item = PyTuple_New(start[i + 1] - start[i])
        slots = PySequence_Fast_ITEMS(item)
        for j in range(start[i + 1] - start[i]):
            slots[j] = objects[members[start[i] + j]]
            Py_XINCREF(slots[j])
        if atomic and start[i + 1] > start[i]:
            untrack(cython.cast(cython.pointer[PyObject], item))
        found.append(item)
    return found
