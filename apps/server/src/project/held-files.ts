// Which files every designer gets without asking: those that checking and renaming need.
import { isMuleXml, namesFlowOrProperty, type TextFile } from '@hinny/schema';
import { DESCRIPTOR, isMulePath, isXmlUnder, POM, RESOURCES_FOLDER } from './layout.ts';

export function isAlwaysHeld(path: string): boolean {
  return path === POM || path === DESCRIPTOR || isMulePath(path);
}

/** Whether its text is worth reading to find out. */
export function mayBeHeld(path: string): boolean {
  return isAlwaysHeld(path) || isXmlUnder(RESOURCES_FOLDER, path) || (path.startsWith('src/') && path.endsWith('.dwl'));
}

export function isHeld({ path, text }: TextFile): boolean {
  if (isAlwaysHeld(path)) return true;
  return mayBeHeld(path) && (path.endsWith('.dwl') ? namesFlowOrProperty(text) : isMuleXml(text));
}
