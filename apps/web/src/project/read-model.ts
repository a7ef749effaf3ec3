import { type MuleFile, readMuleFile } from '@hinny/schema';

let last: MuleFile | undefined;

/** `readMuleFile` that remembers its last result: an edit is read to plan it, to find what it moved, and to show it. */
export function readModel(path: string, text: string): MuleFile {
  if (last?.path !== path || last.document.text !== text) last = readMuleFile(path, text);
  return last;
}
