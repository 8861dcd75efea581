import { needsNode } from '../platform/platform.browser.js';

export const connectQueue = async () => needsNode('a queue', 'send the queries to a server of yours');
