// TypeDoc prints a union of object types on one line, and loses the comments within it. Its own text reads better.
import { type Application, Converter, type Reflection, ReflectionKind, TypeScript as ts } from 'typedoc';

const texts = new WeakMap<Reflection, string>();

/** The declaration of a type alias as the compiler wrote it, if it takes several lines and is no plain object type. */
export const aliasText = (alias: Reflection): string | undefined => texts.get(alias);

export function recordAliasTexts({ converter }: Application): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.TypeAlias)) return;
    const node = context.getSymbolFromReflection(reflection)?.declarations?.find(ts.isTypeAliasDeclaration);
    if (node?.getText().includes('\n') && !ts.isTypeLiteralNode(node.type))
      texts.set(reflection, node.getText().replace(/^export /, ''));
  });
}
