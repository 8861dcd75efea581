import { expect, test } from 'vitest';
import { sectionGroups } from '../src/sidebar.js';
import { folderWith } from './folder.js';

const manual = {
  'docs/guides/README.md': '# Guides\n\n- [The `b` page](b.md): comes first.\n- [A](a.md): comes second.\n',
  'docs/guides/a.md': '',
  'docs/guides/b.md': '',
  'docs/reference/README.md': '- [Faults](../internals/faults.md#z3): lies in another folder.\n',
  'docs/internals/README.md': '- [Faults](faults.md): what solvers get wrong.\n',
  'docs/internals/faults.md': '',
};

function groupsOf(files: Record<string, string>) {
  const pages = new Map(Object.keys(files).map((file) => [file, file.slice('docs/'.length)]));
  return sectionGroups({ root: folderWith(files), pages, url: undefined });
}

test('the sidebar follows the lists, and the reference ends with the API', () => {
  const [guides, reference] = groupsOf(manual);
  expect(guides.items).toEqual([
    { text: 'The <code>b</code> page', link: '/guides/b.md' },
    { text: 'A', link: '/guides/a.md' },
  ]);
  expect(reference.items?.map(({ link }) => link)).toEqual(['/internals/faults.md#z3', '/api/']);
});

test('a page that is in no list is an error', () => {
  expect(() => groupsOf({ ...manual, 'docs/guides/c.md': '' })).toThrow('docs/guides/c.md');
});
