import {
  type Component,
  catalog,
  cipherTextOf,
  type PropertyDescription,
  type PropertyFileDescription,
  type PropertyReport,
  type TextPlace,
  textOf,
} from '@hinny/schema';
import { goToText } from '../editing/references.ts';
import { openEnvironments } from './environments-dialog.tsx';
import { openPropertyDialog } from './property-dialog.tsx';
import { fetchReport } from './report-store.ts';
import { SECURE_PREFIX, storeProperty, writtenValue } from './store-property.ts';

function bareKey(key: string): string {
  return key.startsWith(SECURE_PREFIX) ? key.slice(SECURE_PREFIX.length) : key;
}

/** The file that its winning value is in, if that can be edited. */
export function fileOf(
  { origins }: PropertyDescription,
  { files }: PropertyReport,
): PropertyFileDescription | undefined {
  return files.find(({ path }) => path === origins[0]?.place?.file);
}

export function showPlace({ file, offset }: TextPlace): void {
  goToText(file, { start: offset, end: offset });
}

export async function extractField(component: Component, name: string): Promise<void> {
  const report = await fetchReport();
  const field = component.definition?.fields[name];
  const isSecret = field?.kind === 'value' && field.editor === 'password';
  const secure = isSecret ? report.files.find(({ isSecure }) => isSecure) : undefined;
  const owner = catalog.moduleOf(component.name)?.prefix || component.name;
  openPropertyDialog({
    title: 'Extract to a property',
    confirm: 'Extract',
    report,
    key: `${owner}.${name}`,
    value: textOf(component, name) ?? '',
    isSecret,
    files: report.files,
    file: secure ?? report.files.find(({ isSecure }) => !isSecure),
    mayCreateFile: true,
    field: { component, name },
  });
}

export function addProperty(report: PropertyReport): void {
  const { files } = report;
  const file = files.find(({ isSecure }) => !isSecure);
  openPropertyDialog({
    title: 'New property',
    confirm: 'Add',
    report,
    key: '',
    value: '',
    files,
    file,
    mayCreateFile: true,
  });
}

export async function defineKey(key: string): Promise<void> {
  defineProperty({ key }, await fetchReport());
}

export function defineProperty({ key }: Pick<PropertyDescription, 'key'>, report: PropertyReport): void {
  const needsSecure = key.startsWith(SECURE_PREFIX);
  const files = report.files.filter(({ isSecure }) => isSecure === needsSecure);
  // What sets up a file cannot come from one, and a key or a hidden value does not belong in one.
  const setsUpFile = report.problems.some(({ missingProperty }) => missingProperty === key);
  const isHidden = !needsSecure && report.properties.some((each) => each.key === key && each.secrecy);
  if (setsUpFile || isHidden || (needsSecure && files.length === 0)) openEnvironments(key);
  else {
    openPropertyDialog({
      title: 'Define a property',
      confirm: 'Add',
      report,
      key: bareKey(key),
      isKeyFixed: true,
      value: '',
      isSecret: needsSecure,
      files,
      file: files[0],
      mayCreateFile: !needsSecure,
    });
  }
}

export async function editProperty(
  property: PropertyDescription,
  report: PropertyReport,
  encrypts: boolean = false,
): Promise<void> {
  const file = fileOf(property, report);
  const place = property.origins[0]?.place;
  if (!file) return place ? showPlace(place) : openEnvironments(property.key);
  const key = bareKey(property.key);
  const written = (await writtenValue(file.path, key)) ?? '';
  const isEncrypted = file.isSecure && cipherTextOf(written) !== undefined;
  if (encrypts && file.hasKey && !isEncrypted)
    return storeProperty({ key, value: written, file, encryption: {} }, `Encrypted ${key}`);
  openPropertyDialog({
    title: encrypts ? 'Encrypt a value' : 'Edit a property',
    confirm: encrypts ? 'Encrypt' : 'Save',
    report,
    key,
    isKeyFixed: true,
    value: isEncrypted ? '' : written,
    isSecret: isEncrypted || encrypts,
    files: [file],
    file,
  });
}
