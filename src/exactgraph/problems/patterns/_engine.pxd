from libcpp.map cimport map
from libcpp.vector cimport vector
from exactgraph.base._meter cimport Meter
from exactgraph.base._native cimport Int, IntView, Long, Word, leading_zeros

cdef class Engine:
    cdef Meter meter
    cdef Int size
    cdef Int targets
    cdef bint induced
    cdef size_t batch
    cdef IntView rank, above, enter, leave, twin, twins_left, by_entry
    cdef vector[Int] low, high, need
    cdef readonly Long work
    cdef Long count
    cdef map[Long, Long] choices
    cdef vector[Int] image
    cdef vector[Int] images
    cdef int bound(self, bounds) except -1
    cdef int found(self) except -1 nogil
    cdef int found_among(self, Long candidates, Int vertices) except -1 nogil

# Whether u's image must be greater than v's.
cdef inline bint comes_after(Engine engine, Int u, Int v) noexcept nogil:
    return engine.enter[v] < engine.enter[u] < engine.leave[v]

cdef inline bint is_ordered(Engine engine, Int v) noexcept nogil:
    return engine.above[v] >= 0 or engine.leave[v] > engine.enter[v] + 1

# The bounds and the order leave v the images from this one, and below the next.
cdef inline Int least_image(Engine engine, Int v) noexcept nogil:
    cdef Int above = engine.above[v]
    while above >= 0 and engine.image[above] < 0:
        above = engine.above[above]
    return max(engine.low[v], engine.image[above] + 1) if above >= 0 else engine.low[v]

cdef inline Int image_limit(Engine engine, Int v) noexcept nogil:
    cdef Int i, limit = engine.high[v]
    for i in range(engine.enter[v] + engine.twins_left[v], engine.leave[v]):
        if 0 <= engine.image[engine.by_entry[i]] < limit:
            limit = engine.image[engine.by_entry[i]]
    return limit

# One more than the greatest member, or 0.
cdef inline Int end_of(const Word* row, Int words) noexcept nogil:
    while words and not row[words - 1]:
        words -= 1
    return 64 * words - leading_zeros(row[words - 1]) if words else 0

# Keep the members from low, and below high.
cdef inline void restrict(Word* row, Int words, Int low, Int high) noexcept nogil:
    cdef Int i
    for i in range(words):
        if 64 * i + 64 <= low or 64 * i >= high:
            row[i] = 0
        elif 64 * i < low or 64 * i + 64 > high:
            row[i] &= ~(<Word>0) << max(low - 64 * i, 0) & ~(<Word>0) >> max(64 * i + 64 - high, 0)

cdef inline bint is_ready(Engine engine, Int v) noexcept nogil:
    return engine.twin[v] < 0 or engine.image[engine.twin[v]] >= 0

# Whether the matches can be counted without placing v and those that are left.
cdef inline bint ends_count(Engine engine, Int v, Long left) noexcept nogil:
    return not engine.batch and left == engine.need[v] and (left == 1 or not engine.induced)
