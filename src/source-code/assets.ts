// The names under which the build stores tree-sitter.

export const grammarAsset = (grammar: string): string => `grammar-${grammar}.br`;
export const RUNTIME_ASSET = 'tree-sitter.wasm';
