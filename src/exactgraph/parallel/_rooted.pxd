from exactgraph.base._native cimport Int, Long
from exactgraph.parallel._sink cimport Sink

cdef class RootedSearch:
    cdef Sink sink
    cdef Int next_root, last_root, depth
    cdef Long work, work_per_step
    cdef int open_root(self, Int root) except? -1 nogil
    cdef int descend(self, Long pause) except? -1 nogil
