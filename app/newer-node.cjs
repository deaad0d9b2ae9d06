// The launcher loads this on any Node, so its syntax is old.
'use strict';

// better-sqlite3 crashes the process on a Node without this Node-API, which came with Node 22.14.
var NEEDED_NODE_API = 10;

exports.isNodeNewEnough = Number(process.versions.napi) >= NEEDED_NODE_API;

/** The path of the Node in the optional `node-*` package for this machine, or null without it. */
exports.newerNode = function () {
  var machine = process.platform.replace('win32', 'win') + '-' + process.arch;
  var name = (machine === 'darwin-arm64' ? 'node-bin-' : 'node-') + machine;
  try {
    return require.resolve(name + (process.platform === 'win32' ? '/bin/node.exe' : '/bin/node'));
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- old syntax must name it
  } catch (absent) {
    return null;
  }
};
