// The parts that most runs do not need. The bundler sets each up only when it is first required.

export const loadSecrets = (): typeof import('../secrets/index.js') => require('../secrets/index.js');
export const loadSourceCode = (): typeof import('../source-code/index.js') => require('../source-code/index.js');
export const loadFuzzy = (): typeof import('../regex/fuzzy/index.js') => require('../regex/fuzzy/index.js');
export const loadSrl = (): typeof import('../srl/index.js') => require('../srl/index.js');
