import type { Page } from '@playwright/test';
import { expect, toggle } from './test.js';

export const badge = (page: Page, card: 'notifications' | 'settings') =>
  page.locator(`#${card} .badge`);

export const lane = (page: Page, name: 'intent' | 'sync' | 'upload') =>
  page.locator(`[data-lane="${name}"]`);

export async function inSync(...pages: Page[]) {
  for (const page of pages) await expect(page.locator('.badge')).toHaveText(['In sync', 'In sync']);
}

/** Waits for both event streams: each document is loaded at the start, and when its stream opens. */
export async function listening(page: Page) {
  await expect(page.locator('[data-lane="load"]')).toContainText('×4');
}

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
