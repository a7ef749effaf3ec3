export * from './catalog/assistance.ts';
export { type Catalog, CORE_NAMESPACE, catalog, DOC_NAMESPACE, definitionsIn } from './catalog/catalog.ts';
export type * from './catalog/definition.ts';
export { qualifyErrorType, splitErrorTypes } from './catalog/error-types.ts';
export * as modules from './catalog/modules/index.ts';
export { ERROR_SHAPE } from './catalog/shapes.ts';
export * as sharedFields from './catalog/shared-fields.ts';
export { attributeNameOf, fieldOf, referenceTargets } from './catalog/structure.ts';
export { completeXml, type XmlCompletion } from './completion/complete-xml.ts';
export { applyEdit, applyEdits, type EditResult } from './edits/apply-edit.ts';
export { applyChanges, composeChanges, EditError, mapOffset } from './edits/changes.ts';
export { diffText } from './edits/diff.ts';
export type * from './edits/edit.ts';
export { mapLocation } from './edits/map-location.ts';
export { freeName, newDraft } from './edits/new-draft.ts';
export { canInsert } from './edits/slots.ts';
export { summaryOf, titleOf } from './model/captions.ts';
export type * from './model/component.ts';
export { globToRegex } from './model/glob.ts';
export * from './model/navigation.ts';
export { raisableErrorTypes } from './model/raisable-errors.ts';
export { isMuleXml, readMuleFile } from './model/read-mule-file.ts';
export { resolveReference } from './model/references.ts';
export { type MunitSettings, munitSettings } from './project/munit-settings.ts';
export { emptyMuleFile, newProjectFiles, pomFor } from './project/new-project.ts';
export { addDependencies, missingDependencies, pinnedVersion, unreadLibraries } from './project/pom.ts';
export { filterResource, type ResourceFiltering, resourceFiltering } from './project/resource-filtering.ts';
export * from './properties/index.ts';
export * from './protocol/index.ts';
export { copyAsXml, withFreshIds } from './refactorings/clipboard.ts';
export { followMove, type Move, mayNameFiles } from './refactorings/move-file.ts';
export { extractToSubFlow, wrapIn } from './refactorings/regroup.ts';
export { renameGlobal } from './refactorings/rename.ts';
export { isRoutedBy } from './refactorings/routed-flows.ts';
export { findTextUses, findUses, namesFlowOrProperty, type TextUse, type Use } from './refactorings/uses.ts';
export { classpathName, resourceName } from './validation/deployment.ts';
export type * from './validation/diagnostic.ts';
export {
  type EmbeddedScript,
  embeddedScripts,
  parseWithPlaceholders,
  variableNamesIn,
} from './validation/embedded-scripts.ts';
export { checkWellFormed } from './validation/malformed-xml.ts';
export type { Naming, ProjectSources } from './validation/rule.ts';
export { validateProject } from './validation/validate-project.ts';
export { type DecodedXml, decodeXml, encodeXml } from './xml/encoding.ts';
export type * from './xml/nodes.ts';
export { parseXml } from './xml/parse.ts';
export { positionsIn } from './xml/positions.ts';
export { XmlSyntaxError } from './xml/syntax-error.ts';
export { attributeOf, childElements, elementsIn, namespacesAt, textOfChild } from './xml/tree.ts';
