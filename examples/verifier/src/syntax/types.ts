import type { Node } from '@babel/types';
import type { Names } from './names.js';
import type { InputType } from './tree.js';

/** The inputs that an annotation stands for, if they can be enumerated. */
export function inputType(node: Node | null | undefined, names: Names): InputType | undefined {
  switch (node?.type) {
    case 'TSNumberKeyword':
      return { kind: 'number' };
    case 'TSBooleanKeyword':
      return { kind: 'boolean' };
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return inputType(node.typeAnnotation, names);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? inputType(node.typeAnnotation, names) : undefined;
    case 'TSNamedTupleMember':
      return node.optional ? undefined : inputType(node.elementType, names);
    case 'TSTypeReference':
      return node.typeName.type === 'Identifier' ? names.types.get(node.typeName.name) : undefined;
    case 'TSTupleType': {
      const elements = node.elementTypes.map((element) => inputType(element, names));
      return elements.every((element) => element !== undefined) ? { kind: 'tuple', elements } : undefined;
    }
    default:
      return undefined;
  }
}

/** Records the type aliases and interfaces among the statements of one block. */
export function declareTypes(statements: readonly Node[], names: Names): void {
  const declarations = statements.filter(
    (node) => node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration',
  );
  // They hide outer types throughout the block, also from an alias that stands before them.
  for (const { id } of declarations) names.types.delete(id.name);
  for (const node of declarations) {
    if (node.type !== 'TSTypeAliasDeclaration' || node.typeParameters) continue;
    names.types.set(node.id.name, inputType(node.typeAnnotation, names));
  }
}
