; The start of this search, added to the length of what is sought, does not fit the 32 bits of WebAssembly.
(set-info :status unsat)
(declare-const text String)
(assert (= text "abcabc"))
(assert (distinct (str.indexof text "ab" 4294967295) (- 1)))
