from exactgraph.base._native cimport ByteView, Long

cdef class Reader:
    cdef object more
    cdef ByteView block
    cdef Long at

    cpdef Long below(self, Long limit) except -1
