// Proves that a kernel ran. Without that, a test could compare the scalar twin with itself.
import { expect, vi } from 'vitest';

/** Runs `work`, which must call `method` of the kernel's class at least `times` times. */
export function expectKernelRuns(kernelClass, method, times, work) {
  const spy = vi.spyOn(kernelClass.prototype, method);
  try {
    work();
    expect(spy.mock.calls.length, `calls of ${kernelClass.name}`).toBeGreaterThanOrEqual(times);
  } finally {
    spy.mockRestore();
  }
}
