// The parts that most runs do not need. The bundler sets each up only when it is first required.

export const loadSecrets = (): typeof import('../secrets/index.js') => require('../secrets/index.js');
