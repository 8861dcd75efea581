import type { Trail } from '@anysmt/smt-core/internal';
import { builtIn } from '../read/functions.js';
import { builtInConstants } from '../read/literals.js';
import { builtInSorts } from '../read/sorts.js';
import { spellSymbol } from './spelling.js';

/** Z3 takes these for its own even between bars. It does not let a script declare the functions. */
const Z3_KEYWORDS = /^(?:_|as)$/;
const Z3_FUNCTIONS = /^(?:!|exists|forall|lambda|let|match|root-obj|case-def|choice|a?(?:sin|cos|tan)h?|char\..*)$/;
const Z3_SORTS = /^(?:List|FiniteSet|Proof|StringSequence|Unicode|BitVec|FloatingPoint|bv|bool)$/;

const isBuiltIn = (name: string, isFunction: boolean) =>
  builtInConstants.has(name) ||
  builtIn(name) !== undefined ||
  Z3_KEYWORDS.test(name) ||
  (isFunction && Z3_FUNCTIONS.test(name));

/** NUL ends a name for solvers written in C, and UTF-8 has one replacement for all lone surrogates. */
const UNWRITABLE = /[|\0\p{Cs}]/gu;
/** What the standard forbids or keeps for solvers. */
const IRREGULAR = /\\|^[.@]/g;

/** Hands out names, each to one owner at a time. */
export class Names {
  readonly #taken = new Set<string>();
  #serial = 0;

  /** `reserved` names go only to those who ask for exactly them. */
  constructor(
    private readonly scopes: Trail,
    private readonly reserved: ReadonlySet<string>,
  ) {}

  /** The wanted name if it is free and legal, or else one like it. It is free again when the scope closes. */
  claim(wanted: string, isFunction = false): string {
    // A constant may share its name with a theory's function, since the reader tells them apart by their operands.
    const isKept = this.reserved.has(wanted) && !builtInConstants.has(wanted) && !(isFunction && builtIn(wanted));
    const isLegal =
      wanted.search(UNWRITABLE) < 0 && (isKept || (wanted.search(IRREGULAR) < 0 && !isBuiltIn(wanted, isFunction)));
    if (!isLegal || this.#taken.has(wanted)) return this.invent(wanted);
    return this.#take(wanted);
  }

  /** As `claim`, for a sort. */
  claimSort(wanted: string): string {
    const isTaken = builtInSorts.has(wanted) || Z3_SORTS.test(wanted) || this.reserved.has(wanted);
    return isTaken ? this.invent(wanted) : this.claim(wanted);
  }

  /** As `claim`, for a constructor or a selector. */
  claimMember(wanted: string): string {
    return this.reserved.has(wanted) ? this.invent(wanted) : this.claim(wanted, true);
  }

  /** A new name that starts like the hint. */
  invent(hint: string): string {
    // The function for an open result is named after its operator, and must not look like floating point.
    const stem = hint.replace(/^fp\./, '').replace(UNWRITABLE, '_').replace(IRREGULAR, '_');
    for (;;) {
      const name = `${stem}!${++this.#serial}`;
      if (!this.#taken.has(name) && !this.reserved.has(name)) return this.#take(name);
    }
  }

  #take(name: string): string {
    this.scopes.add(this.#taken, name);
    return spellSymbol(name);
  }
}
