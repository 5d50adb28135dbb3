cimport cython
from libcpp.vector cimport vector
from exactgraph.base._meter cimport Meter
from exactgraph.base._native cimport Int, Long, Word

cdef struct Seat:
    Int place
    Int cell
    Int count

cdef struct Cell:
    Int end
    Int touched
    bint queued

cdef struct Cut:
    Int cell
    Int parent

@cython.final
cdef class Partition:
    cdef Meter meter
    cdef Int n
    cdef bint labelled
    cdef vector[Long] start
    cdef vector[Int] neighbors
    cdef vector[Int] relation
    cdef vector[Int] order
    cdef vector[Seat] seats
    cdef vector[Cell] cells
    cdef vector[Cut] cuts
    cdef vector[Int] queue
    cdef vector[Int] touched
    cdef vector[Int] hit
    cdef vector[Word] keys
    cdef vector[Word] links
    cdef vector[Long] filled
    cdef vector[Word] trace
    cdef vector[Word] first
    cdef vector[Word] best
    cdef Long left_first
    cdef Long left_best
    cdef bint worse
    cdef int begin(self, Int n, const Int* colors, bint equitable) except -1 nogil
    cdef bint discrete(self) noexcept nogil
    cdef int record(self, Word word) except -1 nogil
    cdef bint alive(self, bint only_best) noexcept nogil
    cdef void undo(self, size_t cuts, Long words) noexcept nogil
    cdef int isolate(self, Int v) except -1 nogil
    cdef int individualise(self, Int v, bint only_best) except -1 nogil
    cdef int refine(self, bint only_best) except -1 nogil
    cdef int split_by_relations(self, Int splitter) except -1 nogil
    cdef Word count(self, const Int* vertices, Long size, Int* total) noexcept nogil
    cdef int split(self, Int total) except -1 nogil
    cdef int divide(self, Int cell) except -1 nogil
    cdef int certify(self, vector[Word]* form) except -1 nogil
