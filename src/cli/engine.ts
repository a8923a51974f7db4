const setFlagsFromString = (flag: string): void => process.getBuiltinModule('node:v8').setFlagsFromString(flag)

/** With memory to spare, V8 lets garbage pile up to several times what is live before it collects. */
export function tuneForLongRun(): void {
  setFlagsFromString('--heap-growing-percent=50')
}

interface Tuning {
  /** How many bytes a build has read when the flags are set. */
  readonly from: number
  readonly flags: readonly string[]
}

/** These were measured with the V8 of Node 20. Another may not know them, or may be slower for them. */
const FOR_ONE_BUILD: readonly Tuning[] = [
  {
    // Once a flag has changed, no saved bytecode is used, not even Node's own. Less source is not worth that.
    from: 300_000,
    flags: [
      // A build is over before inlining any but small functions pays for the time that V8 spends on it.
      '--max-inlined-bytecode-size-cumulative=0',
      '--max-inlined-bytecode-size-small=40',
      // Hot functions would otherwise wait for the compiler behind lukewarm ones.
      '--interrupt-budget=180000',
      // Fresh memory is dear, and a small nursery stays in the processor's cache.
      '--semi-space-growth-factor=1',
      // One so small is not worth sharing among threads, and V8 never acts on the statistics that it keeps of it.
      '--no-parallel-scavenge',
      '--no-allocation-site-pretenuring',
    ],
  },
  // This much is built on threads. Each compiles for itself, and no core is left for the compiler.
  { from: 8_000_000, flags: ['--interrupt-budget=800000'] },
]

/** Returns a function to call with the size of each file that a single build reads. */
export function tuneOnceLarge(): (size: number) => void {
  let total = process.versions.v8.startsWith('11.') ? 0 : Number.NEGATIVE_INFINITY
  return (size) => {
    for (const { from, flags } of FOR_ONE_BUILD) {
      if (total < from && total + size >= from) for (const flag of flags) setFlagsFromString(flag)
    }
    total += size
  }
}
