import nodeModule from 'node:module'

/** Loads and runs a command. Until then, nothing may need a recent Node. */
export function start(load: () => Promise<{ main(): Promise<void> }>): void {
  // The supported versions are just those that have this feature.
  if (!Reflect.get(process.features, 'require_module')) {
    console.error(`texi needs Node ${process.env.TEXI_NODE_VERSIONS}, but this is ${process.version}`)
    process.exit(2)
  }
  useCompileCache()
  load().then(({ main }) => main())
}

/** From version 22 on, Node can keep the bytecode of a run for the next, and checks it before use. */
export function useCompileCache(): void {
  if ('enableCompileCache' in nodeModule && typeof nodeModule.enableCompileCache === 'function') {
    nodeModule.enableCompileCache()
  }
}
