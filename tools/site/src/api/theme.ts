// A shorter layout than the plugin's own. A signature shows its types, so they need no sections below it.
import { type Comment, type DeclarationReflection, type Reflection, ReflectionKind } from 'typedoc';
import { type MarkdownPageEvent, MarkdownTheme, MarkdownThemeContext } from 'typedoc-plugin-markdown';
import { UNNAMED_TYPES } from './unnamed-types.js';
import { writtenText } from './written-text.js';

/** The title of a page, and below it where its subject comes from. */
function headOf({ name, parent, kind }: Reflection): string {
  if (name === UNNAMED_TYPES)
    return 'Supporting types\n\nThese types appear in public signatures, but cannot be imported by name.';
  if (kind === ReflectionKind.Module || !parent) return name;
  const what = kind === ReflectionKind.TypeAlias ? 'Type' : ReflectionKind.singularString(kind);
  const origin =
    parent.name === UNNAMED_TYPES ? 'that cannot be imported by name' : `from [${parent.name}](../index.md)`;
  const pointer = name === 'Term' ? ' Its methods are [listed by sort](/api/#methods-of-terms).' : '';
  return `${name}\n\n<div class="api-origin">\n\n${what} ${origin}.${pointer}\n\n</div>`;
}

export class CompactTheme extends MarkdownTheme {
  override getRenderContext(page: MarkdownPageEvent<Reflection>): MarkdownThemeContext {
    const context = new MarkdownThemeContext(this, page, this.application.options);
    const { comment, declaration, declarationTitle, signatureTitle } = context.partials;
    const { getReflectionFlags } = context.helpers;
    const describe = (text: Comment | undefined) => (text ? comment(text) : '');

    function asWritten(model: DeclarationReflection, text: string): string {
      // A code block holds no links, so they are taken from the usual rendering.
      const links = new Set(declarationTitle(model).match(/\[`[^`]+`\]\([^)]+\)/g));
      const see = links.size > 0 ? `See ${[...links].join(', ')}.` : '';
      return [describe(model.comment), `\`\`\`ts\n${text}\n\`\`\``, see].join('\n\n');
    }

    // The question mark already says that a member is optional.
    context.helpers.getReflectionFlags = (flags) => getReflectionFlags(flags).replace('`optional`', '').trim();
    context.partials = {
      ...context.partials,
      pageTitle: () => headOf(page.model),
      inheritance: () => '',
      // Examples and the like get no headings, which would fill the page's outline and the search.
      comment: (model, options) => comment(model, { ...options, headingLevel: undefined }),
      declaration(model, options) {
        const text = writtenText(model);
        return text ? asWritten(model, text) : declaration(model, options);
      },
      signature: (model, { accessor, hideTitle, multipleSignatures }) =>
        [
          hideTitle ? '' : signatureTitle(model, { accessor }),
          describe(model.comment ?? (multipleSignatures ? undefined : model.parent.comment)),
        ].join('\n\n'),
      signatures({ signatures = [], comment: shared }, options) {
        const multipleSignatures = signatures.length > 1;
        const each = signatures.map((one) => context.partials.signature(one, { ...options, multipleSignatures }));
        return [multipleSignatures ? describe(shared) : '', ...each].join('\n\n');
      },
    };
    return context;
  }
}
