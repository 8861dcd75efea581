; A bound on a quotient
; No double between 1 and 2 takes this quotient above 2.

(declare-const x Float64)
(define-fun num ((r Real)) Float64 ((_ to_fp 11 53) RNE r))

(assert (fp.leq (num 1.0) x (num 2.0)))
(assert (fp.gt
  (fp.div RNE
    (fp.mul RNE x (fp.mul RNE x x))
    (fp.add RNE x (num 3.0)))
  (num 2.0)))
(check-sat)
