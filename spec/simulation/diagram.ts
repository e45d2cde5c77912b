/** Draws a log as marbles: a lane for each kind of event, a column for each event. */
export function diagram(log) {
  const lanes = [...new Set(log.map(({ lane }) => lane))].sort();
  const width = Math.max(0, ...lanes.map((lane) => lane.length));
  const draw = (name) =>
    log.map(({ lane, text }) => (lane === name ? text : '-'.repeat(String(text).length))).join('-');
  const legend = 'Digits are a and b; "." is not named, "?" a load leaving, "#" a lost request.';
  return [...lanes.map((lane) => `${lane.padEnd(width)}  -${draw(lane)}-`), legend].join('\n');
}

/** Adds the diagram to whatever `task` throws. */
export function withDiagram(log, task) {
  try {
    return task();
  } catch (error) {
    error.message += `\n\n${diagram(log)}\n`;
    throw error;
  }
}
