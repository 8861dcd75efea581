import { fileURLToPath } from 'node:url';

/** A file of the folder `programs`, which lies beside both the source and the build. */
export const programPath = (name: string): string => fileURLToPath(new URL(`../programs/${name}`, import.meta.url));
