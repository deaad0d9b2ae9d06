import { describe, expect, it } from 'vitest';
import { lacksBrowser, launchBrowser, rowsIn } from '../support/app';
import { expectText, statusBar } from '../support/windows';

describe.skipIf(lacksBrowser())('the browser host', () => {
  it('goes on logging while no page is open, and closes cleanly', async () => {
    const app = await launchBrowser({ source: 'sim:' });
    await expectText(statusBar(app.page)).toContain('Recording');
    await app.page.close();
    const bytesLogged = () =>
      rowsIn(app.databasePath, 'SELECT bytes_received FROM sessions')[0].bytes_received;
    const soFar = bytesLogged();
    await expect.poll(bytesLogged).toBeGreaterThan(soFar);

    const page = await app.context.newPage();
    await page.goto(app.address);
    await page.getByText('$GPGGA').first().waitFor();

    await app.close();
    expect((await app.server.finished).code).toBe(0);
  });
});
