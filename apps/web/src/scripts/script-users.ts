import { type Component, descendants, type MuleFile, type TreeEntry } from '@hinny/schema';
import { drawnAncestorOf } from '../catalog/anatomy.ts';
import { resourcePath } from '../files/resources.ts';
import { resourceOf } from './script-targets.ts';

const FILE_PROPERTY = /\$\{file::([^{}]+)\}/g;

/** The steps that run a file as a script, whether they name it as their resource or with `${file::…}`. */
export function usersOf(path: string, models: readonly MuleFile[], tree: readonly TreeEntry[]): Component[] {
  const namesIn = (component: Component): string[] => [
    resourceOf({ component }) ?? '',
    ...[...component.values.values()].flatMap(({ text }) =>
      Array.from(text.matchAll(FILE_PROPERTY), ([, name = '']) => name),
    ),
  ];
  const fileName = path.slice(path.lastIndexOf('/') + 1);
  const users = models
    .filter(({ document }) => document.text.includes(fileName))
    .flatMap(descendants)
    .filter((each) => namesIn(each).some((name) => name.endsWith(fileName) && resourcePath(tree, name) === path));
  return [...new Set(users.map(drawnAncestorOf))].filter(({ parent }) => parent);
}
