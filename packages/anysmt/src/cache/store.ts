/** Texts by their keys, in a folder or in Redis. It may forget any, and may give back a damaged one. */
export interface Store {
  get(key: string): Promise<string | undefined>;
  set(key: string, text: string): Promise<void>;
}
