/**
 * Assets that travel inside the code, so that a user's bundler takes them along. They are deflated and in base64, since
 * every import pays for their size. The library's build puts them here. The command has none.
 */
export const INLINED_ASSETS: Readonly<Record<string, string>> | undefined = undefined;
