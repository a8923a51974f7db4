import { parseXml, XmlElement } from '@rgrove/parse-xml'
import temml from 'temml'

/** A formula as a tree of MathML, as the site shows it. Undefined if the TeX is beyond the converter. */
export function mathTree(tex: string, isBlock: boolean): XmlElement | undefined {
  try {
    return parseXml(temml.renderToString(tex, { displayMode: isBlock, throwOnError: true })).root ?? undefined
  } catch {
    return undefined
  }
}

export const childrenOf = ({ children }: XmlElement): XmlElement[] =>
  children.filter((child) => child instanceof XmlElement)
