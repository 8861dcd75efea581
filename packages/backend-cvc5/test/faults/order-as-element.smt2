; A comparison of strings is first a formula, and in a later check an element of an array.
(set-info :status unsat)
(declare-const name String)
(declare-const known (Array String Bool))
(assert (= (str.len (ite (str.<= "m" name) "" "x")) 1))
(assert (distinct (store known "" false) (store known "" (str.<= "m" name))))
