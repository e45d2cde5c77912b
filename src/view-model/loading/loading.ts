// The life of a load, and what is known of the server from the last one. It knows nothing of saves.
import type { Failure, Version } from '../../outcome/types.js';

/** Tries in a row that failed. */
export interface Failed {
  readonly count: number;
  readonly failure: Failure;
}

export interface Load {
  readonly is: 'underWay';
  /** The tick at which it left. */
  readonly asked: number;
  readonly streak: Failed | undefined;
}

export interface Loading {
  readonly request:
    | { readonly is: 'none'; readonly streak?: undefined }
    | Load
    | { readonly is: 'backingOff'; readonly streak: Failed };
  /** The tick at which a load was last wanted. One that left earlier is followed by another. */
  readonly wantedAt: number;
  /**
   * What the confirmed values are worth.
   * - `unloaded`: no load has worked yet.
   * - `fresh`: one has, and nothing has put it in doubt.
   * - `outdated`: there has been an outage, a conflict or an unreadable message since.
   */
  readonly values: 'unloaded' | 'fresh' | 'outdated';
  /**
   * The latest word on whether the server can be read.
   * - `worked`: the last load did, and the last request was answered.
   * - `interrupted`: it did, but then a request went unanswered or the network was lost.
   * - `absent`: it found no document, where there had been one.
   * - `unauthorized`, `forbidden`: it was refused for who made it.
   */
  readonly contact:
    'none' | 'worked' | 'interrupted' | 'absent' | 'failed' | 'unauthorized' | 'forbidden';
  readonly hasPushes: boolean;
  /** The server would refuse a save that is built on values which it has changed since. */
  readonly isGuarded: boolean;
  /** The ETag that came with the confirmed values; `null` if there is no document. */
  readonly version: Version;
  /** Other values have come in since, so that ETag no longer vouches for them. */
  readonly isMixed: boolean;
}

const NONE = { is: 'none' } as const;

export const UNLOADED: Loading = {
  request: NONE,
  wantedAt: 0,
  values: 'unloaded',
  contact: 'none',
  hasPushes: false,
  isGuarded: false,
  version: undefined,
  isMixed: false,
};

export const isUnderWay = ({ request }: Loading): boolean => request.is === 'underWay';

/** A load is under way, or will be tried again. */
export const isComing = ({ request }: Loading): boolean => request.is !== 'none';

export const isRefused = ({ contact }: Loading): boolean =>
  contact === 'unauthorized' || contact === 'forbidden';

/** No other client's change can have gone unnoticed, or else the server would say so. */
export const isCurrent = (loading: Loading): boolean =>
  loading.values === 'fresh' &&
  (loading.isGuarded || (loading.hasPushes && loading.contact === 'worked' && !isComing(loading)));

// Not a spread, whose result V8 gives a new layout each time, and compiles each reader again for.
const change = (loading: Loading, changes: Partial<Loading>): Loading =>
  Object.assign({}, loading, changes);

/** Starts a load, in place of one that is under way or waiting. */
export const start = (loading: Loading, asked: number, streak?: Failed): Loading =>
  change(loading, { request: { is: 'underWay', asked, streak } });

export const stop = (loading: Loading): Loading => change(loading, { request: NONE });

/** Lets the load that is under way finish, so that none starves, and has another follow it. */
export const wantAnother = (loading: Loading, tick: number): Loading =>
  change(loading, { wantedAt: tick });

export const isTooEarly = (load: Load, { wantedAt }: Loading): boolean => load.asked < wantedAt;

export const succeed = (loading: Loading, contact: 'worked' | 'absent'): Loading =>
  change(loading, { request: NONE, values: 'fresh', contact });

export const outdate = (loading: Loading): Loading =>
  loading.values === 'fresh' ? change(loading, { values: 'outdated' }) : loading;

export const interrupt = (loading: Loading): Loading =>
  change(outdate(loading), {
    contact: loading.contact === 'worked' ? 'interrupted' : loading.contact,
  });

/** A save was answered, so the server can be reached. If it was `saved`, there is a document too. */
export const reconnect = (loading: Loading, isSaved: boolean): Loading =>
  loading.contact === 'interrupted' || (isSaved && loading.contact === 'absent')
    ? change(loading, { contact: 'worked' })
    : loading;

export const backOff = (loading: Loading, streak: Failed): Loading =>
  change(outdate(loading), { request: { is: 'backingOff', streak }, contact: 'failed' });

export const giveUp = (loading: Loading, kind?: Failure['kind']): Loading =>
  change(loading, {
    request: NONE,
    contact: kind === 'unauthorized' || kind === 'forbidden' ? kind : 'failed',
  });

export const setPushes = (loading: Loading, hasPushes: boolean): Loading =>
  change(loading, { hasPushes });

export const setGuarded = (loading: Loading, isGuarded = false): Loading =>
  isGuarded === loading.isGuarded ? loading : change(loading, { isGuarded });

/** Without an ETag there is no `If-Match`, and so nothing that a mixture could make untrue. */
export function setVersion(loading: Loading, version: Version, isMixture: boolean): Loading {
  const isMixed = isMixture && !!version;
  const isSame = version === loading.version && isMixed === loading.isMixed;
  return isSame ? loading : change(loading, { version, isMixed });
}

export const mix = (loading: Loading): Loading => setVersion(loading, loading.version, true);

/** The last load failed, or found the document gone, and no other is coming. */
export const hasGivenUp = (loading: Loading): boolean =>
  !isComing(loading) && !['none', 'worked', 'interrupted'].includes(loading.contact);
