// `anysmt lower`: prints a script with the same commands and answers, and no floats. Constants without floats and named assertions keep
// their names. Definitions are expanded, shared terms are defined once, and the logic is chosen anew. Unspecified results become
// uninterpreted functions, and conversions from and to unknown reals keep their reals.
import { loweringWith, Outlines } from '@anysmt/fp2bv/internal';
import { AnysmtError, type Term, UnsupportedError } from '@anysmt/smt-core';
import { uses } from '@anysmt/smt-core/backend';
import { type Command, logicOf, Printer, readScript, ScriptError, spellSymbol } from '@anysmt/smtlib';
import { defineFunction } from '@anysmt/smtlib/internal';

/** A command, with its terms lowered and the constraints that these bring. */
interface Step {
  readonly command: Command;
  readonly terms: readonly Term[];
  readonly constraints: readonly Term[];
}

const startsAfresh = ({ kind }: Command) => kind === 'reset' || kind === 'reset-assertions';
const changesAssertions = (command: Command) =>
  startsAfresh(command) || ['assert', 'push', 'pop', 'check-sat'].includes(command.kind);

function termsOf(command: Command): readonly Term[] {
  if (command.kind === 'assert') return [command.term];
  // A constant that holds floats is replaced by another, which is declared where it is used.
  if (command.kind === 'declare') return uses(command.term, 'floats') ? [] : [command.term];
  if (command.kind === 'check-sat') return command.assumptions.map(({ term }) => term);
  if (command.kind !== 'get-value') return [];
  return command.terms.map(({ term, text }) => {
    if (term) return term;
    throw new UnsupportedError(`the value of the defined function ${text} cannot be lowered; apply it to operands`);
  });
}

async function lowerCommands(source: Uint8Array, file: string, outlines: Outlines): Promise<Step[]> {
  let lowering = loweringWith(outlines);
  const steps: Step[] = [];
  for (const command of readScript(source, { file, hints: true })) {
    try {
      if (startsAfresh(command)) lowering = loweringWith(outlines);
      if (command.kind === 'push') for (let i = 0; i < command.count; i++) lowering.push();
      if (command.kind === 'pop') lowering.pop(command.count);
      // An unsat core may leave a named assertion out, so no circuit relies on one.
      const isGiven = command.kind === 'assert' && command.names.length === 0;
      const lowered = isGiven
        ? [await lowering.lowerAsserted(command.term)]
        : termsOf(command).map((term) => lowering.lower(term));
      steps.push({
        command,
        terms: lowered.map(({ term }) => term),
        constraints: lowered.flatMap((one) => one.constraints),
      });
    } catch (error) {
      throw error instanceof AnysmtError ? new ScriptError(error.message, command, file, { cause: error }) : error;
    }
  }
  return steps;
}

/** The text of a command whose terms are spelt `texts`, or nothing for one that the printer makes needless. */
function spell(command: Command, texts: readonly string[]): string | undefined {
  switch (command.kind) {
    case 'assert': {
      const names = command.names.map((name) => ` :named ${spellSymbol(name)}`).join('');
      return `(assert ${names ? `(! ${texts[0]}${names})` : texts[0]})`;
    }
    case 'check-sat':
      return texts.length > 0 ? `(check-sat-assuming (${texts.join(' ')}))` : '(check-sat)';
    case 'get-value':
      return command.bare ? `(eval ${texts[0]})` : `(get-value (${texts.join(' ')}))`;
    case 'set-option':
      return /^:global-decl(?:aration)?s$/.test(command.keyword)
        ? undefined
        : `(set-option ${command.keyword} ${command.value})`;
    case 'get-option':
    case 'get-info':
      return `(${command.kind} ${command.keyword})`;
    case 'echo':
      return `(echo "${command.text.replaceAll('"', '""')}")`;
    case 'declare':
    case 'define':
    case 'set-logic':
    case 'set-info':
      return undefined;
    default:
      return `(${command.kind})`;
  }
}

function namesOf({ command }: Step): readonly string[] {
  if (command.kind === 'declare') return [command.term.name as string];
  return command.kind === 'assert' ? command.names : [];
}

/** Prints steps. What a `get-value` needs goes before its check, since a later assertion would end the model. */
function printSteps(printer: Printer, steps: readonly Step[]): void {
  for (const { constraints } of steps) if (constraints.length > 0) printer.assert(constraints);
  const lines = steps.map(({ command, terms }) => spell(command, printer.terms(terms)));
  for (const line of lines) if (line !== undefined) printer.command(line);
}

/** A script with the same answers and no floating point, in pieces. All of it is read before the first is given. */
export async function* lowerScript(source: Uint8Array, file: string): AsyncGenerator<string> {
  const outlines = new Outlines();
  const steps = await lowerCommands(source, file, outlines);
  const logic = logicOf(steps.flatMap(({ terms, constraints }) => [...terms, ...constraints]));
  const reserve = steps.flatMap(namesOf);
  let printer = new Printer({ reserve });
  let hasLogic = false;
  let undefinedFunctions = outlines.definitions;
  for (let start = 0, end = 1; start < steps.length; start = end++) {
    const { command } = steps[start];
    if (!hasLogic && !['set-option', 'set-info', 'set-logic'].includes(command.kind)) {
      printer.command(`(set-logic ${logic})`);
      hasLogic = true;
    }
    if (hasLogic) for (const definition of undefinedFunctions.splice(0)) defineFunction(printer, definition);
    while (command.kind === 'check-sat' && end < steps.length && !changesAssertions(steps[end].command)) end++;
    if (command.kind === 'push' || command.kind === 'pop') printer[command.kind](command.count);
    else printSteps(printer, steps.slice(start, end));
    yield printer.take();
    if (startsAfresh(command)) [printer, undefinedFunctions] = [new Printer({ reserve }), outlines.definitions];
    if (command.kind === 'reset') hasLogic = false;
  }
}
