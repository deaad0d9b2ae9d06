import { parentPort } from 'node:worker_threads';
import { serveOneTask } from '../main/jobs/perform';

if (parentPort !== null) serveOneTask(parentPort);
