import type { Encoding } from '../../backends/backend.ts'

/** The output encoding for a manual that declares `label`; undefined for UTF-8. */
export async function outputEncoding(label: string | undefined): Promise<Encoding | undefined> {
  if (label === undefined || /^utf-?8$/i.test(label)) return undefined
  const { default: iconv } = await import('iconv-lite')
  const name = label
    .toLowerCase()
    .replace(/^latin-?1$/, 'iso-8859-1')
    .replace(/^ascii$/, 'us-ascii')
  if (!iconv.encodingExists(name)) return undefined
  const encode = (text: string): Buffer => iconv.encode(text, name)
  return { name, encode, canEncode: (text) => iconv.decode(encode(text), name) === text }
}
