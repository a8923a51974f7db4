/** Reads plain TeX by tokens. In a `@tex` block, `@` starts a command just as a backslash does. */

const TOKEN = /[\\@](?:[a-zA-Z]+|[\s\S])|\$\$|\s+|[\s\S]/uy
const SPACE = /\s*/y
const BRACE_OR_ESCAPE = /[\\@][\s\S]|[{}]/g

const REGISTER = String.raw`[\\@][a-zA-Z]+`
const UNIT = String.raw`\s*(?:true\s*)?(?:pt|in|cm|mm|em|ex|pc|bp|sp|mu|dd|cc|fil+)`
const AMOUNT = String.raw`[-+\s]*(?:(?:\d*[.,])?\d+(?:${UNIT}|${REGISTER})?|${REGISTER})`
const DIMENSION = new RegExp(String.raw`\s*=?${AMOUNT}(?:\s*plus${AMOUNT})?(?:\s*minus${AMOUNT})?`, 'y')

/** A `%` takes the end of its line with it, and the indentation of the next. */
const COMMENT = /(\\[\s\S]|@@)|%.*\n?[ \t]*|@c(?:omment)?(?![a-zA-Z]).*\n?/g

export const withoutComments = (tex: string): string => tex.replace(COMMENT, '$1')

export const isCommand = (token: string): boolean => token.length > 1 && /^[\\@]/.test(token)

export class TexScanner {
  /** A brace was missing or left over. */
  isUnbalanced = false
  private pos = 0

  constructor(private text: string) {}

  /** Reads what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.pos
    const found = pattern.exec(this.text)?.[0]
    this.pos += found?.length ?? 0
    return found
  }

  token(): string | undefined {
    return this.match(TOKEN)
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.pos
    return pattern.test(this.text)
  }

  skipSpace(): void {
    this.match(SPACE)
  }

  /** Reads a length or a number, such as `2pt plus 1fil`. */
  dimension(): string {
    return this.match(DIMENSION) ?? ''
  }

  /** After an opening brace: reads up to its closing one, and returns what they hold. */
  restOfGroup(): string {
    const start = this.pos
    BRACE_OR_ESCAPE.lastIndex = start
    for (let depth = 1, found = BRACE_OR_ESCAPE.exec(this.text); found; found = BRACE_OR_ESCAPE.exec(this.text)) {
      if (found[0] === '{') depth++
      if (found[0] !== '}' || --depth > 0) continue
      this.pos = found.index + 1
      return this.text.slice(start, found.index)
    }
    this.isUnbalanced = true
    return this.rest()
  }

  /** Reads the argument of a command: a group, or else one token. */
  argument(): string {
    this.skipSpace()
    const token = this.token() ?? ''
    return token === '{' ? this.restOfGroup() : token
  }

  /** Reads up to a token that stands outside all braces, and leaves that token. */
  upTo(isEnd: (token: string) => boolean): string {
    const start = this.pos
    for (let before = start, token = this.token(); token !== undefined; before = this.pos, token = this.token()) {
      if (token === '{') this.restOfGroup()
      else if (isEnd(token)) {
        this.pos = before
        break
      }
    }
    return this.text.slice(start, this.pos)
  }

  rest(): string {
    const rest = this.text.slice(this.pos)
    this.pos = this.text.length
    return rest
  }

  /** Makes `text` the next to be read. */
  insert(text: string): void {
    this.text = joinTex(text, this.rest())
    this.pos = 0
  }
}

/** Joins two pieces so that a letter does not become part of the command before it. */
export function joinTex(before: string, after: string): string {
  return /^[a-zA-Z]/.test(after) && /\\[a-zA-Z]+$/.test(before.slice(-40)) ? `${before} ${after}` : before + after
}
