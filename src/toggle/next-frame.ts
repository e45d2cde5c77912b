import { NEVER, animationFrames, type Observable } from 'rxjs';

/** Emits before the next paint. A test's DOM may never paint. */
export const nextFrame = (): Observable<unknown> =>
  typeof requestAnimationFrame === 'function' ? animationFrames() : NEVER;
