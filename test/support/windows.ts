import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';

// The parts of the workspace, found as a person or a screen reader finds them.

export const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

export const statusBar = (page: Page) => page.getByRole('contentinfo', { name: 'Status' });

export const windowOf = (page: Page, name: string) =>
  page.getByRole('region', { name, exact: true });

export async function showWindow(page: Page, name: string) {
  await button(page.getByRole('navigation', { name: 'Windows' }), name).click();
  return windowOf(page, name);
}

/** Waits on the text as it is laid out, with each run of white space as one space. */
export const expectText = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' '));

/** A notice leaves by itself, so the page watches for it from before the `action` that raises it. */
export async function expectNotice(page: Page, text: string, action: () => Promise<unknown>) {
  const seen = await page.evaluateHandle(() => {
    const texts = new Set<string>();
    new MutationObserver(() => {
      for (const notice of document.querySelectorAll('[role=status], [role=alert]'))
        texts.add(notice.textContent);
    }).observe(document.body, { childList: true, characterData: true, subtree: true });
    return texts;
  });
  await action();
  await expect.poll(() => seen.evaluate((texts) => [...texts].join('\n'))).toContain(text);
}

export async function replayToEnd(page: Page) {
  await page.getByLabel('Replay position').press('End');
  await expectText(statusBar(page)).toContain('Paused');
}

/** Drops a file that has no path, so that it is handed over in parts. */
export async function dropFile(page: Page, name: string, path: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      transfer.items.add(new File([bytes], name));
      return transfer;
    },
    [name, readFileSync(path, 'base64')],
  );
  await page.getByRole('main').dispatchEvent('dragover', { dataTransfer });
  await page.getByText('Drop to open').dispatchEvent('drop', { dataTransfer });
}

/** Every control on show that a screen reader could not name. */
export async function unnamedControls(page: Page) {
  const tree = await page.locator('body').ariaSnapshot();
  return (
    tree.match(/- (button|textbox|searchbox|combobox|listbox|checkbox|slider|tab)\b(?! ").*/g) ?? []
  );
}
