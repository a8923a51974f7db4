import { type PlacedStretch, placeOf } from '../syntax/stretch.ts'
import type { Anchor, Blocks, Float, Name, Node, Setting } from '../syntax/tree.ts'
import type { DocumentNode, Located, Settings, Target, Unit } from './document.ts'
import type { Report } from './report.ts'

export function withSetting(settings: Settings, { name, value }: Setting): Settings {
  return settings[name] === value ? settings : { ...settings, [name]: value }
}

function newNode(element: Node): DocumentNode {
  const unknown = { section: undefined, heading: undefined, label: undefined, description: undefined }
  return { element, ...unknown, menus: [], next: undefined, prev: undefined, up: undefined }
}

interface Division {
  readonly units: Map<string, Unit>
  readonly targets: Map<string, Target>
  readonly landmarks: Located[]
}

/** Divides the stretches into units, and notes every name that can be referred to. */
export function divideIntoUnits(stretches: readonly PlacedStretch[], report: Report): Division {
  let settings: Settings = {}
  let unit: Unit = { key: '', node: undefined, blocks: [], settings, landmarks: [] }
  const preamble = unit
  const units = new Map([['', preamble]])
  const targets = new Map<string, Target>()
  const landmarks: Located[] = []
  const shares = new Map<Unit, Blocks[]>()

  const declare = (placed: PlacedStretch, element: Node | Anchor | Float, name: Name): void => {
    const first = targets.get(name.key)
    if (first) {
      const { file, line } = placeOf(first.placed, first.element.at)
      report(
        { placed, element },
        'duplicate-target',
        `the name '${name.key}' is taken`,
        `its first use is at ${file}:${line}`,
      )
      return
    }
    if (element.type === 'node') {
      unit = { key: name.key, node: newNode(element), blocks: [], settings, landmarks: [] }
      units.set(name.key, unit)
    }
    targets.set(name.key, { element, placed, unit, name })
  }

  for (const placed of stretches) {
    const firstUnit = unit
    for (const element of placed.stretch.landmarks) {
      if (element.type === 'setting') settings = withSetting(settings, element)
      else if (element.type === 'node' || element.type === 'anchor' || element.type === 'float') {
        if (element.name) declare(placed, element, element.name)
      }
      unit.landmarks.push(element)
      landmarks.push({ element, placed, unit })
    }
    shareOutBlocks(placed.stretch.children, firstUnit, units, shares)
  }
  for (const [owner, [first = [], ...more]] of shares) owner.blocks = more.length > 0 ? [first, ...more].flat() : first
  dropBeforeFileName(preamble)
  return { units, targets, landmarks }
}

/** What stands before `@setfilename` is for TeX or an editor, and is not shown. */
function dropBeforeFileName(preamble: Unit): void {
  const position = preamble.blocks.findIndex((block) => block.type === 'setting' && block.name === 'setfilename')
  if (position > 0)
    preamble.blocks = preamble.blocks.filter((block, before) => before >= position || block.type === 'setting')
}

/** A stretch is mostly one unit, but a macro can make nodes, and a node whose name is taken makes no unit. */
function shareOutBlocks(
  blocks: Blocks,
  first: Unit,
  units: ReadonlyMap<string, Unit>,
  shares: Map<Unit, Blocks[]>,
): void {
  let unit = first
  let start = 0
  const take = (end: number): void => {
    const share = shares.get(unit) ?? []
    if (end > start) share.push(end - start === blocks.length ? blocks : blocks.slice(start, end))
    shares.set(unit, share)
    start = end
  }
  blocks.forEach((block, position) => {
    const next = block.type === 'node' ? units.get(block.name.key) : undefined
    if (next?.node?.element !== block) return
    take(position)
    unit = next
  })
  take(blocks.length)
}
