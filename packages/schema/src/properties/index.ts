export { checkPlaceholders, keysOfProvider, placeholderUses } from './check-placeholders.ts';
export { checkPropertyFiles, isPropertyProvider, namedPropertyFiles } from './check-property-files.ts';
export { mapPropertyValues, setProperty } from './edit-property-file.ts';
export { readJavaProperties, writeJavaProperty } from './java-properties.ts';
export * from './property-file.ts';
