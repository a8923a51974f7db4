/** Flags of V8 that were measured to help. docs/architecture.md has the gains. */

const setFlag = (flag: string): void => process.getBuiltinModule('node:v8').setFlagsFromString(flag)

/** With memory to spare, V8 lets garbage pile up to several times what is live before it collects. */
export function tuneForLongRun(): void {
  setFlag('--heap-growing-percent=50')
}

const SMALL_NURSERY = [
  // Memory costs time when it is first touched, and a small nursery also stays in the processor's cache.
  '--semi-space-growth-factor=1',
  // One so small is not worth sharing among threads, nor keeping statistics of.
  '--no-parallel-scavenge',
  '--no-allocation-site-pretenuring',
]

/** A build is over before inlining any but small functions pays for the time that V8 spends on it. */
const LITTLE_INLINING = ['--max-inlined-bytecode-size-cumulative=0', '--max-inlined-bytecode-size-small=40']

interface Tuning {
  /** How many bytes a build has read when the flags are set. */
  readonly from: number
  readonly flags: readonly string[]
}

/** Once a flag has changed, Node uses no cached bytecode, not even its own. Less source than this is not worth that. */
const LARGE = 300_000

/** By the major version of Node. Another may not know these flags, or may be slower for them, so it gets none. */
const FOR_ONE_BUILD: Readonly<Record<string, readonly Tuning[]>> = {
  20: [
    // With a larger budget, hot functions do not wait for the compiler behind lukewarm ones.
    { from: LARGE, flags: [...SMALL_NURSERY, ...LITTLE_INLINING, '--interrupt-budget=180000'] },
    // This much is built on threads. Each compiles for itself, and no core is left for the compiler.
    { from: 8_000_000, flags: ['--interrupt-budget=800000'] },
  ],
  22: [{ from: LARGE, flags: [...SMALL_NURSERY, ...LITTLE_INLINING] }],
  // This version has a quicker compiler as well, and a build is too short to need the slow one.
  24: [{ from: LARGE, flags: [...SMALL_NURSERY, '--no-turbofan', '--no-maglev-inlining'] }],
}

/** Bytecode that is saved under other flags is of no use to the next run, so it is saved before they change. */
function saveCompileCache(): void {
  const nodeModule = process.getBuiltinModule('node:module')
  if ('flushCompileCache' in nodeModule && typeof nodeModule.flushCompileCache === 'function') {
    nodeModule.flushCompileCache()
  }
}

/** Returns a function to call with the size of each file that a single build reads. */
export function tuneOnceLarge(): (size: number) => void {
  const tunings = FOR_ONE_BUILD[Number.parseInt(process.versions.node, 10)] ?? []
  let total = 0
  return (size) => {
    for (const { from, flags } of tunings) {
      if (total >= from || total + size < from) continue
      saveCompileCache()
      for (const flag of flags) setFlag(flag)
    }
    total += size
  }
}
