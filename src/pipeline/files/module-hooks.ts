/**
 * Node keeps each module that it has loaded, so an edited one needs another address, as do those that it imports.
 * And `npm init` declares a package to be CommonJS, which must not stop a `.js` file from using `export`.
 */
import { readFileSync } from 'node:fs'
import nodeModule, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module'

export const MODULE_SYNTAX = /^(?:import(?:\s+[\w$]|\s*[{*'"])|export[\s{])/m

// These two are also run from their text, so they use nothing around them.
function withVersion(found: ResolveFnOutput, { parentURL = '' }: ResolveHookContext): ResolveFnOutput {
  const version = /\?texi=.*/.exec(parentURL)?.[0]
  const isOwn = found.url.startsWith('file:') && !found.url.includes('/node_modules/') && !found.url.includes('?')
  return version && isOwn ? { ...found, url: found.url + version } : found
}

function asModule(url: string, read: typeof readFileSync, syntax: RegExp): LoadFnOutput | undefined {
  const source = /\.js\?texi=/.test(url) ? read(new URL(url), 'utf8') : ''
  return syntax.test(source) ? { format: 'module', source, shortCircuit: true } : undefined
}

type Next<Context, Result> = (subject: string, context: Context) => Result

const HOOKS = {
  resolve: (specifier: string, context: ResolveHookContext, next: Next<ResolveHookContext, ResolveFnOutput>) =>
    withVersion(next(specifier, context), context),
  load: (url: string, context: object, next: Next<object, LoadFnOutput>) =>
    asModule(url, readFileSync, MODULE_SYNTAX) ?? next(url, context),
}

/** Before version 22.15, Node runs hooks only on a thread of their own. */
const hooksForThread = (): string => `import { readFileSync } from 'node:fs'
export const resolve = async (specifier, context, next) => (${withVersion})(await next(specifier, context), context)
export const load = (url, context, next) => (${asModule})(url, readFileSync, ${MODULE_SYNTAX}) ?? next(url, context)`

let areRegistered = false

/** Hooks slow every import, so they are registered only when a module needs them. */
export function registerHooks(): void {
  if (areRegistered) return
  areRegistered = true
  if ('registerHooks' in nodeModule && typeof nodeModule.registerHooks === 'function') nodeModule.registerHooks(HOOKS)
  else nodeModule.register(`data:text/javascript,${encodeURIComponent(hooksForThread())}`)
}
