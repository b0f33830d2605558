// Libraries that are loaded on first use. `require` does that synchronously, which our own library needs.

export const loadDiff = (): typeof import('diff') => require('diff');
export const loadIconv = (): typeof import('iconv-lite') => require('iconv-lite');
export const loadIgnore = (): typeof import('ignore') => require('ignore');
export const loadPicomatch = (): typeof import('picomatch') => require('picomatch');
export const loadToml = (): typeof import('smol-toml') => require('smol-toml');
export const loadTty = (): typeof import('node:tty') => require('node:tty');
export const loadOs = (): typeof import('node:os') => require('node:os');
