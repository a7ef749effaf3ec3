import { DataWeaveError, toJavaScriptRegex } from '@hinny/dataweave';
import type { Component } from '../../model/component.ts';
import { globToRegex } from '../../model/glob.ts';
import { isLiteral, textOf } from '../../model/navigation.ts';
import { findUses } from '../../refactorings/uses.ts';
import { eachComponent, type Rule, type RuleContext } from '../rule.ts';

function literalOf(matcher: Component, field: string): string | undefined {
  const text = textOf(matcher, field);
  return text?.trim() && isLiteral(text) ? text : undefined;
}

function patternProblem(pattern: string): string | undefined {
  try {
    if (pattern.startsWith('regex:')) toJavaScriptRegex(pattern.slice('regex:'.length));
    else globToRegex(pattern.replace(/^glob:/, ''));
    return undefined;
  } catch (thrown) {
    if (thrown instanceof DataWeaveError) return thrown.reason.split('/: ').at(-1);
    return thrown instanceof SyntaxError ? 'a range runs backwards' : (thrown as Error).message;
  }
}

function isUsedBySource(matcher: Component, { files }: RuleContext): boolean {
  const users = matcher.parent ? [matcher.parent] : findUses(files, matcher).map(({ component }) => component);
  return users.some(({ definition }) => definition?.role === 'source');
}

/** Warnings only: Mule builds a matcher when a listener starts, or when an event reaches a List. */
export const matchers: Rule = eachComponent(
  (matcher, context) => {
    const title = (field: string): string => context.naming.field(matcher, field);
    const refuse = (field: string, problem: string): void =>
      context.report(matcher, {
        severity: 'warning',
        isLikelyRefused: isUsedBySource(matcher, context),
        code: 'invalid-matcher',
        message: `${title(field)} ${problem}.`,
        field,
      });

    for (const field of ['filenamePattern', 'pathPattern']) {
      const problem = patternProblem(literalOf(matcher, field) ?? '');
      if (problem) refuse(field, `cannot be used: ${problem}`);
    }
    const least = Number(literalOf(matcher, 'minSize'));
    const most = Number(literalOf(matcher, 'maxSize'));
    // A minimum of zero has a portability warning, with a fix.
    if (least < 0) refuse('minSize', 'must be greater than zero');
    if (most <= 0) refuse('maxSize', 'must be greater than zero');
    else if (least > most) {
      const message = `No file can match: ${title('minSize')} is greater than ${title('maxSize')}.`;
      context.report(matcher, { severity: 'warning', code: 'invalid-matcher', message, field: 'maxSize' });
    }
  },
  ...['file', 'ftp', 'ftps', 'sftp'].map((prefix) => `${prefix}:matcher`),
);
