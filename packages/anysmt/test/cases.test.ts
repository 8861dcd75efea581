import { readScript } from '@anysmt/smtlib';
import { describe, expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { createBackend } from '../dist/index.js';
import { catalogue } from '../src/catalogue.js';
import { lowerScript } from '../src/lower-script.js';
import { cases, responses } from './scripts.js';

describe.each([...catalogue, ['auto', {}]])('the cases on %s', (name, { library }) => {
  if (library && !available(library)) return;
  it.each(cases)('$name', async ({ text, answers }) => {
    const backend = await createBackend({ backend: name, config: false });
    const isRefused = text.includes('(forall') && !backend.capabilities.theories.includes('quantifiers');
    const refusal = expect.stringMatching(/^\(error "\d+:1: \w+ does not support quantifiers/);
    expect(await responses(backend, text)).toEqual(isRefused ? [refusal] : answers);
  });
});

describe('the cases, lowered', () => {
  // Z3 cannot decide the whole circuit of a Float64 remainder. Solving narrows it by the asserted bounds; lowering does not.
  it.each(cases.filter(({ name }) => name !== 'rem-across-the-range.smt2'))(
    '$name',
    async ({ name, text, answers }) => {
      const lowered = [...lowerScript(Buffer.from(text), name)].join('');
      expect(lowered).not.toMatch(/Float|RoundingMode|\(fp[ .]|to_fp/);
      expect([...readScript(lowered)][0].kind).toBe('set-logic');
      expect(await responses(await createBackend({ backend: 'z3', fp: 'native', config: false }), lowered)).toEqual(
        answers,
      );
    },
  );
});
