// Signatures use types that no entry point exports, such as the interfaces that hold the methods of terms.
// typedoc-plugin-missing-exports adds each to some entry point. This moves them to a module of their own.
import { type Application, Converter, DeclarationReflection, type Reflection, ReflectionKind } from 'typedoc';

export const UNNAMED_TYPES = 'supporting-types';

/** The priority at which that plugin adds the types. */
const PLUGIN_PRIORITY = 1e9;

export function separateUnnamedTypes({ converter }: Application): void {
  let exported = new Set<Reflection>();
  converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => {
      exported = new Set(project.children?.flatMap((entry) => entry.children ?? []));
    },
    PLUGIN_PRIORITY + 1,
  );
  converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => {
      const home = new DeclarationReflection(UNNAMED_TYPES, ReflectionKind.Module, project);
      for (const entry of project.children ?? []) {
        for (const type of entry.children?.filter((child) => !exported.has(child)) ?? []) {
          // A `typeof` in a signature also brings in internal tables, which users can neither import nor hold.
          if (type.kindOf([ReflectionKind.Variable, ReflectionKind.Function])) {
            project.removeReflection(type);
            continue;
          }
          entry.removeChild(type);
          type.parent = home;
          home.addChild(type);
        }
      }
      project.registerReflection(home, undefined, undefined);
      project.addChild(home);
    },
    PLUGIN_PRIORITY - 1,
  );
}
