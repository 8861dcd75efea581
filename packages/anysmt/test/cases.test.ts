import { text as textOf } from 'node:stream/consumers';
import { readScript } from '@anysmt/smtlib';
import { describe, expect, it } from 'vitest';
import { cases, responses } from '../../smtlib/test/scripts.js';
import { available } from '../../solver-host/test/available.js';
import { createBackend } from '../dist/index.js';
import { lowerScript } from '../src/lower-script.js';
import { catalogue } from '../src/platform/catalogue.js';

// The conformance suite would let them answer `unknown`.
describe.each([...catalogue, ['auto', {}]])('the cases on %s', (name, { library }) => {
  if (library && !available(library)) return;
  it.each(cases)('$name', async ({ text, answers }) => {
    const backend = await createBackend({ backend: name, config: false });
    const isRefused = text.includes('(forall') && !backend.capabilities.theories.includes('quantifiers');
    const refusal = expect.stringMatching(/^\(error "\d+:1: [\w-]+ does not support quantifiers/);
    expect(await responses(backend, text)).toEqual(isRefused ? [refusal] : answers);
  });
});

describe('lowered', () => {
  const lower = (script: string) => textOf(lowerScript(Buffer.from(script), 'script'));
  const onZ3 = async (script: string) =>
    responses(await createBackend({ backend: 'z3', fp: 'native', config: false }), script);

  it.each(cases)('$name', async ({ text, answers }) => {
    const lowered = await lower(text);
    expect(lowered).not.toMatch(/Float|RoundingMode|\(fp[ .]|to_fp/);
    expect([...readScript(lowered)][0].kind).toBe('set-logic');
    expect(await onZ3(lowered)).toEqual(answers);
  });

  const [positive, negative] = ['(fp.gt x ((_ to_fp 5 11) RNE 1))', '(fp.isNegative (fp.add RNE x x))'];

  it('a bound ends with its scope', async () => {
    const script = `(declare-const x Float16)(push 1)(assert ${positive})(check-sat-assuming (${negative}))(pop 1)
      (assert ${negative})(check-sat)`;
    expect(await onZ3(await lower(script))).toEqual(['unsat', 'sat']);
  });

  it('a core keeps the bound that it needs', async () => {
    const script = `(set-option :produce-unsat-cores true)(declare-const x Float16)
      (assert (! ${positive} :named bound))(assert (! ${negative} :named goal))(check-sat)(get-unsat-core)`;
    expect(await onZ3(await lower(script))).toEqual(['unsat', '(bound goal)']);
  });
});
