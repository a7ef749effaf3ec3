import type { Rule } from '../rule.ts';
import { childOrder } from './child-order.ts';
import { databaseRules } from './database.ts';
import { errorHandlers, errorMappings, handledTypes, raisedTypes } from './errors.ts';
import { fieldValues, requiredFields } from './fields.ts';
import { fileSettings } from './files.ts';
import { routedFlowNames } from './flow-names.ts';
import { jmsRules } from './jms.ts';
import { matchers } from './matchers.ts';
import { globalNames, references } from './names.ts';
import { aliases, namespaces } from './portability.ts';
import { propertyFileNames } from './properties.ts';
import { includedFiles, resources } from './resources.ts';
import { scripts } from './scripts.ts';
import { sftpInsideFtp } from './sftp-inside-ftp.ts';
import { stateRules } from './state.ts';
import { placement, routeCount, unknownAttributes, unsupportedFields } from './structure.ts';
import { tlsRules } from './tls.ts';

/** A module's own rules go in a file named for it, and at the end of this list. */
export const rules: readonly Rule[] = [
  placement,
  unknownAttributes,
  unsupportedFields,
  routeCount,
  childOrder,
  requiredFields,
  fieldValues,
  resources,
  includedFiles,
  globalNames,
  references,
  routedFlowNames,
  errorHandlers,
  handledTypes,
  raisedTypes,
  errorMappings,
  scripts,
  aliases,
  namespaces,
  fileSettings,
  sftpInsideFtp,
  propertyFileNames,
  ...jmsRules,
  ...stateRules,
  ...databaseRules,
  matchers,
  ...tlsRules,
];
