// What the readers of Z3 and cvc5, and SMT-LIB 2.7, take beyond SMT-LIB 2.6. The manual's tables are made from these lists.

export const DECLARATIONS = `(declare-const p Bool) (declare-const q Bool) (declare-const n Int) (declare-const r Real)
  (declare-const b (_ BitVec 4)) (declare-const s String) (declare-fun f (Int) Int) (declare-const a (Array Int Int))
  (declare-const A (Array Int Bool))
  (define-fun xs () (Seq Int) (seq.++ (seq.unit 1) (seq.unit 2) (seq.unit 3)))`;

/** The form, whose it is, and a formula with it that is always true. */
export const TERMS = [
  ['`if`', 'Z3', '(= (if p 1 2) (ite p 1 2))'],
  ['`implies`, `iff`, `&&`, `equals`, `~`', 'Z3', '(iff (implies (&& p q) p) (equals (~ n) (- n)))'],
  ['A formula as a number', 'Z3', '(and (= (+ p q true) (+ (ite p 1 0) (ite q 1 0) 1)) (<= p 1) (= (* 2 true) 2))'],
  ['A real as an integer, rounded down', 'Z3', '(and (= (mod 7.5 2.0) 1) (= (div r 1) (to_int r)) (= (f 1.5) (f 1)))'],
  ['An integer as a real', 'Z3', '(= (+ 1 0.5) 1.5)'],
  ['`rem`', 'Z3', '(and (= (rem 7 2) 1) (= (rem 7 (- 2)) (- 1)) (= (rem (- 7) 2) 1))'],
  ['`^`', 'Z3', '(and (= (^ 2 3) 8) (= (^ 4.0 0.5) 2.0) (=> (= n 3) (= (^ 2 n) 8)))'],
  ['`**`', 'SMT-LIB 2.7', '(and (= (** 2 10) 1024) (= (** 0 0) 1) (= (** 2 (- 1)) 0) (=> (= n 3) (= (** 2 n) 8)))'],
  ['`sqrt`', 'cvc5', '(= (sqrt 9.0) 3.0)'],
  ['`int.pow2`, `int.log2`', 'cvc5', '(and (= (int.pow2 5) 32) (= (int.pow2 (- 1)) 0) (= (int.log2 33) 5))'],
  ['`iand`', 'cvc5', '(= ((_ iand 4) 28 10) 8)'],
  [
    '`div_total`, `mod_total`, `/_total`',
    'cvc5',
    '(and (= (div_total n 0) 0) (= (mod_total n 0) n) (= (/_total r 0.0) 0.0) (= (div_total 7 2) 3))',
  ],
  ['`bv2nat`, `bv2int`, `int2bv`', 'Z3', '(and (= (bv2int #xf) (bv2nat #xf) 15) (= ((_ int2bv 4) 17) #x1))'],
  ['`bvredor`, `bvredand`', 'Z3', '(and (= (bvredor #x2) #b1) (= (bvredand #x7) #b0))'],
  [
    '`ext_rotate_left`, `ext_rotate_right`',
    'Z3',
    '(and (= (ext_rotate_left #x9 #x5) #x3) (= (ext_rotate_right #x9 #x1) #xc))',
  ],
  [
    '`bvumul_noovfl`, `bvsmul_noovfl`, `bvsmul_noudfl`',
    'Z3',
    '(and (bvumul_noovfl #x3 #x5) (not (bvsmul_noovfl #x3 #x5)) (bvsmul_noudfl #xe #x4))',
  ],
  ['`bvudiv_i` and its kin', 'Z3', '(= (bvudiv_i #x7 #x2) #x3)'],
  ['`bit0`, `bit1`, `bit2bool`, `mkbv`', 'Z3', '(and (= (concat bit1 bit0) (mkbv false true)) ((_ bit2bool 1) #x2))'],
  ['`bvite`', 'cvc5', '(= (bvite #b1 b #x0) b)'],
  ['`at-most`, `at-least`, `pble`, `pbge`, `pbeq`', 'Z3', '(= ((_ at-most 1) p q) ((_ pble 3 2 2) p q))'],
  ['`fp.to_ieee_bv`', 'Z3', '(= (fp.to_ieee_bv ((_ to_fp 8 24) RNE 1.0)) #x3f800000)'],
  [
    '`to_fp_bv`, `to_fp_real` and their kin',
    'cvc5',
    '(= ((_ to_fp_bv 8 24) #x3f800000) ((_ to_fp_real 8 24) RNE 1.0))',
  ],
  ['`(_ map f)`', 'Z3', '(= (select ((_ map f) a) n) (f (select a n)))'],
  ['`(_ as-array f)`', 'Z3', '(= (select (_ as-array f) n) (f n))'],
  ['An array as a function', 'Z3', '(= (a n) (select a n))'],
  ['`@` and the sort `->`', 'SMT-LIB 2.7', '(forall ((g (-> Int Int))) (=> (= g a) (= (@ g 1) (select a 1))))'],
  ['`eqrange`', 'cvc5', '(eqrange a (store a 5 0) 1 4)'],
  ['`complement`', 'Z3', '(distinct (select (complement A) n) (select A n))'],
  [
    '`set.member`, `set.insert`, `set.singleton`, `set.union`, `set.inter`, `set.minus`, `set.subset`, `set.empty`, `set.is_empty`',
    'cvc5',
    `(and (set.member 1 (set.union (set.singleton 1) A)) (set.subset (set.inter A (set.insert 2 A)) A)
      (set.is_empty (set.minus A A)) (not (set.member n (as set.empty (Set Int)))))`,
  ],
  [
    '`str.update`, `seq.update`',
    'cvc5',
    '(and (= (str.update "abcd" 2 "xyz") "abxy") (= (str.update s (- 1) "x") s) (= (seq.nth (seq.update xs 1 (seq.unit 9)) 1) 9))',
  ],
  ['`str.rev`, `seq.rev`', 'cvc5', '(and (= (str.rev "abc") "cba") (= (seq.nth (seq.rev xs) 0) 3))'],
  ['`str.to_lower`, `str.to_upper`', 'cvc5', '(and (= (str.to_lower "A[z") "a[z") (= (str.to_upper "a{Z") "A{Z"))'],
  ['`str.from_ubv`, `str.from_sbv`', 'Z3', '(and (= (str.from_ubv #xe) "14") (= (str.from_sbv #xe) "-2"))'],
  ['`seq.last_indexof`', 'Z3', '(and (= (seq.last_indexof "abab" "ab") 2) (= (seq.last_indexof "a" "b") (- 1)))'],
  [
    '`seq.foldl`, `seq.foldli`',
    'Z3',
    `(and (= (seq.foldl (lambda ((t Int) (x Int)) (+ (* 10 t) x)) 0 xs) 123)
      (= (seq.foldli (lambda ((i Int) (t Int) (x Int)) (+ t (* i x))) 1 0 xs) 14))`,
  ],
  [
    '`seq.map`, `seq.mapi`',
    'Z3',
    `(and (= (seq.nth (seq.map (lambda ((x Int)) (+ x n)) xs) 2) (+ n 3))
      (= (seq.nth (seq.mapi (lambda ((i Int) (x Int)) (* i x)) 5 xs) 1) 12))`,
  ],
  [
    '`str.in.re`, `str.to.int` and the other names of SMT-LIB 2.5',
    'Z3',
    '(and (str.in.re s (str.to.re s)) (= (str.to.int "7") 7))',
  ],
  ['The sort `List`', 'Z3', '(forall ((l (List Int))) (and (= (head (insert n l)) n) (distinct (insert n l) nil)))'],
  ['The sort `Tuple`', 'cvc5', '(= ((_ tuple.select 1) ((_ tuple.update 0) (tuple 1 p) 2)) p)'],
  [
    '`partial-order`, `linear-order`, `tree-order`, `piecewise-linear-order`',
    'Z3',
    '(and ((_ partial-order 0) n n) (or ((_ linear-order 1) 1 2) ((_ linear-order 1) 2 1)))',
  ],
];

