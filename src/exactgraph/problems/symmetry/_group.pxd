cimport cython
from libcpp.vector cimport vector
from exactgraph.base._native cimport Int, Long

cdef struct Move:
    Int vertex
    Int image

@cython.final
cdef class Group:
    cdef vector[Move] moves
    cdef vector[Long] bounds
    cdef vector[Int] needed
    cdef vector[Int] factors
    cdef vector[Int] parent
    cdef vector[Int] scratch
    cdef int begin(self, Int n) except -1 nogil
    cdef Int orbit(self, Int v) noexcept nogil
    cdef int close(self) except -1 nogil
    cdef int adopt(self, Group other, const Int* names) except -1 nogil
    cdef Long thin(self, Int* vertices, Long size, const Int* cell, Int cell_size, Int done, const char* pinned) noexcept nogil
