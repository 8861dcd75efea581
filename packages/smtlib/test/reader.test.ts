import { BitVec, constant, evaluate, exceptions, Float32, literal, Real } from '@anysmt/smt-core';
import { describe, expect, it } from 'vitest';
import { decodeText, readAssertions, readScript, ScriptError } from '../dist/index.js';

const holds = (script: string) => readAssertions(script).map((formula) => evaluate(formula));

function faultOf(script: string | Uint8Array): string {
  try {
    Array.from(readScript(script));
  } catch (error) {
    if (error instanceof ScriptError) return error.message;
    throw error;
  }
  return 'no fault';
}

describe('closed formulas that are true, and whose negations are false', () => {
  it.each([
    '(and true)',
    '(and)',
    '(not (or))',
    '(or true)',
    '(=> false true false)',
    '(xor true true true)',
    '(= 1 1 1)',
    '(not (= 1 1 2))',
    '(distinct 1 2 3)',
    '(not (distinct 1 2 1))',
    '(not (< 1 3 2))',
    '(>= 3 3 2)',
    '(= (- 10 3 2) 5)',
    '(= (div 100 5 2) 10)',
    '(= (/ 1 2 2) 0.25)',
    '(= (+ 1 0.5) 1.5)',
    '(= -1.5 (- 1.5) (/ -3 2))',
    '(= (ite true 1 2.5) 1.0)',
    '(= (to_int -1.5) -2)',
    '(is_int 2)',
    '((_ divisible 3) 9)',
    '(= (bvadd #x01 #x02 #x03) (_ bv6 8))',
    '(= (concat #b1 #b0 #b11) #xB)',
    '(= (_ bv257 8) #x01)',
    '(= (bv2nat #xff) (ubv_to_int #xff) (bv2int #xff) 255)',
    '(= (sbv_to_int #xff) -1)',
    '(= ((_ int2bv 4) -1) ((_ int_to_bv 4) 31) ((_ nat2bv 4) 15) #xf)',
    '(= (ext_rotate_left #b110 #b100) (bvror #b110 #b010) #b101)',
    '(= (bvrol #b1 #b1) (bvredor #b010) (bvredand #b11) (bvnot (bvredand #b10)) #b1)',
    '(= (fp.to_ieee_bv ((_ to_fp 8 24) RNE 1)) #x3f800000)',
    '(= ((_ to_fp 8 24) RNE -1.5) ((_ to_fp 8 24) #xbfc00000) (fp #b1 #x7f (concat #b1 (_ bv0 22))))',
    '(= ((_ to_fp 8 24) RNE 1.5 3) ((_ to_fp 8 24) RNE 3 1.5) ((_ to_fp 8 24) RNE 12.0))',
    '(= ((_ to_fp 8 24) roundTowardZero 1.5 (- 1)) ((_ to_fp 8 24) RNE 0.75))',
    '(= ((_ to_fp 2 2) #b1 #b00 #b0) (_ -zero 2 2))',
    '(= ((_ to_fp 8 24) RNE -0.0) (_ +zero 8 24))',
    '(fp.lt (_ -oo 5 11) ((_ to_fp 5 11) RNE #xff) (_ +zero 5 11) ((_ to_fp_unsigned 5 11) RNE #xff))',
    '((_ fp.raises invalid) (fp.add RNE (_ +oo 8 24) (_ -oo 8 24)))',
    '(= (select (store ((as const (Array Real Real)) 1) 2 3) 4) 1.0)',
    '(let ((x 1)) (let ((x 2) (y x)) (= (+ x y) 3)))',
    '(let ((x 1)) (and (let ((x 2)) (= x 2)) (= x 1)))',
    '(let ((|let| 1) (|a b;c"| 2) (|| 3) (|a\\| 4) (-1 5)) (= (+ |let| |a b;c"| || |a\\| -1) 15))',
    '(! (as true Bool) :weight 2 :flag :pattern ((f (x)) y))',
  ])('%s', (formula) => {
    expect(holds(`(assert ${formula}) (assert (not ${formula}))`)).toEqual([true, false]);
  });
});

