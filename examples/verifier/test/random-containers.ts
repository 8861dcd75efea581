import type { Random } from 'fast-check';

/** A module whose `main` takes an object, a tagged union and arrays, and moves values among many aliases of its own. */
export function randomContainers(random: Random): string {
  const pick = <T>(choices: readonly T[]) => choices[random.nextInt(0, choices.length - 1)];
  const oneOf = (...makers: (() => string)[]) => pick(makers)();
  const some = (least: number, most: number, make: () => string) =>
    Array.from({ length: random.nextInt(least, most) }, make);

  const field = () => pick(['p', 'q', 'r']);
  const text = (depth: number) =>
    oneOf(
      () => 'shape.kind',
      () => `'${field()}'`,
      () => `(${test(depth - 1)} ? 'p' : 'q')`,
      () => `typeof ${number(depth - 1)}`,
    );
  const callback = (depth: number, body = number) =>
    `(n, i) => ${oneOf(
      () => `n ${pick(['+', '*', '>', '==='])} i`,
      () => `n > ${body(depth - 1)}`,
      () => `(k++, ${body(depth - 1)})`,
    )}`;

  function number(depth: number): string {
    if (depth <= 0)
      return pick([
        'x',
        'k',
        '0',
        '1',
        '2',
        '-1',
        '2.5',
        'point.p',
        'point.q',
        'level',
        'shape.size',
        'numbers[0]',
        'bytes[1]',
      ]);
    const inner = () => number(depth - 1);
    return oneOf(
      () => `(${inner()} ${pick(['+', '-', '*', '%', '&', '??', '||'])} ${inner()})`,
      () =>
        `${object(depth - 1)}${oneOf(
          () => `.${field()}`,
          () => `[${text(depth)}]`,
        )}`,
      () =>
        `${array(depth - 1)}${oneOf(
          () => `[${inner()}]`,
          () => '.length',
          () => `.at(${inner()})`,
          () => `.indexOf(${inner()})`,
        )}`,
      () => `${array(depth - 1)}.${pick(['find', 'findIndex'])}(${callback(depth)})`,
      () => `${array(depth - 1)}.reduce((sum, n) => sum - n${pick([', 0', `, ${inner()}`])})`,
      () => `${pick(['a', 'b', 'list'])}.${pick(['pop()', 'shift()', `push(${inner()})`])}`,
      () => `(${test(depth - 1)} ? ${object(depth - 1)} : ${pick(['null', 'undefined'])})?.${field()}`,
      () => `objects[${inner()} & 3]?.${field()}`,
      () => `Math.${pick(['min', 'max'])}(...${array(depth - 1)})`,
      () => `(({ p = ${inner()}, q: other }) => p - other)(${object(depth - 1)})`,
      () => pick(['count()', 'Level.High', `Level[Level[level]]`, `typed[${inner()} & 3]`]),
      () => `(${test(depth - 1)} ? ${inner()} : ${inner()})`,
    );
  }

  function test(depth: number): string {
    if (depth <= 0)
      return pick([
        'x > 0',
        'k < 1',
        "shape.kind === 'p'",
        'level === Level.Low',
        'numbers.length > 1',
        'point.q === undefined',
      ]);
    return oneOf(
      () => `${number(depth - 1)} ${pick(['<', '===', '==', '!=='])} ${number(depth - 1)}`,
      () => `${text(depth)} ${pick(['===', '!='])} ${text(depth)}`,
      () => pick(['one === alias', 'a === list', 'objects[0] === two', 'objects.includes(alias)']),
      () => `${text(depth)} in ${object(depth - 1)}`,
      () =>
        `${array(depth - 1)}.${oneOf(
          () => `${pick(['every', 'some'])}(${callback(depth)})`,
          () => `includes(${number(depth - 1)})`,
        )}`,
    );
  }

  function object(depth: number): string {
    if (depth <= 0) return pick(['one', 'two', 'alias', 'point', 'holder.inner']);
    const part = () =>
      oneOf(
        () => `${field()}: ${number(depth - 1)}`,
        () => `...${object(depth - 1)}`,
        () => `[${text(depth)}]: k`,
        () => `...(${test(depth - 1)} && two)`,
      );
    return oneOf(
      () => object(0),
      () => `({ ${some(0, 3, part)} })`,
      () => `(${test(depth - 1)} ? ${object(depth - 1)} : ${object(depth - 1)})`,
    );
  }

  function array(depth: number): string {
    if (depth <= 0) return pick(['a', 'b', 'list', 'numbers', 'holder.items', 'bytes']);
    const inner = () => array(depth - 1);
    return oneOf(
      () => array(0),
      () =>
        `[${some(0, 2, () =>
          oneOf(
            () => number(depth - 1),
            () => `...${array(0)}`,
          ),
        )}]`,
      () => `${inner()}.${pick(['map', 'filter'])}(${callback(depth)})`,
      () => `${inner()}.slice(${some(0, 2, () => number(depth - 1))})`,
      () => `Array.from(${oneOf(inner, () => `{ length: ${number(depth - 1)} & 3 }`)}, ${callback(depth)})`,
      () => `new ${pick(['Int8Array', 'Uint8ClampedArray', 'Float32Array'])}(${inner()})`,
      () => `(${test(depth - 1)} ? ${inner()} : ${inner()})`,
    );
  }

  function statement(depth: number): string {
    const own = () => pick(['one', 'two', 'alias', 'holder.inner']);
    const place = () =>
      oneOf(
        () => 'k',
        () => `${own()}.${field()}`,
        () => `${own()}[${text(1)}]`,
        () => `typed[${number(1)} & 7]`,
      );
    const simple = [
      () => `${place()} ${pick(['=', '=', '+=', '??='])} ${number(2)};`,
      () =>
        `${pick(['alias', 'holder.inner', 'objects[k & 1]'])} = ${test(1)} ? ${own()} : ${pick([own(), `{ ...${object(1)} }`])};`,
      () =>
        `${pick(['list', 'holder.items'])} = ${test(1)} ? ${pick(['a', 'b', 'list'])} : ${pick(['b', `[...${array(1)}]`])};`,
      () =>
        `${pick(['a', 'list', 'holder.items'])}.${pick([`push(${number(1)})`, 'reverse()', `fill(${some(1, 3, () => number(0))})`])};`,
      () => `if (list.length > 0) list[${pick(['0', 'list.length', 'list.length - 1'])}] = ${number(1)};`,
      () => `[${place()}, , ${place()} = ${number(0)}, ...b] = ${array(1)};`,
      () => `({ ${field()}: ${place()}, ...two } = ${object(1)});`,
      () => `objects.push(${own()});`,
      () =>
        `log.push(${oneOf(
          () => number(3),
          () => test(2),
          () => `[...${array(2)}]`,
          () => `{ ...${object(2)} }`,
        )});`,
      () => `if (${test(1)}) ${pick(['return log', "throw new Error('no')", `assert(${test(1)})`])};`,
    ];
    if (depth <= 0) return oneOf(...simple);
    const block = () => some(1, 2, () => statement(depth - 1)).join('\n');
    const clause = (head: string) => `${head}:\n${block()}${pick(['', '\nbreak;'])}`;
    return oneOf(
      ...simple,
      () => `if (${test(2)}) {\n${block()}\n} else {\n${block()}\n}`,
      () =>
        `switch (${pick(['shape.kind', text(1)])}) {\n${["case 'p'", 'default', "case 'q'"].map(clause).join('\n')}\n}`,
      () => `for (const each of objects.slice(0, 2)) {\neach.${field()} = k++;\n${block()}\n}`,
      () => `numbers.forEach((n) => {\nk = n;\n${statement(0)}\n});`,
    );
  }

  return `import assert from 'node:assert';
enum Level { Low, Middle = 2, High }
interface Point { p: number; q?: number }
type Shape = { kind: 'p'; size: number } | { kind: 'q'; size: number | null } | { kind: 'r' };
export function main(x: number, point: Point, shape: Shape, level: Level, numbers: number[], bytes: Uint8Array) {
let k = 0, one = { p: x }, two = { q: 1, r: 2 }, alias = one, a = [x, 1], b = [], list = a;
const holder = { inner: two, items: b }, objects = [one, two], typed = new Int16Array(4), log = [];
const count = ((n) => () => n++)(0);
${some(2, 5, () => statement(1)).join('\n')}
return [k, one, two, alias, a, b, list, holder, objects, typed, log];
}`;
}
