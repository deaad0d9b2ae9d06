// The launcher loads this on any Node, so its syntax is old.
'use strict';

// better-sqlite3 crashes the process on a Node without this Node-API, which came with Node 22.14.
var NEEDED_NODE_API = 10;

exports.isNodeNewEnough = Number(process.versions.napi) >= NEEDED_NODE_API;

function found(path) {
  try {
    return require.resolve(path);
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- old syntax must name it
  } catch (absent) {
    return null;
  }
}

/**
 * The path of the Node in the optional `node-*` package for this machine, or null without it.
 * An install from git has its own copy, which scripts/prepare.cjs makes.
 */
exports.newerNode = function () {
  var machine = process.platform.replace('win32', 'win') + '-' + process.arch;
  var name = (machine === 'darwin-arm64' ? 'node-bin-' : 'node-') + machine;
  var program = process.platform === 'win32' ? '/bin/node.exe' : '/bin/node';
  return found('..' + program) || found(name + program);
};
