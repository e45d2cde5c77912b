// The judge of what a save writes beside its edits: G4, G10, and what a version vouches for.
import { CELLS, isInCollection, orDefault } from '../cells.js';
import { ensure } from '../rules.js';

/** The cells that go with a save although the user did not edit them. */
const carriedBy = ({ written, edits }) => Object.keys(written).filter((cell) => !(cell in edits));

const isSame = (cell, one, other) => orDefault(cell, one) === orDefault(cell, other);

export function checkCarried(server, save, ifMatch) {
  const basis = server.versionOf(ifMatch);
  for (const cell of carriedBy(save)) {
    const value = save.written[cell];
    const isHeldIn = ({ values }) => isSame(cell, values[cell], value);
    // With no values in its reply, a save counts as stored. Only the server knows better.
    const isKnown = server.versions.some(isHeldIn) || save.assumed[cell].has(value);
    ensure(isKnown, 'G10', () => `${cell} = ${value} goes along, and the server never gave it`);
    // A leaf that loads leave out may be write-only, so it stays as it was last known.
    if (basis?.values[cell] === undefined && !isInCollection(cell)) continue;
    ensure(
      !basis || isHeldIn(basis),
      'G4',
      () => `${cell} = ${value} goes under ${ifMatch}, which has ${basis.values[cell]}`,
    );
  }
}

/** Why the manual lets `save` undo a change that the server made as `version`, if it does. */
function limitFor({ habits, cells }, save, cell, version) {
  const { isConnected, hasJustLoaded, loaded, pushed, told } = save.knowledge;
  if (habits.etags === 'checked') return undefined;
  if (habits.hasRevisions && told[cell] >= version) return undefined;
  if (isConnected && pushed < version) return 'its event was on its way';
  if (loaded >= version) return undefined;
  if (hasJustLoaded) return 'it came after the load';
  const isFlat = cells.every((it) => !CELLS[it].key);
  return isFlat && told[cell] < version ? 'a flat PUT makes no load' : undefined;
}

/** `before` is the version that `save` has just replaced. */
export function checkOverwrites(server, save, before, count) {
  for (const cell of carriedBy(save)) {
    const held = before.values[cell];
    if (isSame(cell, held, server.now.values[cell])) continue;
    const since = server.versions.findLast(
      ({ version, values }) => version < before.version && !isSame(cell, values[cell], held),
    );
    const isAssumed = save.assumed[cell].has(save.written[cell]);
    // The server has no value that could be lost, and the leaf may be write-only.
    if (isAssumed && held === undefined && !isInCollection(cell)) continue;
    const limit = isAssumed
      ? server.habits.etags !== 'checked' && 'a reply had no values'
      : limitFor(server, save, cell, (since?.version ?? -1) + 1);
    ensure(limit, 'G4', () => `${cell} = ${held} is overwritten with ${save.written[cell]}`);
    count(`overwrites with no If-Match, where ${limit}`);
  }
}
