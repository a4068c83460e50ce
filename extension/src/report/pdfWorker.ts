import { expose } from 'comlink';
import { renderPdf } from '@core/pdf';

// The PDF library patches the globals around it and takes a second, so it stays out of OHIF's page.

const tasks = { renderPdf };

export type PdfTasks = typeof tasks;

expose(tasks);
