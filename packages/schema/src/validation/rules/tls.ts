import type { Component } from '../../model/component.ts';
import { childrenOf, isLiteral, textOf } from '../../model/navigation.ts';
import { resolveReference } from '../../model/references.ts';
import { eachComponent, type Rule, type RuleContext } from '../rule.ts';

/** Mule's schema requires no attribute of a key store. It skips one without a path, and opens any other at the start. */
const keyStores: Rule = eachComponent((store, context) => {
  const title = (field: string): string => context.naming.field(store, field);
  const finding = { severity: 'warning', code: 'incomplete-key-store' } as const;
  if (!textOf(store, 'path')?.trim()) {
    const message = `This key store needs a value for ${title('path')}. Without one, no certificate is presented.`;
    context.report(store, { ...finding, message, field: 'path' });
    return;
  }
  for (const field of ['password', 'keyPassword'].filter((each) => !store.values.has(each))) {
    const message = `Mule opens a key store only with a value for ${title(field)}.`;
    context.report(store, { ...finding, isLikelyRefused: true, message, field });
  }
}, 'tls:key-store');

function listenerProblem(connection: Component, { files }: RuleContext): string | undefined {
  const protocol = textOf(connection, 'protocol') ?? 'HTTP';
  const reference = textOf(connection, 'tlsContext');
  const tls = childrenOf(connection, 'tlsContext')[0] ?? resolveReference(files, connection, 'tlsContext');
  const isOutOfSight = tls ? !tls.definition : reference !== undefined || connection.strays.length > 0;
  if (isOutOfSight || !isLiteral(protocol)) return undefined;
  if (protocol === 'HTTP') return tls && 'A TLS context needs protocol="HTTPS".';
  const hasKey = tls && childrenOf(tls, 'keyStore').some(({ values }) => values.has('path'));
  return protocol === 'HTTPS' && !hasKey ? 'HTTPS needs a TLS context with a key store that has a path.' : undefined;
}

const listeners: Rule = eachComponent((connection, context) => {
  const message = listenerProblem(connection, context);
  if (message) context.report(connection, { severity: 'error', code: 'listener-tls', message, field: 'protocol' });
}, 'http:listener-connection');

export const tlsRules: readonly Rule[] = [keyStores, listeners];
