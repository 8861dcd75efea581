; Two literals differ only inside their elements.
(set-info :status unsat)
(declare-const rows (Seq (Seq (Seq Bool))))
(assert (= (seq.len rows) 1))
(assert (seq.prefixof rows (seq.unit (seq.unit (seq.unit true)))))
(assert (seq.prefixof rows (seq.unit (seq.unit (seq.unit false)))))
