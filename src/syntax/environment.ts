import { COMMANDS, type EnclosureCommand, type IndexCommand, type NameOf } from './commands.ts'
import type { ConditionalEdge } from './stretch.ts'

export interface Macro {
  readonly kind: 'userMacro'
  readonly name: string
  readonly definedBy: NameOf<'macro'>
  readonly parameters: readonly string[]
  readonly body: string
}

export type UserCommand = Macro | IndexCommand | EnclosureCommand | { readonly kind: 'alias'; readonly target: string }
export type Binding = UserCommand | string | undefined

type Variable =
  | 'encoding'
  | 'conditionals'
  | 'clickstyle'
  | 'shadowed'
  | 'sortIgnores'
  | 'fixedSettings'
  | 'options'
  | 'keepsComments'
  | 'fallbacks'
  | 'rejectedBranches'
  | `tex ${string}`
  | `twin ${string}`
  | 'skippedTop'
  | 'readsInfoNodes'
  | `index ${string}`

const SORT_FLAGS = new Map([
  ['txiindexatsignignore', '@'],
  ['txiindexbackslashignore', '\\'],
  ['txiindexhyphenignore', '-'],
  ['txiindexlessthanignore', '<'],
])

function sameBinding(one: Binding, other: Binding): boolean {
  return one === other || (typeof one === 'object' && JSON.stringify(one) === JSON.stringify(other))
}

/**
 * All that earlier source can do to the parsing of later source. It notes what the current stretch reads and
 * writes, which is what makes a stretch reusable.
 */
export class Environment {
  reads = new Map<string, Binding>()
  writes = new Map<string, Binding>()
  conditionals: ConditionalEdge[] = []
  /** The built-in commands that the manual has redefined; kept apart since it is asked at every `@`. */
  shadowed: ReadonlySet<string> | undefined
  private readonly bindings = new Map<string, Binding>()

  constructor(formats: Iterable<string>, flags: Iterable<readonly [string, string]>) {
    for (const format of formats) this.bindings.set(`format ${format}`, 'on')
    for (const [name, value] of flags) this.setFlag(name, value)
  }

  beginStretch(): void {
    this.reads = new Map()
    this.writes = new Map()
    this.conditionals = []
    this.readShadowed()
  }

  /** Applies a stretch's writes, if all that it read is still so. */
  replay(reads: ReadonlyMap<string, Binding>, writes: ReadonlyMap<string, Binding>): boolean {
    for (const [key, binding] of reads) if (!sameBinding(this.bindings.get(key), binding)) return false
    for (const [key, binding] of writes) this.bindings.set(key, binding)
    return true
  }

  isFormat(format: string): boolean {
    return this.read(`format ${format}`) !== undefined
  }

  flag(name: string): string | undefined {
    return this.readString(`flag ${name}`)
  }

  setFlag(name: string, value: string | undefined): void {
    this.write(`flag ${name}`, value)
    if (!SORT_FLAGS.has(name)) return
    const ignored = [...SORT_FLAGS].filter(([flag]) => this.flag(flag) !== undefined)
    this.setVariable('sortIgnores', ignored.map(([, character]) => character).join(''))
  }

  variable(name: Variable): string | undefined {
    return this.readString(name)
  }

  setVariable(name: Variable, value: string | undefined): void {
    this.write(name, value || undefined)
  }

  command(name: string): UserCommand | undefined {
    const binding = this.read(`command ${name}`)
    return typeof binding === 'object' ? binding : undefined
  }

  define(name: string, command: UserCommand | undefined): void {
    this.write(`command ${name}`, command)
    if (!COMMANDS.has(name)) return
    this.setVariable('shadowed', [...new Set(this.shadowed).add(name)].join(' '))
    this.readShadowed()
  }

  private readShadowed(): void {
    const names = this.variable('shadowed')
    this.shadowed = names === undefined ? undefined : new Set(names.split(' '))
  }

  private readString(key: string): string | undefined {
    const binding = this.read(key)
    return typeof binding === 'string' ? binding : undefined
  }

  private read(key: string): Binding {
    const binding = this.bindings.get(key)
    if (!this.writes.has(key)) this.reads.set(key, binding)
    return binding
  }

  private write(key: string, binding: Binding): void {
    this.bindings.set(key, binding)
    this.writes.set(key, binding)
  }
}
