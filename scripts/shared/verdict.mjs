/** Ends a check: it lists the problems and fails, or says what it found to be in order. */
export function verdict(problems, success) {
  if (!problems.length) return console.log(success);
  console.error(problems.join('\n'));
  process.exitCode = 1;
}
