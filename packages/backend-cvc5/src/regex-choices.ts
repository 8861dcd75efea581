import type { Term } from '@anysmt/smt-core';
import { make, remake, replace, subterms } from '@anysmt/smt-core/backend';
import type { DriverTraits } from '@anysmt/solver-host/browser';

const isChoice = ({ op, sort }: Term) => op === 'ite' && sort.kind === 'RegLan';

function withChoicesOutside(term: Term): Term {
  const regexes = term.args.filter(({ sort }) => sort.kind === 'RegLan');
  const choice = subterms(regexes).findLast(isChoice);
  if (!choice) return term;
  const [condition, ...branches] = choice.args;
  return make('ite', [condition, ...branches.map((branch) => withChoicesOutside(replace(term, [[choice, branch]])))]);
}

/** cvc5 has no `ite` of regular expressions, so the choice is made around what uses them. */
export const regexChoices: NonNullable<DriverTraits['workarounds']>[number] = {
  name: 'choices of regular expressions',
  theory: 'strings',
  replace: (term, operands) =>
    ['str.in_re', 'str.replace_re', 'str.replace_re_all'].includes(term.op)
      ? withChoicesOutside(remake(term, operands))
      : undefined,
};
