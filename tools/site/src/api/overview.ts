// The first page and the sidebar of the API reference. They lead to what users look up most.
import { type DeclarationReflection, type ProjectReflection, type Reflection, ReflectionKind } from 'typedoc';
import type { DefaultTheme } from 'vitepress';
import { UNNAMED_TYPES } from './unnamed-types.js';

/** A title, and the interface or class whose members are listed under it. */
type Row = readonly [title: string, type: string];

const TERMS: readonly Row[] = [
  ['Every term', 'AnyTerm'],
  ['Equality', 'Identity'],
  ['Term<Bool>', 'BoolMethods'],
  ['Term<BitVec>', 'BitVecMethods'],
  ['Term<Float>', 'FloatMethods'],
  ['Term<Int>', 'IntMethods'],
  ['Term<Real>', 'RealMethods'],
  ['Term<ArrayOf>', 'ArrayMethods'],
  ['Term<FunctionOf>', 'FunctionMethods'],
  ['Datatypes', 'DatatypeMethods'],
  ['Strings', 'StringMethods'],
  ['Regular expressions', 'RegexMethods'],
  ['Sequences', 'SequenceMethods'],
  ['Sets', 'SetMethods'],
];

const SOLVING: readonly Row[] = [
  ['The solver', 'OptimizingSolver'],
  ['A model', 'Model'],
  ['The value of a float', 'FloatValue'],
];

const OPTIONS: readonly Row[] = [
  ['Options of createSolver', 'CreateSolverOptions'],
  ['Options of a backend', 'BackendConfig'],
  ['Options of check', 'CheckOptions'],
  ['Options of optimize', 'OptimizeOptions'],
  ['Options of solveAll', 'BatchOptions'],
];

const GROUPS = { 'Methods of terms': TERMS, Solving: SOLVING, Options: OPTIONS };

const escapeHtml = (text: string) => text.replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** A new theory must not be missing from the first page. */
function requireEverySort(types: readonly DeclarationReflection[]): void {
  const missing = types
    .filter(({ name, extendedBy }) => /.Methods$/.test(name) && !extendedBy?.length)
    .filter(({ name }) => !TERMS.some(([, type]) => type === name))
    .map(({ name }) => name);
  if (missing.length > 0) throw new Error(`List ${missing.join(', ')} in tools/site/src/api/overview.ts.`);
}

export function overview(
  project: ProjectReflection,
  urlOf: (target: Reflection) => string,
): { page: string; sidebar: DefaultTheme.SidebarItem[] } {
  const modules = project.children ?? [];
  const entries = modules.filter(({ name }) => name !== UNNAMED_TYPES);
  const types = modules.flatMap((entry) => entry.getChildrenByKind(ReflectionKind.ClassOrInterface));
  requireEverySort(types);

  function typeNamed(name: string): DeclarationReflection {
    const found = types.find((type) => type.name === name);
    if (!found) throw new Error(`The API has no type ${name}. Correct tools/site/src/api/overview.ts.`);
    return found;
  }
  const links = (targets: readonly Reflection[] = []) =>
    targets
      .filter((target) => !target.kindOf(ReflectionKind.Constructor))
      .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
      .filter(({ name }, index, all) => name !== all[index - 1]?.name)
      .map((target) => `[${target.name.replace(/[[\]]/g, '\\$&')}](${urlOf(target)})`)
      .join(' ');
  const block = (title: string, holder: DeclarationReflection) =>
    `<div class="api-index">\n\n[**${escapeHtml(title)}**](${urlOf(holder)})\n\n${links(holder.children)}\n\n</div>`;
  const groups = Object.entries(GROUPS);

  const page = `---
search: false
---

# API reference

These pages are made from the TSDoc, which your editor also shows. A program makes terms with
[\`constant\`](/api/anysmt/#constant) and [\`literal\`](/api/anysmt/#literal), combines them with the methods of their sort, and
gives them to a solver from [\`createSolver\`](/api/anysmt/#createsolver). The [tutorial](/tutorial) shows how.

${groups.map(([title, rows]) => `## ${title}\n\n${rows.map(([text, type]) => block(text, typeNamed(type))).join('\n\n')}`).join('\n\n')}

## Entry points

An entry point such as \`anysmt/smtlib\` is also a package, \`@anysmt/smtlib\`, with the same exports. The package \`@anysmt/z3-compat\` has the API of \`z3-solver\`, and
[its guide](/guides/from-z3-solver) says how much of it.

${entries.map((entry) => block(entry.name, entry)).join('\n\n')}

The [supporting types](/api/${UNNAMED_TYPES}/) appear in signatures, but cannot be imported by name.
`;

  const sidebar = [
    {
      text: 'API reference',
      items: [
        { text: 'Overview', link: '/api/' },
        { text: 'anysmt', link: '/api/anysmt/' },
      ],
    },
    ...groups.map(([text, rows]) => ({
      text,
      collapsed: false,
      items: rows.map(([title, type]) => ({ text: escapeHtml(title), link: urlOf(typeNamed(type)) })),
    })),
    {
      text: 'More entry points',
      collapsed: false,
      items: [
        ...entries.filter(({ name }) => name !== 'anysmt').map((entry) => ({ text: entry.name, link: urlOf(entry) })),
        { text: 'Supporting types', link: `/api/${UNNAMED_TYPES}/` },
      ],
    },
  ];
  return { page, sidebar };
}
