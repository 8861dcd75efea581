// Writes the API reference as Markdown, from the TSDoc in the built declarations.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, Converter, ReflectionKind, TSConfigReader, type TypeDocOptions } from 'typedoc';
import { MemberRouter, load as markdown, type PluginOptions } from 'typedoc-plugin-markdown';
import { load as missingExports } from 'typedoc-plugin-missing-exports';
import { type EntryPoint, publicEntryPoints } from './entry-points.js';
import { overview } from './overview.js';
import { CompactTheme } from './theme.js';
import { separateUnnamedTypes } from './unnamed-types.js';
import { recordWrittenTexts } from './written-text.js';

const layout: PluginOptions = {
  entryFileName: 'index',
  // Functions and constants are short, so they stay on the page of their entry point.
  membersWithOwnFile: ['Class', 'Interface', 'TypeAlias'],
  excludeScopesInPaths: true,
  hideBreadcrumbs: true,
  hidePageHeader: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'none',
  indexFormat: 'table',
  sanitizeComments: true,
  useHTMLEncodedBrackets: true,
};

function writeTsconfig(folder: string, entries: readonly EntryPoint[]): string {
  const compilerOptions = { module: 'NodeNext', lib: ['ES2023', 'DOM'], types: [], skipLibCheck: true, strict: true };
  const file = join(folder, 'tsconfig.json');
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify({ compilerOptions, files: entries.map(({ types }) => types) }));
  return file;
}

function nameEntryPoints({ converter }: Application, entries: readonly EntryPoint[]): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const file = context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile().fileName ?? '';
    reflection.name = entries.find(({ types }) => types === join(file))?.name ?? reflection.name;
  });
}

/** A member whose name begins with a tilde only guides the compiler, and does not exist at run time. */
function hideMarkers({ converter }: Application): void {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    const markers = project.getReflectionsByKind(ReflectionKind.Property).filter(({ name }) => name.startsWith('~'));
    for (const marker of markers) project.removeReflection(marker);
  });
}

/** Writes a page for each entry point and type into `folder`. Throws if TypeDoc warns, as of a broken `{@link}`. */
export async function writeApiPages(folder: string, entries: readonly EntryPoint[]) {
  const options: TypeDocOptions & PluginOptions & { placeInternalsInOwningModule: boolean } = {
    ...layout,
    plugin: [markdown, missingExports, (app) => app.renderer.defineTheme('compact', CompactTheme)],
    theme: 'compact',
    name: 'anysmt',
    entryPoints: entries.map(({ types }) => types.replaceAll('\\', '/')),
    tsconfig: writeTsconfig(folder, entries),
    out: folder,
    cleanOutputDir: false,
    readme: 'none',
    disableSources: true,
    excludeExternals: true,
    excludeInternal: true,
    excludeProtected: true,
    placeInternalsInOwningModule: true,
    sortEntryPoints: false,
    groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases', 'Constructors', 'Properties', '*'],
    validation: { invalidLink: true, notExported: false },
    logLevel: 'Warn',
  };
  const app = await Application.bootstrapWithPlugins(options, [new TSConfigReader()]);
  nameEntryPoints(app, entries);
  separateUnnamedTypes(app);
  hideMarkers(app);
  recordWrittenTexts(app);

  const project = await app.convert();
  if (project) {
    app.validate(project);
    await app.generateOutputs(project);
  }
  if (!project || app.logger.hasErrors() || app.logger.hasWarnings())
    throw new Error('TypeDoc reported the faults above. It reads the declarations in dist/, so correct their sources.');

  const router = new MemberRouter(app);
  router.buildPages(project);
  return { project, router };
}

/** Fills `folder` with the whole reference, its first page and `sidebar.json`. */
export async function writeApiReference(folder: string): Promise<void> {
  const { project, router } = await writeApiPages(folder, publicEntryPoints());
  const { page, sidebar } = overview(project, (target) => `/api/${router.getFullUrl(target)}`);
  writeFileSync(join(folder, 'index.md'), page);
  writeFileSync(join(folder, 'sidebar.json'), JSON.stringify(sidebar));
}
