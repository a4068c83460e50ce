import { parentPort } from 'node:worker_threads';
import { planCase, type Job } from './planCase';

parentPort?.on('message', (job: Job) => parentPort?.postMessage(planCase(job)));
