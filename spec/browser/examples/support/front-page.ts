import type { Page } from '@playwright/test';
import { expect, toggle } from './test.js';

export const badge = (page: Page, card: 'notifications' | 'preferences') =>
  page.locator(`#${card} .badge`);

export const lane = (page: Page, name: 'intent' | 'sync' | 'upload') =>
  page.locator(`[data-lane="${name}"]`);

export async function inSync(...pages: Page[]) {
  for (const page of pages) await expect(page.locator('.badge')).toHaveText(['In sync', 'In sync']);
}

export const textbox = (page: Page, name: 'Name' | 'Bio') => page.getByRole('textbox', { name });

/** A fault switch moves once the server has it in force. */
export async function setFault(page: Page, name: string, checked: boolean) {
  await toggle(page, name).click();
  await expect(toggle(page, name)).toBeChecked({ checked });
}

/** The writes that this page sends from now on. */
export function writesOf(page: Page) {
  const sent: unknown[] = [];
  page.on('request', (request) => {
    if (request.url().includes('/api/') && request.method() !== 'GET') {
      sent.push([request.method(), request.postDataJSON()]);
    }
  });
  return sent;
}
