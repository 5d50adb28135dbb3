from libcpp.vector cimport vector
from exactgraph.base._native cimport Int, Long

cdef class Sink:
    cdef bint listing
    cdef Long least
    cdef Long most
    cdef Long roots
    cdef Long nodes
    cdef Long steps
    cdef Long implied
    cdef vector[Long] counts
    cdef vector[Long] start
    cdef vector[Int] members
    cdef int add(self, Int* items, Long count, Long size) except -1 nogil
    cdef bint full(self) noexcept nogil