/** The form, whose it is, a script with it, and the responses. */
export const COMMANDS = [
  ['`(check-sat a b)`', 'Z3', '(assert (not (and p q))) (check-sat p q) (check-sat p)', ['unsat', 'sat']],
  ['`check-sat-using`', 'Z3', '(assert (> n n)) (check-sat-using (then simplify smt))', ['unsat']],
  [
    'Assumptions in `get-unsat-core`',
    'Z3',
    '(set-option :produce-unsat-cores true) (assert (not p)) (check-sat-assuming (p)) (get-unsat-core)',
    ['unsat', '(p)'],
  ],
  ['`assert-not`', 'Z3', '(assert-not (>= (* n n) 0)) (check-sat)', ['unsat']],
  ['`eval`', 'Z3', '(assert (= n 2)) (check-sat) (eval (+ n 1))', ['sat', '3']],
  ['`simplify`, `display`', 'Z3', '(simplify (+ 1 2)) (display (f n))', ['3', '(f n)']],
  [
    'A regular expression that an equation names',
    'Z3',
    '(declare-const e RegLan) (assert (= e (re.+ (str.to_re "ab")))) (assert (str.in_re s e)) (check-sat (= (str.len s) 3)) (check-sat)',
    ['unsat', 'sat'],
  ],
  [
    '`declare-rel`, `declare-var`, `rule`, `query`',
    'Z3',
    `(declare-rel even (Int)) (declare-rel odd ()) (declare-rel ten ()) (declare-var k Int) (rule (even 0))
      (rule (=> (even k) (even (+ k 2)))) (rule (=> (and (even k) (< k 0)) odd)) (rule (=> (even 10) ten)) (query odd) (query ten)`,
    ['unsat', 'sat'],
  ],
  [
    '`declare-tactic`, `set-simplifier`, `set-initial-value` and other hints, which have no effect',
    'Z3',
    '(declare-tactic own (then simplify smt)) (set-simplifier solve-eqs) (set-initial-value n 3) (check-sat)',
    ['sat'],
  ],
  [
    '`block-model-values`',
    'cvc5',
    '(assert (and p (= q q))) (check-sat) (block-model-values (p)) (check-sat)',
    ['sat', 'unsat'],
  ],
];

