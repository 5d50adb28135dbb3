# Sets of up to 128 vertices as one number.

from exactgraph.base._native cimport Int, Word, lowest_bit, popcount

cdef extern from *:
    ctypedef unsigned long long Set "unsigned __int128"

cdef inline Set only(Int v) noexcept nogil:
    return <Set>1 << v

cdef inline Int first_of(Set members) noexcept nogil:
    return lowest_bit(<Word>members) if <Word>members else 64 + lowest_bit(<Word>(members >> 64))

cdef inline Int count_of(Set members) noexcept nogil:
    return popcount(<Word>members) + popcount(<Word>(members >> 64))
