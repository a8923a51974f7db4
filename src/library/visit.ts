import { isElement, type TexinfoBlock, type TexinfoInline, type TexinfoRoot } from '../pipeline/plugins/tree.ts'

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value
type PartOf<Whole> = Whole extends unknown ? Extract<ItemOf<Whole[keyof Whole]>, { type: string }> : never
type BlockOrInline = TexinfoBlock | TexinfoInline

/** Any element of the tree, also those that occur only inside another, such as an item or a term. */
export type TexinfoElement = TexinfoRoot | BlockOrInline | PartOf<BlockOrInline> | PartOf<PartOf<BlockOrInline>>

export interface VisitPlace {
  readonly parent: TexinfoElement | undefined
  /** The array that holds the element, such as the parent's `children` or `label`. A visitor may change it. */
  readonly siblings: unknown[] | undefined
}

/** Return `'skip'` to pass over the inside of the element, or `'stop'` to end the walk. */
export type Visitor = (element: TexinfoElement, place: VisitPlace) => unknown

const isTexinfoElement = (value: unknown): value is TexinfoElement => isElement(value)

/** These fields come after the others in the source. */
const LAST = ['children', 'following', 'caption', 'shortCaption', 'meaning']
const NOT_ELEMENTS = new Set(['position', 'data'])

function fieldsOf(value: object): unknown[] {
  const fields = Object.entries(value).filter(([key]) => !NOT_ELEMENTS.has(key))
  return fields.sort(([one], [other]) => LAST.indexOf(one) - LAST.indexOf(other)).map(([, field]) => field)
}

/** Calls `visitor` once for each element, a parent before its parts, in whichever field they are. */
export function visit(tree: TexinfoElement, visitor: Visitor): void {
  if (!isTexinfoElement(tree) || typeof visitor !== 'function')
    throw new TypeError('expected a tree and a function, as in visit(parse(source).tree, (element) => {})')
  // A name's elements are in both `target` and `written`.
  const seen = new Set<object>()
  const walk = (value: unknown, parent?: TexinfoElement, siblings?: unknown[]): boolean => {
    if (typeof value !== 'object' || value === null || seen.has(value)) return true
    seen.add(value)
    if (Array.isArray(value)) return [...value].every((item) => walk(item, parent, value))
    if (!isTexinfoElement(value)) return fieldsOf(value).every((field) => walk(field, parent))
    const action = visitor(value, { parent, siblings })
    return action !== 'stop' && (action === 'skip' || fieldsOf(value).every((field) => walk(field, value)))
  }
  walk(tree)
}
