// The stemmer and the stop words of each language. The build and the browser run the very same file.

/** The packages' name for each language. */
const LANGUAGES = {
  ar: 'arabic',
  bg: 'bulgarian',
  da: 'danish',
  de: 'german',
  el: 'greek',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  lt: 'lithuanian',
  nb: 'norwegian',
  ne: 'nepali',
  nl: 'dutch',
  nn: 'norwegian',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
  uk: 'ukrainian',
}

// Orama's English stemmer is Porter's first, which takes "general" and "generate" for one word.
const source = (name) => `
  import ${name === 'english' ? "{ stem } from 'porter2'" : `{ stemmer as stem } from '@orama/stemmers/${name}'`}
  import { stopwords } from '@orama/stopwords/${name}'
  self.texiData = { 'search/stemmer': { stem, stopWords: stopwords } }`

/** The source of each language's script, by the language's code. */
export const STEMMERS = Object.entries(LANGUAGES).map(([code, name]) => [code, source(name)])
