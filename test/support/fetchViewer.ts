import { ensureViewer } from '../../src/server/viewerCache';

void ensureViewer(console.log);
