// Builds the project when npm installs it from a git URL. In a checkout, .npmrc turns this off.
const { execSync } = require('node:child_process');
const { cpSync, existsSync } = require('node:fs');
const { basename, join } = require('node:path');
const { isNodeNewEnough, newerNode } = require('../app/newer-node.cjs');

const { env } = process;
const run = (command) => execSync(`${command} --global=false`, { stdio: 'inherit' });

// For `npm install -g GIT_URL`, npm prepares its temporary clone with a second global install.
// That brings no build tools, and by default leaves only a link to the clone that it then deletes.
const isGlobalFromGit = env.npm_config_global === 'true' && '_PACOTE_NO_PREPARE_' in env;
if (isGlobalFromGit && env.npm_config_install_links !== 'true') {
  console.error('firstfix: from a git URL, install with "npm install -g --install-links URL".');
  process.exit(1);
}

if (!existsSync('node_modules/vite')) run('npm ci --prefix=. --include=dev --ignore-scripts');
run('npm run -s build');

// Both installs unpack the dependencies into the same folder at once, and the large Node package
// is often lost between them. So the installed command gets a copy that neither touches.
const node = isGlobalFromGit && !isNodeNewEnough ? newerNode() : null;
if (node !== null) {
  const packages = execSync('npm root --global', { encoding: 'utf8' }).trim();
  cpSync(node, join(packages, 'firstfix/bin', basename(node)));
}
