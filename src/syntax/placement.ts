/** Where a command may stand, and what its own argument may hold. */

/** From the narrowest to the widest. Each room admits all that a narrower one does. */
export const ROOM = {
  /** Characters, as in a file name. */
  plain: 0,
  /** Styled text, as in a node's name or an index entry. */
  name: 1,
  /** Also cross-references, as in a section's title. */
  title: 2,
  /** Also anchors and footnotes, as on the line of `@center`. */
  line: 3,
  /** Also index entries and raw blocks, as inside `@emph`. */
  styled: 4,
  anywhere: 5,
} as const

export type Room = (typeof ROOM)[keyof typeof ROOM]

export interface Placement {
  /** The narrowest room in which the command may stand. */
  needs: Room
  /** GNU Texinfo warns of it in any argument, though it does no harm in one that has the room it needs. */
  prefersOutside?: boolean
  /** The room that its braces or its line give. */
  holds: Room
  /** The command belongs at the start of a line. */
  ownLine: boolean
}

const { plain, name, title, line, styled, anywhere } = ROOM

const inText = (needs: Room, holds: Room): Placement => ({ needs, holds, ownLine: false })
const onOwnLine = (holds: Room, needs: Room = styled): Placement => ({ needs, holds, ownLine: true })

const BY_KIND: Readonly<Record<string, Placement>> = {
  glyph: inText(plain, anywhere),
  escape: inText(plain, anywhere),
  control: inText(plain, anywhere),
  break: inText(plain, anywhere),
  accent: inText(plain, styled),
  comment: inText(plain, anywhere),
  noEffect: inText(plain, anywhere),
  inlineConditional: inText(plain, anywhere),
  style: inText(name, styled),
  url: inText(name, name),
  abbreviation: inText(name, name),
  image: inText(name, name),
  unicode: inText(name, plain),
  aside: inText(name, plain),
  indexModifier: inText(name, name),
  subentry: inText(name, name),
  columnFractions: inText(name, name),
  reference: inText(title, name),
  anchor: inText(line, name),
  verb: inText(line, anywhere),
  footnote: inText(line, anywhere),
  titleFont: inText(line, styled),
  enclosure: { ...inText(line, styled), prefersOutside: true },
  indexEntry: { ...onOwnLine(name), prefersOutside: true },
  item: inText(styled, line),
  caption: inText(styled, anywhere),
  indent: inText(anywhere, anywhere),
  conditional: onOwnLine(anywhere, plain),
  flag: onOwnLine(anywhere, plain),
  end: onOwnLine(anywhere, plain),
  section: onOwnLine(title),
  heading: onOwnLine(title),
  definition: onOwnLine(title),
  definitionLine: onOwnLine(title),
  line: onOwnLine(line),
  printOnly: onOwnLine(title, anywhere),
}

const BY_NAME: Readonly<Record<string, Placement>> = {
  key: inText(name, plain),
  sortas: inText(name, plain),
  w: inText(name, name),
  math: inText(name, name),
  errormsg: inText(name, name),
  title: onOwnLine(line),
  subtitle: onOwnLine(line),
  nodedescription: onOwnLine(title),
}

/** Unless a command or its kind says otherwise, it starts a line and takes a name's worth of text. */
export function placementOf(kind: string, command = ''): Placement {
  return BY_NAME[command] ?? BY_KIND[kind] ?? onOwnLine(name)
}
