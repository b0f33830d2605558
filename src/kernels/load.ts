// Starts a WebAssembly kernel in a memory of its own.
import { readAsset } from '../base/assets.js';
import { BetterlettersError } from '../base/errors.js';

export type KernelName = 'scan' | 'map' | 'literal';

export interface Kernel<Run> {
  readonly run: Run;
  readonly memory: ArrayBuffer;
}

const PAGE_SIZE = 65536;
const modules = new Map<KernelName, WebAssembly.Module>();

/** A module whose one type is a function that takes a v128. It is valid only where there is SIMD. */
const SIMD_PROBE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0];

/**
 * Undefined where there is no WebAssembly (`--jitless`), no SIMD, or no room for the memory (a tight `ulimit -v`).
 * The scalar twins serve then. Any other failure is an error, or it would show only as lost speed.
 */
export function loadKernel<Run>(name: KernelName, memorySize: number): Kernel<Run> | undefined {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(Uint8Array.from(SIMD_PROBE))) return undefined;
  const module = modules.get(name) ?? compile(name);
  modules.set(name, module);
  const memory = reserve(memorySize);
  if (!memory) return undefined;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  if (typeof exports[name] !== 'function') throw damaged(name);
  return { run: exports[name] as Run, memory: memory.buffer };
}

function compile(name: KernelName): WebAssembly.Module {
  try {
    return new WebAssembly.Module(new Uint8Array(readAsset(`${name}.wasm`)));
  } catch (error) {
    throw error instanceof WebAssembly.CompileError ? damaged(name) : error;
  }
}

function reserve(size: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_SIZE) });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const damaged = (name: KernelName) =>
  new BetterlettersError('io', `${name}.wasm is damaged; install betterletters again`);
