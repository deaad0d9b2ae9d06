#!/usr/bin/env node
// The `firstfix` command. It must be able to say what it needs on any Node, so its syntax is old.
'use strict';

var isNodeNewEnough = require('./newer-node.cjs').isNodeNewEnough;
var newerNode = require('./newer-node.cjs').newerNode;

var OLDEST_NODE_FOR_HELP = 20;
var HANDED_OVER = 'FIRSTFIX_HANDED_OVER';
var EXIT_CANNOT_RUN = 3;

var args = process.argv.slice(2);

function giveUp(reason) {
  process.stderr.write('firstfix: ' + reason + '\n');
  process.exitCode = EXIT_CANNOT_RUN;
}

function giveUpOnOldNode() {
  giveUp('needs Node 22.14 or newer, and this is ' + process.versions.node + '. See nodejs.org.');
}

/** Shortens the start. Where the folder cannot be written, Node goes on without it. */
function cacheCompiledCode(path) {
  var loader = require('module');
  // Under sudo it would leave files that the owner's next build cannot remove.
  var isOwner = !process.getuid || process.getuid() === require('fs').statSync(path).uid;
  if (isOwner && loader.enableCompileCache) loader.enableCompileCache(path + '.cache');
}

function run() {
  var path = require('path').join(__dirname, '../dist/node/cli.cjs');
  if (!require('fs').existsSync(path)) {
    giveUp('this copy is not built. Run "npm run build" in its folder.');
    return;
  }
  cacheCompiledCode(path);
  require(path);
}

/** Help loads nothing native, so it is spared the start of a second Node. */
function onlyAsksForHelp() {
  var options = args.filter(function (arg) {
    return arg[0] === '-';
  });
  return options.length === 1 && /^(-h|--help|-V|--version)$/.test(options[0]);
}

function handOver(node) {
  process.env[HANDED_OVER] = '1';
  // Before the command starts: a signal that found no listener would kill it with its log open.
  ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'].forEach(function (signal) {
    process.on(signal, function () {
      // A Windows console tells both processes, and `kill` there would allow no clean end.
      if (process.platform !== 'win32') child.kill(signal);
    });
  });
  var child = require('child_process').spawn(node, [__filename].concat(args), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  // A parent's request to stop. It is dropped only when the command has already ended.
  process.on('message', function (message) {
    child.send(message, function () {});
  });
  if (process.channel) process.channel.unref();
  child.on('error', giveUpOnOldNode);
  child.on('exit', function (code, signal) {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Whoever kills the launcher means the command: an orphan would keep its serial port busy. */
function dieWithLauncher() {
  process.on('disconnect', function () {
    process.kill(process.pid, 'SIGKILL');
  });
  if (process.channel) process.channel.unref();
}

var wasHandedOver = HANDED_OVER in process.env;
delete process.env[HANDED_OVER];

if (isNodeNewEnough) {
  if (wasHandedOver) dieWithLauncher();
  run();
} else if (parseInt(process.versions.node, 10) >= OLDEST_NODE_FOR_HELP && onlyAsksForHelp()) {
  run();
} else if (!wasHandedOver && newerNode() !== null) {
  handOver(newerNode());
} else {
  giveUpOnOldNode();
}
