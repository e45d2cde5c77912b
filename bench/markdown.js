export const whole = (number) => Math.round(number).toLocaleString('en-US');

/** Three significant digits: a timing has no more. */
export const rounded = (number) => number.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function printTable(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
