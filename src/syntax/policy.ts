/** The decisions in which `texi makeinfo` follows GNU Texinfo, and the other commands do what helps an author most. */
export interface Policy {
  /** A mistake with one obvious meaning is read as it was meant, and is only a warning. */
  readonly forgivesMistakes: boolean
  /** One mistake gives one message, at its cause. Otherwise each effect is reported where it is noticed. */
  readonly reportsCauses: boolean
  /** Warn of troubles that GNU Texinfo passes over, such as a wrong encoding. */
  readonly addsWarnings: boolean
  /** Warn, as GNU Texinfo does, of things that do no harm in any of texi's formats. */
  readonly warnsOfHarmless: boolean
  /** Messages give the file and line that a `#line` directive names, and not the real ones. */
  readonly followsLineDirectives: boolean
  /** The words that stand for an undefined `@value` are a paragraph of their own if they would start one. */
  readonly setsStandInsApart: boolean
}

export const AS_GNU: Policy = {
  forgivesMistakes: false,
  reportsCauses: false,
  addsWarnings: false,
  warnsOfHarmless: true,
  followsLineDirectives: true,
  setsStandInsApart: true,
}

export const LENIENT: Policy = {
  forgivesMistakes: true,
  reportsCauses: true,
  addsWarnings: true,
  warnsOfHarmless: false,
  followsLineDirectives: false,
  setsStandInsApart: false,
}
