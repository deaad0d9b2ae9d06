// Runs a script that needs more than Node 20: `node scripts/with-newer-node.cjs SCRIPT ARGS`.
// The PATH cannot be trusted for that: npm 10 removes node_modules/.bin/node again as it drops
// the `node-*` packages of other machines.
const { spawnSync } = require('node:child_process');
const { isNodeNewEnough, newerNode } = require('../app/newer-node.cjs');

const node = isNodeNewEnough ? process.execPath : newerNode();
if (node === null) {
  console.error(`This needs Node 22.14 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}
process.exit(spawnSync(node, process.argv.slice(2), { stdio: 'inherit' }).status ?? 1);
