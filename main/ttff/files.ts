import { readFile, stat } from 'node:fs/promises';
import { codeOf, InputError, messageOf } from '../../shared/base/errors';
import type { Campaign } from '../../shared/ttff/campaign';
import { campaignOfJson } from '../../shared/ttff/campaign-json';
import type { Plan } from '../../shared/ttff/plan';
import { planFileText, settingsOfPlanJson } from '../../shared/ttff/plan-file';
import type { JsonObject } from '../../shared/ttff/public-names';
import { writeOutput } from '../system/output-file';

/** More than a campaign of the most trials that a plan allows. */
const MAX_FILE_BYTES = 400 * 2 ** 20;

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

async function readText(path: string): Promise<string> {
  try {
    const stats = await stat(path);
    if (stats.size > MAX_FILE_BYTES) throw new Error('it is too large');
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    const bytes = await readFile(path);
    // Windows PowerShell redirects output as UTF-16. The decoder drops a byte order mark.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(
      bytes,
    );
  } catch (error) {
    const cause = READ_FAULTS[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError(`Cannot read ${path}: ${cause}.`);
  }
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const count = text.match(/^\{"format":/gm)?.length ?? 0;
    throw new InputError(
      count > 1
        ? `${path} holds ${count} campaigns, one to a line. Give each a file of its own.`
        : `${path} is not valid JSON.`,
    );
  }
}

export async function readPlanSettings(path: string): Promise<JsonObject> {
  return settingsOfPlanJson(parseJson(await readText(path), path));
}

export function writePlan(path: string | null, plan: Plan, neverOver: string[]): Promise<void> {
  return writeOutput(path, neverOver, (write) => write(planFileText(plan)));
}

export async function readCampaign(path: string): Promise<Campaign> {
  return campaignOfJson(parseJson(await readText(path), path), path);
}
