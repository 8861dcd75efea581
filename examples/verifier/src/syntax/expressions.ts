import type { AssignmentExpression, MemberExpression, Node } from '@babel/types';
import { constants } from '../symbolic/library.js';
import { type BinaryOperator, binaryOperators, type UnaryOperator, unaryOperators } from '../symbolic/operators.js';
import { readCall } from './calls.js';
import type { Names } from './names.js';
import { refuse, siteOf } from './refusal.js';
import { readFunction } from './statements.js';
import type { Expression, Pattern, Place } from './tree.js';

/** Casts change nothing at run time. */
function withoutCasts(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return withoutCasts(node.expression);
    default:
      return node;
  }
}

function binaryOperator(node: Node, operator: string): BinaryOperator {
  return operator in binaryOperators ? (operator as BinaryOperator) : refuse(node, `the operator ${operator}`);
}

const present = (parent: Node, elements: readonly (Node | null)[]) =>
  elements.map((element) => element ?? refuse(parent, 'a hole in an array'));

function readMember(node: MemberExpression, names: Names): Expression {
  const { object, property } = node;
  const [site, array] = [siteOf(node), readExpression(object, names)];
  if (node.computed) return { kind: 'element', site, array, index: readExpression(property, names) };
  if (property.type !== 'Identifier') refuse(property);
  return property.name === 'length'
    ? { kind: 'length', site, array }
    : refuse(property, `the property ${property.name}`);
}

function readPlace(node: Node, names: Names, declares = false): Place {
  const place = readExpression(node, names);
  if (place.kind === 'element') return place;
  if (place.kind !== 'variable') refuse(node, 'an assignment to anything but a variable or an element');
  if (!declares && !place.variable.isAssignable) refuse(node, `an assignment to the constant ${place.variable.name}`);
  return place;
}

export function readPattern(node: Node, names: Names, declares: boolean): Pattern {
  if (node.type !== 'ArrayPattern') return readPlace(node, names, declares);
  const elements = present(node, node.elements).map((element) => readPattern(element, names, declares));
  return { kind: 'elements', site: siteOf(node), elements };
}

function readAssignment(node: AssignmentExpression, names: Names): Expression {
  const [site, value, operator] = [siteOf(node), readExpression(node.right, names), node.operator.slice(0, -1)];
  if (operator === '') return { kind: 'assign', site, target: readPattern(node.left, names, false), value };
  const target = readPlace(node.left, names);
  return operator === '&&' || operator === '||' || operator === '??'
    ? { kind: 'logicalAssign', site, target, operator, value }
    : { kind: 'compoundAssign', site, target, operator: binaryOperator(node, operator), value };
}

export function readExpression(written: Node, names: Names): Expression {
  const node = withoutCasts(written);
  const site = siteOf(node);
  const read = (part: Node) => readExpression(part, names);
  const readGlobal = (path: string): Expression =>
    constants.has(path) ? { kind: 'constant', site, value: constants.get(path) } : refuse(node, `${path} as a value`);

  switch (node.type) {
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return { kind: 'constant', site, value: node.value };
    case 'Identifier': {
      const variable = names.resolve(node.name);
      return typeof variable === 'string' ? readGlobal(variable) : { kind: 'variable', site, variable };
    }
    case 'MemberExpression': {
      const path = names.pathOf(node);
      return path ? readGlobal(path) : readMember(node, names);
    }
    case 'ArrayExpression':
      return { kind: 'array', site, elements: present(node, node.elements).map(read) };
    case 'UnaryExpression':
      if (!(node.operator in unaryOperators)) refuse(node, `the operator ${node.operator}`);
      return { kind: 'unary', site, operator: node.operator as UnaryOperator, operand: read(node.argument) };
    case 'BinaryExpression': {
      const operator = binaryOperator(node, node.operator);
      return { kind: 'binary', site, operator, left: read(node.left), right: read(node.right) };
    }
    case 'LogicalExpression':
      return { kind: 'logical', site, operator: node.operator, left: read(node.left), right: read(node.right) };
    case 'ConditionalExpression': {
      const [test, whenTrue, whenFalse] = [node.test, node.consequent, node.alternate].map(read);
      return { kind: 'conditional', site, test, whenTrue, whenFalse };
    }
    case 'SequenceExpression':
      return { kind: 'sequence', site, expressions: node.expressions.map(read) };
    case 'AssignmentExpression':
      return readAssignment(node, names);
    case 'UpdateExpression': {
      const operator = node.operator === '++' ? '+' : '-';
      return { kind: 'update', site, target: readPlace(node.argument, names), operator, isPrefix: node.prefix };
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return { kind: 'function', site, definition: readFunction(node, names) };
    case 'CallExpression':
      return readCall(node, names);
    case 'NewExpression':
      return refuse(node, `new ${names.pathOf(node.callee) ?? 'on a function'}`);
    default:
      return refuse(node);
  }
}
