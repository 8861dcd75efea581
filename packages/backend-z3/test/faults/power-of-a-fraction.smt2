; x is 1/9, and n is 3.
(set-info :status sat)
(declare-const x Real)
(declare-const n Int)
(assert (<= (/ 1 9) x (/ 1 9)))
(assert (<= 2 n 5))
(assert (= (^ x n) (/ 1 729)))
(check-sat)
