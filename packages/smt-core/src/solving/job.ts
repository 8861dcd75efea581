/**
 * The key under which a query brings a job for an adapter's own code, in the place of formulas, and under which its answer
 * brings the result. Our packages so run other work in a solver's thread, with its deadlines and its memory limit.
 */
export const job = Symbol('job');

/** A query or an answer that may have a job or its result. Both must survive structured cloning. */
export type WithJob<Message, Job = unknown> = Message & { readonly [job]?: Job };
