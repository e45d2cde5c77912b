function spell(what, cells) {
  if (typeof what !== 'object') return String(what);
  const spellCell = (cell) => {
    const value = what[cell];
    if (value === undefined) return cell in what ? '_' : '.';
    return typeof value === 'string' ? `[${value}]` : Number(value);
  };
  return cells.map(spellCell).join('');
}

/** Draws a log as marbles: a lane for each kind of event, a column for each event. */
export function diagram(log, cells) {
  const marbles = log.map(({ who, lane, what }) => [`${who} ${lane}`, spell(what, cells)]);
  const lanes = [...new Set(marbles.map(([lane]) => lane))].sort();
  const width = Math.max(0, ...lanes.map((lane) => lane.length));
  const draw = (name) =>
    marbles.map(([lane, text]) => (lane === name ? text : '-'.repeat(text.length))).join('-');
  return [
    ...lanes.map((lane) => `${lane.padEnd(width)}  -${draw(lane)}-`),
    `Values are ${cells.join(', ')}; "." is not named, "_" missing, "?" a load leaving, "#" a failure.`,
  ].join('\n');
}
