import { join } from 'node:path';
import { root } from '../../release/src/workspace.js';

export { root };

export const siteFolder = join(root, 'tools/site');

/** Where the build gathers the Markdown and the static files for VitePress. */
export const pagesFolder = join(siteFolder, '.pages');

/** The path that the site is served from, with a slash at each end. */
export const base = `/${process.env.ANYSMT_SITE_BASE ?? ''}/`.replace(/\/+/g, '/');

/** The repository's address on GitHub, if it is known. */
export const repositoryUrl = process.env.ANYSMT_REPOSITORY_URL?.replace(/\/$/, '') || undefined;

export const outDir = join(siteFolder, 'dist');
