import type { TextChange } from '../edits/edit.ts';

const NAME = String.raw`[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*`;
const IS_NAME = new RegExp(`^${NAME}$`);
/** `import a::B`, `import a::B as C`, `import x, y from a::B`, or a qualified name such as `a::B::x`. */
const MODULE_USE = new RegExp(
  String.raw`\bimport\s+(?<list>[\w*, \t]+?\sfrom\s+)?(?<imported>${NAME})(?<alias>\s+as\s+\w+)?` +
    String.raw`|(?<![\w:!{])(?<qualifier>${NAME})::[A-Za-z_]\w*`,
  'dg',
);

function lastPart(name: string): string {
  return name.replace(/.*::/, '');
}

/** The changes to scripts' imports and qualified names. `follow` gives the new resource name of a file that moved. */
export function followInModuleNames(text: string, follow: (resource: string) => string | undefined): TextChange[] {
  const uses = [...text.matchAll(MODULE_USE)];
  const importedNames = uses.flatMap(({ groups = {} }) =>
    groups.imported && !groups.list ? lastPart(groups.alias?.replace(/.*\s/s, '') ?? groups.imported) : [],
  );
  return uses.flatMap(({ groups = {}, indices }) => {
    const { imported, qualifier = '', list, alias } = groups;
    const module = imported ?? qualifier;
    if (!imported && importedNames.includes(module)) return [];
    const path = follow(`${module.replaceAll('::', '/')}.dwl`);
    const moved = path?.endsWith('.dwl') ? path.slice(0, -'.dwl'.length).replaceAll('/', '::') : '';
    const [start, end] = indices?.groups?.[imported ? 'imported' : 'qualifier'] ?? [0, 0];
    // The rest of the script goes on using the name that the import gave it.
    const keepsName = imported && !list && !alias && lastPart(moved) !== lastPart(module);
    return IS_NAME.test(moved) ? { start, end, insert: keepsName ? `${moved} as ${lastPart(module)}` : moved } : [];
  });
}
