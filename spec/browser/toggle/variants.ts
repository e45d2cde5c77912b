/** The built-in variants and their roles. */
export const VARIANTS = Object.entries({
  switch: 'switch',
  checkbox: 'checkbox',
  button: 'button',
  symbol: 'switch',
  image: 'switch',
  'day-night': 'switch',
  caption: 'switch',
});

/** Opens a page with the toggle defined, and records its events in `events`. */
export async function open({ page, stage }, html, css = '') {
  await stage(html, css);
  await page.evaluate(() => {
    window.events = [];
    for (const type of ['beforechange', 'input', 'change']) {
      addEventListener(type, ({ target }) => events.push(`${type} ${target.checked}`));
    }
    defineToggle();
    window.toggle = $('intent-toggle');
  });
  return page.locator('intent-toggle').first();
}
