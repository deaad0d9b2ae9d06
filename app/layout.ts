import { dirname, join } from 'node:path';

// Where the built files lie. This code itself runs from dist/node.

export const PACKAGE_FOLDER = join(__dirname, '../..');
export const WORKER_PATH = join(__dirname, 'worker.cjs');
export const PRELOAD_PATH = join(PACKAGE_FOLDER, 'dist/preload/preload.cjs');
export const PAGE_FOLDER = join(PACKAGE_FOLDER, 'dist/renderer');

/** The desktop app keeps its code in an archive, which other programs cannot read. */
export const IS_DESKTOP_PACKAGE = PACKAGE_FOLDER.endsWith('app.asar');
const plainFolder = IS_DESKTOP_PACKAGE ? dirname(PACKAGE_FOLDER) : PACKAGE_FOLDER;

export const MANUAL_FOLDER = join(plainFolder, 'docs');
export const SAMPLE_LOG_PATH = join(plainFolder, 'resources/simulated-l50.nmea');
export const ICON_PATH = join(plainFolder, 'resources/icon.png');
