; Strings and regular expressions
; Can a path that passes this filter still leave its folder?

(declare-const path String)

(assert (str.in_re path (re.++ (str.to_re "/files/")
  (re.+ (re.union (re.range "a" "z")
    (str.to_re ".") (str.to_re "/"))))))
(assert (str.contains path "/../"))
(assert (<= (str.len path) 12))
(check-sat)
