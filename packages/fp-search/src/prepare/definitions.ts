import { Bool, literal, type Term } from '@anysmt/smt-core';
import { auxiliary, build, subterms } from '@anysmt/smt-core/backend';
import { type Definition, type Problem, Substitution } from './problem.js';

/** An assertion read as `constant = meaning`. */
interface Equation {
  constant: Term;
  meaning: Term;
  assertion: Term;
}

function equationsOf(assertion: Term, upToZeroSign: boolean): Equation[] {
  const holds = assertion.op !== 'not';
  const atom = holds ? assertion : assertion.args[0];
  if (atom.op === 'const') return [{ constant: atom, meaning: literal(Bool, holds), assertion }];
  const equates = atom.op === 'xor' || (holds && (atom.op === '=' || (upToZeroSign && atom.op === 'fp.eq')));
  if (!equates) return [];
  const sides = [atom.args, atom.args.toReversed()].filter(([side]) => side.op === 'const');
  return sides.map(([constant, other]) => ({
    constant,
    meaning: atom.op === 'xor' && holds ? build('not', [other]) : other,
    assertion,
  }));
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** At most one equation for each constant, in an order in which no meaning uses a constant that is defined later. */
function acyclic(equations: Equation[]): Equation[] {
  const definable = new Set(equations.map(({ constant }) => constant));
  const byMeaning = new Map<Term, Equation[]>();
  for (const equation of equations) append(byMeaning, equation.meaning, equation);
  const [users, waiting, settled] = [new Map<Term, Term[]>(), new Map<Term, number>(), new Set<Term>()];
  const [chosen, ready]: [Equation[], Term[]] = [[], []];
  const settle = (term: Term) => settled.has(term) || (settled.add(term) && ready.push(term));
  function spread(): void {
    for (let term = ready.pop(); term; term = ready.pop()) {
      for (const equation of byMeaning.get(term) ?? []) {
        if (!settled.has(equation.constant)) chosen.push(equation);
        settle(equation.constant);
      }
      for (const user of users.get(term) ?? []) {
        const left = (waiting.get(user) as number) - 1;
        waiting.set(user, left);
        if (left === 0) settle(user);
      }
    }
  }
  for (const term of subterms([...byMeaning.keys()])) {
    waiting.set(term, term.args.length);
    for (const arg of term.args) append(users, arg, term);
    if (term.args.length === 0 && !definable.has(term)) settle(term);
  }
  spread();
  // What is left lies on cycles or behind them. Leave one constant free at a time, at best one that only has aliases.
  const computed = new Set(equations.flatMap(({ constant, meaning }) => (meaning.op === 'const' ? [] : constant)));
  for (const constant of [...definable].filter((each) => !computed.has(each)).concat([...computed])) {
    settle(constant);
    spread();
  }
  return chosen;
}

/**
 * Replaces constants by the terms that assertions equate them to. `fp.eq` leaves the sign of a zero open,
 * so with `upToZeroSign` a new Boolean chooses it. False if there was nothing to replace.
 */
export function eliminateDefinitions(problem: Problem, upToZeroSign: boolean): boolean {
  const substitution = new Substitution();
  const used = new Set<Term>();
  const equations = acyclic(problem.assertions.flatMap((assertion) => equationsOf(assertion, upToZeroSign)));
  const conditions: Term[] = [];
  const definitions = equations.map(({ constant, meaning, assertion }): Definition => {
    const value = substitution.apply(meaning);
    let replacement = value;
    if (assertion.op === 'fp.eq') {
      const flips = build('and', [auxiliary('flips', Bool, constant), build('fp.isZero', [value])]);
      replacement = build('ite', [flips, build('fp.neg', [value]), value]);
      if (replacement.op === 'ite' && replacement.args[2] === value) problem.zeroChoices.add(replacement);
      conditions.push(build('not', [build('fp.isNaN', [value])]));
    }
    used.add(assertion);
    substitution.set(constant, replacement);
    return [constant, replacement];
  });
  problem.assertions = problem.assertions.filter((assertion) => !used.has(assertion)).concat(conditions);
  problem.eliminate(definitions);
  return definitions.length > 0;
}
