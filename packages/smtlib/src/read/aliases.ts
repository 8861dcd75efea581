/** Other names for functions that we have. */
const aliases: Readonly<Record<string, string>> = {
  // SMT-LIB 2.5, the drafts of 2.6, and CVC4.
  'str.in.re': 'str.in_re',
  'str.in-re': 'str.in_re',
  'str.to.re': 'str.to_re',
  'str.to-re': 'str.to_re',
  'str.to.int': 'str.to_int',
  'str.to-int': 'str.to_int',
  'int.to.str': 'str.from_int',
  'str.from-int': 'str.from_int',
  'str.replaceall': 'str.replace_all',
  'str.code': 'str.to_code',
  're.complement': 're.comp',
  'seq.in.re': 'str.in_re',
  'seq.to.re': 'str.to_re',
  // SMT-LIB 2.7.
  '@': 'select',
  // Z3.
  if: 'ite',
  if_then_else: 'ite',
  implies: '=>',
  '&&': 'and',
  iff: '=',
  equals: '=',
  equiv: '=',
  '~': '-',
  to_ieee_bv: 'fp.to_ieee_bv',
  bv2nat: 'ubv_to_int',
  nat2bv: 'int_to_bv',
  int2bv: 'int_to_bv',
  'seq.fold_left': 'seq.foldl',
  'seq.fold_lefti': 'seq.foldli',
  // cvc5.
  to_fp_bv: 'to_fp',
  to_fp_fp: 'to_fp',
  to_fp_real: 'to_fp',
  to_fp_signed: 'to_fp',
  'str.update': 'seq.update',
  'str.rev': 'seq.rev',
  'set.union': 'union',
  'set.inter': 'intersection',
  'set.minus': 'setminus',
  'set.subset': 'subset',
};

/** The name that a function has here. */
export const currentName = (name: string): string => (Object.hasOwn(aliases, name) ? aliases[name] : name);