describe('names', () => {
  it('gives the terms that the library builds', () => {
    const x = constant('x', Float32);
    const script = '(declare-fun |x| () Float32) (assert ((_ fp.raises overflow) (fp.add RNE x x)))';
    expect(readAssertions(script)[0]).toBe(exceptions(x.add(x)).overflow);
  });

  it('expands definitions with all operands at once', () => {
    const script = `
      (define-const one Real 1)
      (define-fun minus ((x Real) (y Real)) Real (- x y))
      (define-fun flipped ((x Real) (y Real)) Real (minus y x))
      (assert (= (flipped one 3) 2))`;
    expect(holds(script)).toEqual([true]);
  });

  it('does not let a quantifier in a definition capture an operand', () => {
    const [outer] = readAssertions(`
      (define-fun differs ((a Int)) Bool (exists ((y Int)) (< a y)))
      (assert (forall ((y Int)) (differs y)))`);
    const inner = outer.args[1];
    expect(inner.args[1].args).toEqual([outer.args[0], inner.args[0]]);
    expect(inner.args[0]).not.toBe(outer.args[0]);
  });

  it('instantiates sorts with parameters', () => {
    const script = `
      (declare-sort Box 1) (declare-sort |Box<Int>|) (define-sort Table (K V) (Array K (Box V)))
      (declare-const t (Table Bool Int)) (declare-const a (Box Int)) (declare-const b |Box<Int>|)`;
    expect(faultOf(`${script} (assert (= (select t true) a))`)).toBe('no fault');
    expect(faultOf(`${script} (assert (= a b))`)).toMatch(/= expects two terms of one sort/);
  });

  it('lets a script take a name of a theory that it does not use', () => {
    const script = '(declare-const abs Real) (define-fun mod ((x Int)) Int 7) (assert (= (mod 1) (abs -7) (+ abs 7)))';
    expect(holds(script)).toEqual([true]);
  });

  it('forgets names with their scope, unless declarations are global', () => {
    const script = '(push 1) (declare-const p Bool) (pop 1) (assert p)';
    expect(faultOf(script)).toBe("1:49: unknown constant 'p'");
    expect(faultOf(`(set-option :global-declarations true) ${script} (reset-assertions) (assert p)`)).toBe('no fault');
    expect(faultOf('(declare-const p Bool) (reset-assertions) (assert p)')).toMatch(/unknown constant/);
  });

  it('reads the assertions in force at the first check', () => {
    const script = `
      (declare-const x Real) (declare-const b (_ BitVec 1))
      (assert false) (reset) (declare-const x Real) (declare-const b (_ BitVec 1))
      (assert (! (< x 1) :named small)) (push 2) (assert false) (pop 1)
      (check-sat-assuming ((= b #b1) small)) (assert false)`;
    const small = constant('x', Real).lt(1);
    expect(readAssertions(script)).toEqual([small, constant('b', BitVec(1)).eq(literal(BitVec(1), 1)), small]);
  });
});

describe('a number where a float or a bit-vector is wanted', () => {
  const declarations = `(declare-const x Float32) (declare-const d Float64) (declare-const v (_ BitVec 8))
    (declare-const a (Array (_ BitVec 4) Float16)) (declare-fun f (Int Float128) Bool)`;
  const adviceFor = (command: string) => /; (.*)/.exec(faultOf(declarations + command))?.[1];

  it('gets advice after the usual message', () => {
    expect(faultOf('(declare-const x Float32)\n(assert (fp.isNaN (fp.add RNE x 1.0)))')).toBe(
      '2:19: fp.add expects a rounding mode and two floats of one format, but got RoundingMode, (_ FloatingPoint 8 24), Real; ' +
        'write 1.0 as ((_ to_fp 8 24) RNE 1.0)',
    );
  });

  it.each([
    ['(assert (fp.isNaN (fp.fma RTZ d ? d)))', '0.1', '((_ to_fp 11 53) RNE 0.1)'],
    ['(assert (fp.leq x x ?))', '2', '((_ to_fp 8 24) RNE 2)'],
    ['(assert (fp.gt ? d))', '(- 2.5)', '((_ to_fp 11 53) RNE (- 2.5))'],
    ['(assert (= x ?))', '(/ 1 3)', '((_ to_fp 8 24) RNE (/ 1 3))'],
    ['(assert (distinct ? d))', '0.001', '((_ to_fp 11 53) RNE 0.001)'],
    ['(assert (= x (ite true ? x)))', '1.5', '((_ to_fp 8 24) RNE 1.5)'],
    ['(assert (fp.isNaN (fp.sqrt RNE ?)))', '2.0', '((_ to_fp 8 24) RNE 2.0)'],
    ['(assert (= v ((_ fp.to_ubv 8) RTZ ?)))', '2.0', '((_ to_fp 8 24) RNE 2.0)'],
    ['(assert (= a (store a #x0 ?)))', '1.0', '((_ to_fp 5 11) RNE 1.0)'],
    ['(assert (f 1 ?))', '7.25', '((_ to_fp 15 113) RNE 7.25)'],
    ['(define-const one Float64 ?)', '1.0', '((_ to_fp 11 53) RNE 1.0)'],
    ['(assert (= v (bvadd v ?)))', '1', '(_ bv1 8)'],
    ['(assert (bvult ? v))', '255', '(_ bv255 8)'],
    ['(assert (= v ?))', '(- 128)', '(bvneg (_ bv128 8))'],
    ['(assert (= v (bvshl v ?)))', '2.0', '(_ bv2 8)'],
    ['(assert (fp.isNaN (select a ?)))', '3', '(_ bv3 4)'],
    ['(define-fun g () (_ BitVec 3) ?)', '5', '(_ bv5 3)'],
  ])('in %s, %s is to be written %s, which is then read', (command, number, spelling) => {
    expect(adviceFor(command.replace('?', number))).toBe(`write ${number} as ${spelling}`);
    expect(faultOf(declarations + command.replace('?', spelling))).toBe('no fault');
  });

  it.each(['256', '(- 129)', '1.5'])('is not told that %s fits into eight bits', (number) => {
    expect(adviceFor(`(assert (= v ${number}))`)).toBe(
      'a bit-vector is written as (_ bvN 8), with a whole number N that fits in 8 bits',
    );
  });

  it('is given its rounding mode under to_fp', () => {
    expect(adviceFor('(assert (= x ((_ to_fp 8 24) 1)))')).toBe('write 1 as ((_ to_fp 8 24) RNE 1)');
  });

  it('is not repeated if it is long', () => {
    expect(adviceFor(`(assert (= x ${'9'.repeat(500)}.5))`)).toBe('write N as ((_ to_fp 8 24) RNE N)');
  });

  it.each(['(< x 1.0)', '(fp.isNaN (fp.add x 1.0))', '(fp.lt x d 1.0)', '(not 1)', '(= "a" 1)'])(
    'gets no advice in %s, which another literal would not mend',
    (formula) => {
      expect(faultOf(`${declarations} (assert ${formula})`)).toMatch(/^[^;]* but got [^;]*$/);
    },
  );
});

