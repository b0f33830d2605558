// Starts a WebAssembly kernel in a memory of its own.
import { readAsset } from '../base/assets.js';

export type KernelName = 'scan' | 'map' | 'literal';

export interface Kernel<Run> {
  readonly run: Run;
  readonly memory: ArrayBuffer;
}

const PAGE_SIZE = 65536;
const modules = new Map<KernelName, WebAssembly.Module>();

/** Undefined where WebAssembly cannot run, as under `--jitless` or a tight `ulimit -v`. The scalar twins serve then. */
export function loadKernel<Run>(name: KernelName, memorySize: number): Kernel<Run> | undefined {
  if (typeof WebAssembly === 'undefined') return undefined;
  try {
    const module = modules.get(name) ?? new WebAssembly.Module(new Uint8Array(readAsset(`${name}.wasm`)));
    modules.set(name, module);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(memorySize / PAGE_SIZE) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { run: exports[name] as Run, memory: memory.buffer };
  } catch (error) {
    if (error instanceof RangeError || error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
}