const asserting = (formula) => `(assert ${formula})`;

/** What is refused, whose it is, and a script for each name. */
export const REFUSED = [
  [
    'Transcendental functions: `sin`, `exp`, `arctan` and their kin',
    'Z3, cvc5',
    ['(> (sin r) 0)', '(> (exp r) 0)', '(> (arctan r) 0)', '(> (cosh r) 0)'].map(asserting),
  ],
  ['Characters: `char.<=` and its kin', 'Z3', ['(char.is_digit (char.from_bv b))'].map(asserting)],
  ['`default` and `choice` of arrays', 'Z3', ['(= (default a) 0)', '(= (choice A) 0)'].map(asserting)],
  ['`transitive-closure`', 'Z3', ['((_ transitive-closure f) 1 2)'].map(asserting)],
  [
    '`str.indexof_re`, `re.reverse`',
    'Z3, cvc5',
    ['(= (str.indexof_re s re.all 0) 0)', '(str.in_re s (re.reverse re.all))'].map(asserting),
  ],
  [
    '`set.card`, `set.complement`, `set.choose`, `set.map`',
    'cvc5',
    ['(= (set.card A) 0)', '(= (set.complement A) A)', '(= (set.choose A) 0)', '(= (set.map f A) A)'].map(asserting),
  ],
  [
    'Bags, relations, tables, finite fields and nullable sorts',
    'cvc5',
    [
      '(declare-const x (Bag Int))',
      '(declare-const x (Relation Int))',
      '(declare-const x (Table Int))',
      '(declare-const x (_ FiniteField 5))',
      '(declare-const x (Nullable Int))',
    ],
  ],
  ['Separation logic', 'cvc5', ['(declare-heap (Int Int))']],
  ['`declare-codatatypes`', 'cvc5', ['(declare-codatatypes ((S 0)) (((more (rest S)))))']],
  ['`declare-sort-parameter`', 'SMT-LIB 2.7', ['(declare-sort-parameter T)']],
  ['Synthesis and oracles', 'cvc5', ['(synth-fun g () Int)', '(declare-oracle-fun g () Int)']],
  [
    '`apply`, `get-consequences`, `get-abduct`, `get-qe`, `get-difficulty`, `get-learned-literals`, `get-timeout-core`',
    'Z3, cvc5',
    [
      '(apply simplify)',
      '(get-consequences (p) (q))',
      '(get-abduct x p)',
      '(get-qe p)',
      '(get-difficulty)',
      '(get-learned-literals)',
      '(get-timeout-core)',
    ],
  ],
];
