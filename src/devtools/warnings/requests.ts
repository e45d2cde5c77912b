// Signs in how saves and loads end.
import { defer, mergeMap, startWith, type Observable } from 'rxjs';
import type { Failure, Findings } from '../../outcome/types.js';
import type { Host } from '../../view-model/ports.js';
import { heardDocument } from '../fields.js';
import { listOf, thrownText } from '../text.js';
import { documentWarnings } from './loaded.js';
import { watchSavedFields } from './saved.js';
import { isUnexpected } from './unexpected.js';

const thrownWarnings = (call: 'save' | 'load', failure: Failure | undefined): string[] =>
  failure && isUnexpected(failure)
    ? [
        `A ${call} threw "${thrownText(failure.cause)}", which is neither an answer nor a network ` +
          `failure, so it counts as an outage. Look in remote.${call} and any interceptor.`,
      ]
    : [];

function emptyLoadWarnings({ isAbsent, unselected }: Findings, isFirst: boolean): string[] {
  if (unselected) {
    return [
      `select gave undefined for a load that has the keys ${listOf(unselected)}. ` +
        'Make it return the document.',
    ];
  }
  return isAbsent && isFirst
    ? [
        'The first load was a 404, so the defaults show. Check the URL, unless nothing is saved yet.',
      ]
    : [];
}

/** A synchronous remote has answered before anyone can call `inspect`. */
function warningsSoFar(host: Host): string[] {
  const { rules, emptyLoad } = host;
  const state = host.state();
  const heard = heardDocument(state, rules);
  return [
    ...emptyLoadWarnings(emptyLoad ?? {}, !Object.keys(heard).length),
    ...(state.loading.values === 'unloaded' ? [] : documentWarnings(heard, rules)),
    ...thrownWarnings('save', state.saving.streak?.failure),
    ...thrownWarnings('load', state.loading.request.streak?.failure),
  ];
}

export const requestWarnings = (host: Host): Observable<string> =>
  defer(() => {
    const { rules, step$ } = host;
    const savedWarnings = watchSavedFields(host);
    return step$.pipe(
      mergeMap((step) => {
        const { event, before, state } = step;
        const warnings = savedWarnings(step);
        if (event.tag === 'failed') warnings.push(...thrownWarnings('save', event.outcome.failure));
        if (event.tag === 'loadFailed')
          warnings.push(...thrownWarnings('load', event.outcome.failure));
        if (event.tag === 'loaded' || event.tag === 'loadFailed') {
          warnings.push(...emptyLoadWarnings(event.outcome, before.loading.values === 'unloaded'));
        }
        if (event.tag !== 'loaded') return warnings;
        const loaded = rules.codec ? heardDocument(state, rules) : event.wire;
        return [...warnings, ...documentWarnings(loaded, rules)];
      }),
      startWith(...warningsSoFar(host)),
    );
  });
