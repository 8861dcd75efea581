// TypeDoc prints a union of object types on one line, and loses the comments within it or within `Readonly<{…}>`.
// Such a declaration reads better as the compiler wrote it.
import { type Application, Converter, type Reflection, ReflectionKind, TypeScript as ts } from 'typedoc';

const texts = new WeakMap<Reflection, string>();

/** The text of a type alias or a constant, if its type takes several lines and is no plain object type. */
export const writtenText = (declaration: Reflection): string | undefined => texts.get(declaration);

export function recordWrittenTexts({ converter }: Application): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf([ReflectionKind.TypeAlias, ReflectionKind.Variable])) return;
    const declarations = context.getSymbolFromReflection(reflection)?.declarations;
    const isAlias = reflection.kindOf(ReflectionKind.TypeAlias);
    const node = isAlias ? declarations?.find(ts.isTypeAliasDeclaration) : declarations?.find(ts.isVariableDeclaration);
    if (!node?.type || ts.isTypeLiteralNode(node.type) || !node.getText().includes('\n')) return;
    texts.set(reflection, isAlias ? node.getText().replace(/^export /, '') : `const ${node.getText()};`);
  });
}
