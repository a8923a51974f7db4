import type { Backend } from '../../backends/backend.ts'
import { PluginError, RenderError, reasonOf } from '../errors.ts'

export const failureOf = (name: string, error: unknown): RenderError =>
  error instanceof RenderError ? error : new PluginError(`${name} failed: ${reasonOf(error)}`)

/** Runs a plugin's code. If it throws or returns a promise, the message says which plugin it was. */
export function guarded<Result>(name: string, run: () => Result): Result {
  try {
    const result = run()
    if (!(result instanceof Promise)) return result
    // Nobody waits for it, so its own failure would end the process.
    result.catch(() => undefined)
    throw new Error('it must not be asynchronous')
  } catch (error) {
    throw failureOf(name, error)
  }
}

/** Such as `the plugin rehypePlugins[1] (rehypeSlug)`. */
export const pluginName = (setting: string, position: number, { name }: { name: string }): string =>
  `the plugin ${setting}[${position}]${name && name !== 'default' ? ` (${name})` : ''}`

export function guardedBackend(name: string, backend: Backend): Backend {
  return {
    ...backend,
    formats: backend.formats,
    check: (document) => guarded(name, () => backend.check?.(document) ?? []),
    outputs: (document) => guarded(name, () => backend.outputs(document)),
    render: (path, context) => guarded(name, () => backend.render(path, context)),
    htmlTree: (path, context) => guarded(name, () => backend.htmlTree?.(path, context)),
    markdownTree: (path, context) => guarded(name, () => backend.markdownTree?.(path, context)),
  }
}
