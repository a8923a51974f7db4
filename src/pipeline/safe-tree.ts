/** `--safe` as one pass over the tree, so that no backend has to guard against a stranger's sources. */
import { isImageName, runsScript } from '../site/safety.ts'
import { perObject } from '../syntax/per-object.ts'
import { plainText } from '../syntax/plain-text.ts'
import type { PlacedStretch, Stretch } from '../syntax/stretch.ts'
import type { Image, Inline, Url } from '../syntax/tree.ts'

const isOfType = <Type extends Inline['type']>(value: unknown, type: Type): value is Extract<Inline, { type: Type }> =>
  typeof value === 'object' && value !== null && 'type' in value && value.type === type

/** A raw block without children is another format's, of which Texinfo XML shows the source as text. */
const isRawCode = (value: unknown): boolean =>
  isOfType(value, 'inlineRaw') || (isOfType(value, 'raw') && value.children.length > 0)

/** A link that would run a script becomes its label. */
function withoutScript(url: Url): Url {
  if (url.name === 'email' || !runsScript(plainText(url.address))) return url
  const label = [url.replacement, url.label].find(({ length }) => length > 0) ?? url.address
  return { ...url, address: [], label, replacement: [] }
}

/** By its extension, `@image` could have any file copied to the output, such as a page full of scripts. */
function withImageExtension(image: Image): Image {
  const { file, extension } = image
  if (!extension) return image
  const withDot = file.endsWith('.') || extension.startsWith('.') ? extension : `.${extension}`
  return { ...image, extension: isImageName(`.${extension}`) ? withDot : '' }
}

/** An image from the web would tell its server of every reader. Without its scheme it names a file, which is missing. */
const asLocal = (image: Image): Image => ({ ...image, file: image.file.replace(/^(?:\w+:)*[/\\]{2,}|^(?:\w+:)+/, '') })

function safeElement(value: object): object {
  if (isOfType(value, 'url')) return withoutScript(value)
  return isOfType(value, 'image') ? withImageExtension(asLocal(value)) : value
}

const safeStretch = perObject((stretch: Stretch): Stretch => {
  // The landmarks are the very objects that are in the tree, so each object is copied only once.
  const copies = new Map<object, object>()
  function clean<Value>(value: Value): Value
  function clean(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) return value.filter((item) => !isRawCode(item)).map(clean)
    let copy = copies.get(value)
    if (!copy) {
      copy = safeElement(Object.fromEntries(Object.entries(value).map(([key, field]) => [key, clean(field)])))
      copies.set(value, copy)
    }
    return copy
  }
  return { ...stretch, children: clean(stretch.children), landmarks: clean(stretch.landmarks) }
})

/** Drops raw blocks such as `@html`, links that run scripts, and images that are on the web or are not images. */
export function makeSafe(stretches: readonly PlacedStretch[]): PlacedStretch[] {
  return stretches.map((placed) => ({ ...placed, stretch: safeStretch(placed.stretch) }))
}
