import type * as babel from '@babel/types';
import { readMessage } from './calls.js';
import { readExpression, readPattern } from './expressions.js';
import type { JumpTarget, Names } from './names.js';
import { refuse, siteOf } from './refusal.js';
import type { Block, Definition, Expression, Parameter, Statement } from './tree.js';
import { declareTypes, inputType } from './types.js';

type FunctionNode = babel.FunctionDeclaration | babel.FunctionExpression | babel.ArrowFunctionExpression;

const inOrder = (...body: Statement[]): Block => ({ kind: 'block', variables: [], hoisted: [], body });

const variablesOf = (names: Names) => [...names.variables.values()];

const readOr = (node: babel.Node | null | undefined, value: true | undefined, parent: babel.Node, names: Names) =>
  node ? readExpression(node, names) : ({ kind: 'constant', site: siteOf(parent), value } satisfies Expression);

function declareVariables(node: babel.VariableDeclaration, names: Names): void {
  if (node.declare) refuse(node, 'declare');
  if (node.kind !== 'let' && node.kind !== 'const') refuse(node, node.kind);
  for (const { id } of node.declarations) names.declareAll(id, node.kind === 'let');
}

/** Reads statements that share the scope `names`. Their declarations hide outer names from the first line on. */
export function readBlock(nodes: readonly babel.Node[], names: Names): Block {
  declareTypes(nodes, names);
  for (const node of nodes) if (node.type === 'VariableDeclaration') declareVariables(node, names);
  const functions = nodes.filter((node) => node.type === 'FunctionDeclaration');
  const declared = functions.map(({ id }) => names.declare(id as babel.Identifier, true));
  const definitions = new Map<babel.Node, Definition>();
  const body = nodes.flatMap((node) => {
    if (node.type !== 'FunctionDeclaration') return readStatement(node, names);
    definitions.set(node, readFunction(node, names));
    return [];
  });
  const hoisted = [...definitions.values()].map((definition, i) => [declared[i], definition] as const);
  return { kind: 'block', variables: variablesOf(names), hoisted, body };
}

const withoutFallback = (node: babel.Node) => (node.type === 'AssignmentPattern' ? node.left : node);

function readParameter(node: babel.Node, names: Names): Parameter {
  const pattern = withoutFallback(node) as babel.Identifier | babel.ArrayPattern;
  if (pattern.type === 'Identifier' && pattern.name === 'this') refuse(node, 'this');
  const fallback = node.type === 'AssignmentPattern' ? readExpression(node.right, names) : undefined;
  const type = inputType(pattern.typeAnnotation, names);
  return {
    target: readPattern(pattern, names, true),
    fallback,
    type: type && (fallback || pattern.optional) ? { kind: 'optional', type } : type,
  };
}

export function readFunction(node: FunctionNode, outer: Names): Definition {
  if (node.async || node.generator) refuse(node, node.async ? 'an async function' : 'a generator');
  const own = outer.inFunction();
  const self = node.type === 'FunctionExpression' && node.id ? own.declare(node.id, false) : undefined;
  const names = own.inBlock();
  if (node.typeParameters?.type === 'TSTypeParameterDeclaration') {
    for (const { name } of node.typeParameters.params) names.types.delete(name);
  }
  for (const parameter of node.params) names.declareAll(withoutFallback(parameter), true);
  const parameters = node.params.map((parameter) => readParameter(parameter, names));
  const body =
    node.body.type === 'BlockStatement'
      ? readBlock(node.body.body, names.inBlock())
      : inOrder({ kind: 'return', value: readExpression(node.body, names) });
  return { site: siteOf(node), self, variables: [...variablesOf(own), ...variablesOf(names)], parameters, body };
}

function readLoop(node: babel.Loop, outer: Names, labels: readonly string[]): Statement {
  const [end, next] = [Symbol('break'), Symbol('continue')];
  const names = outer.inBlock({ names: labels, end, next });
  const head = node.type === 'ForStatement' ? node.init : node.type === 'ForOfStatement' ? node.left : undefined;
  if (head?.type === 'VariableDeclaration') declareVariables(head, names);
  const parts = () => ({
    site: siteOf(node),
    variables: variablesOf(names),
    body: readStatement(node.body, names),
    next,
  });
  const breakable = (body: Statement): Statement => ({ kind: 'labelled', end, body });

  if (node.type === 'ForInStatement') refuse(node, 'for…in');
  if (node.type === 'ForOfStatement') {
    if (node.await) refuse(node, 'for await');
    if (node.left.type !== 'VariableDeclaration') refuse(node, 'for…of without let or const');
    const target = readPattern(node.left.declarations[0].id, names, true);
    return breakable({ kind: 'forOf', target, array: readExpression(node.right, names), ...parts() });
  }
  let start: Statement = inOrder();
  if (head?.type === 'VariableDeclaration') start = readStatement(head, names);
  else if (head) start = { kind: 'evaluate', expression: readExpression(head, names) };
  const test = readOr(node.test, true, node, names);
  const update = node.type === 'ForStatement' && node.update ? readExpression(node.update, names) : undefined;
  return breakable({ kind: 'loop', start, test, update, testsFirst: node.type !== 'DoWhileStatement', ...parts() });
}

function readJump(node: babel.BreakStatement | babel.ContinueStatement, names: Names): Statement {
  const { label } = node;
  // The parser has checked that there is one.
  const target = names.targets.findLast((it) => (label ? it.names.includes(label.name) : it.next)) as JumpTarget;
  return { kind: 'jump', label: node.type === 'BreakStatement' ? target.end : (target.next as symbol) };
}

function readStatement(node: babel.Node, names: Names, labels: readonly string[] = []): Statement {
  switch (node.type) {
    case 'EmptyStatement':
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return inOrder();
    case 'BlockStatement':
      return readBlock(node.body, names.inBlock());
    case 'ExpressionStatement':
      return { kind: 'evaluate', expression: readExpression(node.expression, names) };
    case 'VariableDeclaration':
      if (node.kind === 'var') refuse(node, 'var');
      return inOrder(
        ...node.declarations.map(
          ({ id, init }): Statement => ({
            kind: 'declare',
            target: readPattern(id, names, true),
            value: readOr(init, undefined, id, names),
          }),
        ),
      );
    case 'IfStatement':
      return {
        kind: 'if',
        test: readExpression(node.test, names),
        whenTrue: readStatement(node.consequent, names),
        whenFalse: node.alternate ? readStatement(node.alternate, names) : inOrder(),
      };
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return readLoop(node, names, labels);
    case 'LabeledStatement': {
      const target = { names: [node.label.name], end: Symbol(node.label.name) };
      const body = readStatement(node.body, names.inBlock(target), [...labels, node.label.name]);
      return { kind: 'labelled', end: target.end, body };
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      return readJump(node, names);
    case 'ReturnStatement':
      return { kind: 'return', value: readOr(node.argument, undefined, node, names) };
    case 'ThrowStatement':
      return { kind: 'throw', site: siteOf(node), message: readMessage(node.argument, names) };
    default:
      return refuse(node);
  }
}
