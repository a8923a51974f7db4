/** The tree as unified plugins and transforms know it: a copy that may be changed, with standard positions. */
import type { Data, Position } from 'unist'
import type { Block, Inline } from '../../syntax/tree.ts'

interface Placed {
  /** In the file that `data.file` names, or else in the manual's top file. */
  position?: Position | undefined
  data?: (Data & { file?: string }) | undefined
}

type Mutable<Value> = Value extends readonly (infer Item)[]
  ? Mutable<Item>[]
  : Value extends { at: number }
    ? { -readonly [Key in keyof Value as Exclude<Key, 'at' | 'end'>]: Mutable<Value[Key]> } & Placed
    : Value extends object
      ? { -readonly [Key in keyof Value]: Mutable<Value[Key]> }
      : Value

export type TexinfoBlock = Mutable<Block>
export type TexinfoInline = Mutable<Inline>

export interface TexinfoRoot extends Placed {
  type: 'root'
  children: TexinfoBlock[]
}

export type Fields = Record<string, unknown>
export type AnyElement = Fields & { type: string }

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null

export const isElement = (value: unknown): value is AnyElement => isObject(value) && typeof value.type === 'string'

export const isRoot = (value: unknown): value is TexinfoRoot =>
  isElement(value) && value.type === 'root' && Array.isArray(value.children)

/** The elements directly inside one, in whichever field. */
export function elementsIn(element: Fields, into: AnyElement[] = []): AnyElement[] {
  for (const [key, value] of Object.entries(element)) {
    if (key === 'position' || key === 'data') continue
    if (isElement(value)) into.push(value)
    else if (isObject(value)) elementsIn(value, into)
  }
  return into
}

const PLACE_FIELDS: ReadonlySet<string> = new Set(['at', 'end', 'position', 'data'])

/** Copies elements without their places, and calls `place` to give each copy its own. What was shared stays so. */
export function copyTree(tree: unknown, place: (copy: AnyElement, original: AnyElement) => void): unknown {
  const copies = new Map<object, Fields>()
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy)
    if (!isObject(value)) return value
    const known = copies.get(value)
    if (known) return known
    const fields: Fields = {}
    copies.set(value, fields)
    for (const key in value) if (!PLACE_FIELDS.has(key)) fields[key] = copy(value[key])
    if (isElement(fields) && isElement(value)) place(fields, value)
    return fields
  }
  return copy(tree)
}