describe('faults name their place and cause', () => {
  it.each([
    [
      '(assert\n  (bvadd #b1 #b11))',
      '2:3: bvadd expects two bit-vectors of one width, but got (_ BitVec 1), (_ BitVec 2)',
    ],
    ['(assert 1)', '1:9: an assertion must be Bool, but got Int'],
    ['; a\r\n; b\r(assert\r\n x)', "4:2: unknown constant 'x'"],
    ['(assert (f 1))', "1:10: unknown function 'f'"],
    ['(assert (bag.card b))', "1:10: 'bag.card' is outside the supported theories"],
    ['(declare-const s Bag)', "1:18: the sort 'Bag' is outside the supported theories"],
    ['(declare-codatatypes () ())', '1:2: declare-codatatypes is outside the supported theories'],
    ['(chek-sat)', "1:2: unknown command 'chek-sat'"],
    ['\n (assert (not true)', "2:2: the input ends inside this command: a ')' is missing"],
    ['(assert true))', "1:14: expected '(' to start a command, but found ')'"],
    ['(assert true false)', "1:14: expected ')' to end the command, but found 'false'"],
    ['(assert |p)', "1:9: this quoted symbol has no closing '|'"],
    ['(echo "p)', '1:7: this string has no closing quote'],
    ['(assert (= #b2 1e3))', "1:12: '#b2' is not a valid literal"],
    ['(declare-const p Bool) (declare-const p Int)', "1:39: 'p' is already declared"],
    ['(declare-const true Bool)', "1:16: 'true' is built in, and cannot be declared again"],
    ['(assert (let ((x true) (x false)) x))', "1:25: 'x' is bound twice in one list"],
    ['(declare-fun f (Int) Int) (assert (f true))', "1:35: 'f' expects Int, but got Bool"],
    ['(define-fun f () Int 1.5)', '1:22: the body of this definition must be Int, but got Real'],
    ['(define-fun f ((x Int)) Int (f x))', "1:30: unknown function 'f'"],
    [
      '(assert (forall ((x Bool)) (! x :named n)))',
      '1:40: a named term cannot contain a variable that is bound outside it',
    ],
    ['(push 1) (pop 2)', '1:10: cannot pop 2 with 1 open scope'],
    [
      '(assert (fp.isNaN ((_ to_fp 8 24) RNE 1.0 2.0)))',
      '1:19: to_fp with three operands needs a real significand and an integer exponent, but got Real and Real',
    ],
  ])('%j', (script, message) => {
    expect(faultOf(script)).toBe(message);
  });
});

describe('encodings', () => {
  const script = '; größe €\n(declare-const |größe 𝑥| Bool)\n(assert |größe 𝑥|)\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${script}`)],
    ['UTF-16 LE', utf16(`\ufeff${script}`)],
    ['UTF-16 BE', utf16(`\ufeff${script}`).swap16()],
    ['UTF-16 LE without a mark', utf16(script)],
    ['UTF-16 BE without a mark', utf16(script).swap16()],
    ['a legacy comment', Buffer.concat([Buffer.from('; caf\xe9 \x80\n', 'latin1'), Buffer.from(script)])],
    ['CRLF', Buffer.from(script.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(script.replaceAll('\n', '\r'))],
    ['no final newline', Buffer.from(script.trim())],
  ])('%s', (_, bytes) => {
    expect(readAssertions(bytes).map((formula) => formula.name)).toEqual(['größe 𝑥']);
  });

  it('keeps names apart that differ in a legacy byte', () => {
    expect(decodeText(Buffer.from('|\xe9| |\xe8|', 'latin1'))).toBe('|é| |è|');
  });

  it('refuses UTF-32', () => {
    expect(faultOf(Uint8Array.of(0xff, 0xfe, 0, 0, 40, 0, 0, 0))).toMatch(/^1:1: the text is in UTF-32/);
  });
});

it('keeps lone surrogates distinct in UTF-16', () => {
  const script = '(declare-const |\ud800| Bool) (declare-const |\ud801| Bool) (assert |\ud800|) (assert |\ud801|)';
  expect(readAssertions(Buffer.from(script, 'utf16le')).map(({ name }) => name)).toEqual(['\ud800', '\ud801']);
});
