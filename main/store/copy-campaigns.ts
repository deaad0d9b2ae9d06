import type { Database } from 'better-sqlite3';
import * as v from 'valibot';
import { CAMPAIGN_STATES } from '../../shared/ttff/campaign';
import { detailsOfJson, trialOfJson } from '../../shared/ttff/campaign-json';
import { parseJson } from '../system/json';

// The source may be anyone's file.
const campaignRow = v.object({
  id: v.number(),
  name: v.nullable(v.string()),
  state: v.picklist(CAMPAIGN_STATES),
  started_at: v.string(),
  details: v.string(),
});

const trialRow = v.object({
  number: v.number(),
  session_id: v.nullable(v.number()),
  start: v.string(),
  outcome: v.string(),
  ttff_ms: v.nullable(v.number()),
  details: v.string(),
});

/**
 * Copies whole every campaign that used one of the sessions. `newIds` maps the sessions' ids in
 * `from` to those in `to`; a trial that ran in any other session keeps its result, without bytes.
 * Throws on a row that the campaign's own reader would refuse.
 */
export function copyCampaigns(
  from: Database,
  to: Database,
  newIds: ReadonlyMap<number, number>,
): void {
  const campaigns = from
    .prepare(
      `SELECT * FROM campaigns WHERE id IN (
         SELECT campaign_id FROM campaign_sessions WHERE session_id IN (SELECT value FROM json_each(?)))
       ORDER BY id`,
    )
    .all(JSON.stringify([...newIds.keys()]));
  const sessionsOf = from
    .prepare<[number], number>('SELECT session_id FROM campaign_sessions WHERE campaign_id = ?')
    .pluck();
  const trialsOf = from.prepare('SELECT * FROM trials WHERE campaign_id = ?');
  const insertCampaign = to.prepare(
    'INSERT INTO campaigns (name, state, started_at, details) VALUES (@name, @state, @started_at, @details)',
  );
  const insertLink = to.prepare(
    'INSERT INTO campaign_sessions (campaign_id, session_id) VALUES (?, ?)',
  );
  const insertTrial = to.prepare(
    `INSERT INTO trials (campaign_id, number, session_id, start, outcome, ttff_ms, details)
     VALUES (@campaignId, @number, @sessionId, @start, @outcome, @ttff_ms, @details)`,
  );
  for (const campaign of v.parse(v.array(campaignRow), campaigns)) {
    const what = `Campaign ${campaign.id} in ${from.name}`;
    detailsOfJson(parseJson(campaign.details, `${what} is damaged, and`), what);
    const isUnderWay = campaign.state === 'running' || campaign.state === 'paused';
    const state = isUnderWay ? 'interrupted' : campaign.state;
    const campaignId = insertCampaign.run({ ...campaign, state }).lastInsertRowid;
    for (const oldId of sessionsOf.all(campaign.id)) {
      if (newIds.has(oldId)) insertLink.run(campaignId, newIds.get(oldId));
    }
    for (const trial of v.parse(v.array(trialRow), trialsOf.all(campaign.id))) {
      const whichTrial = `${what}, trial ${trial.number},`;
      trialOfJson(parseJson(trial.details, `${whichTrial} is damaged, and`), whichTrial);
      const sessionId = newIds.get(trial.session_id ?? NaN) ?? null;
      insertTrial.run({ ...trial, campaignId, sessionId });
    }
  }
}
