/**
 * Assets that travel inside the code, so that a user's bundler takes them along: text as it is, and the rest in base64.
 * The library's build puts them here. The command has none, since its start would pay for them.
 */
export const INLINED_ASSETS: Readonly<Record<string, string>> | undefined = undefined;
