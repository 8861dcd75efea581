; The end of this slice does not fit 32 bits.
(set-info :status sat)
(declare-const text String)
(assert (= text "abcdef"))
(assert (= (str.substr text 2 4294967295) "cdef"))
