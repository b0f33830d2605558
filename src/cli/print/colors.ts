// Chalk has a module of its own, so that a run without colour does not load it.
import { Chalk } from 'chalk';

export const COLORS = new Chalk({ level: 1 });
export const NO_COLORS = new Chalk({ level: 0 });
