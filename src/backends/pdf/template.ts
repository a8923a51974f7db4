/** The design of the book, in Typst. It names only the fonts that the compiler has built in. */
export const TEMPLATE = `
#let accent = rgb("#1d4477")
#let quiet = luma(95)
#let hair = 0.4pt + luma(150)
#let serif = "Libertinus Serif"
#let mono = "DejaVu Sans Mono"

// Sizes are absolute, so that code in code, and prose in code, come out right.
#let code(body) = text(font: mono, size: base * 0.8, hyphenate: false, ligatures: false, body)
#let title-code(body) = text(font: mono, size: 0.84em, hyphenate: false, body)
#let roman(body) = text(font: serif, size: base * 0.96, style: "normal", weight: "regular", body)
#let variable(body) = text(font: serif, size: base, style: "italic", body)
#let italic(body) = text(style: "italic", body)
#let capitals(body) = text(size: 0.85em, tracking: 0.02em, body)
#let key(body) = box(stroke: hair, radius: 1.5pt, inset: (x: 2pt), outset: (y: 2pt), code(body))
#let formula(source, block: false) = math.equation(block: block, eval(source, mode: "math").body)

#let mark(id) = [#metadata(none)#label(id)]
#let folio(place) = numbering(
  if place.page-numbering() == none { "1" } else { place.page-numbering() },
  ..counter(page).at(place),
)
#let page-of(id) = context link(label(id), folio(locate(label(id))))
#let refer(id, body) = link(label(id), text(fill: accent, body))
#let web(address, body) = link(address, text(fill: accent, body))
#let places(..ids) = context {
  let pages = ids.pos().map(id => locate(label(id))).sorted(key: place => place.page()).dedup(key: place => place.page())
  pages.map(place => link(place, folio(place))).join([, ])
}

#let lines(body) = { set par(justify: false, leading: 0.5em); block(width: 100%, body) }
// An example that is too wide shrinks, down to a size that can still be read. A letter is 0.602em wide.
#let example(short, widest, body) = block(
  width: 100%, breakable: not short, fill: luma(246), radius: 2pt, inset: 7pt,
  if widest < 45 { code(lines(body)) } else { layout(room => {
    let size = calc.max(base * 0.6, calc.min(base * 0.8, room.width / (widest * 0.605)))
    code(text(size: size, lines(body)))
  }) },
)
#let indented(body) = pad(left: 1.8em, body)
#let quotation(body) = pad(x: 1.8em, body)
#let cartouche(body) = block(width: 100%, stroke: hair, radius: 4pt, inset: 9pt, body)
#let term(body) = block(sticky: true, below: 0.6em, par(justify: false, hanging-indent: 3.6em, body))
// Typst would break a line inside :test-not, and not before it.
#let whole-words(body) = { show regex("[^ ]{0,30}[-:][^ ]{0,30}"): box; text(hyphenate: false, spacing: 100% + 1pt, body) }
#let definition(category, body) = block(sticky: true, below: 0.6em, grid(
  columns: (1fr, auto), column-gutter: 1em,
  par(justify: false, hanging-indent: 3.6em, whole-words(body)), text(size: 0.9em, fill: quiet, category),
))
#let entry(terms, body) = block(above: 1.1em, width: 100%, { terms; if body != [] { block(above: 0.6em, indented(body)) } })
#let columns-table(widths, ..cells) = {
  set par(justify: false)
  // Cells in different fonts then share a baseline.
  set text(top-edge: base * 0.66)
  table(columns: widths, stroke: none, inset: (x: 5pt, y: 3.5pt), table.hline(stroke: 0.7pt), ..cells, table.hline(stroke: 0.7pt))
}
#let head(..cells) = table.header(..cells, table.hline(stroke: hair))
#let caption(body) = align(center, block(text(size: 0.92em, body)))

#let index(body) = {
  set text(size: 0.9em)
  set par(justify: false, leading: 0.42em, spacing: 0.42em)
  columns(2, gutter: 1.8em, body)
}
#let initial(body) = block(sticky: true, above: 1.4em, below: 0.7em, text(size: 1.25em, fill: accent, body))
#let index-line(depth, body, pages) = block(breakable: false, spacing: 0.42em, inset: (left: depth * 1em), par(
  hanging-indent: 1.5em,
  { body; if pages != none { [ ]; box(width: 1fr, text(fill: quiet, repeat(gap: 0.25em)[.])); [ ]; pages } },
))

#let new-page() = { [#metadata(none)<texi:end>]; pagebreak(weak: true, to: if two-sided { "odd" }) }
#let section(level, number, listed, body) = {
  if level == 1 { new-page(); counter(footnote).update(0) }
  heading(level: level, numbering: if number != "" { (..) => number }, outlined: listed, body)
}
#let part(body) = {
  new-page()
  show heading: it => align(center + horizon, text(size: 26pt, weight: "regular", fill: accent, it.body))
  heading(level: 1, supplement: [part], body)
}
#let subheading(level, body) = block(
  sticky: true, above: 1.7em, below: 0.9em,
  par(justify: false, text(size: base * (1.7, 1.32, 1.14, 1.0).at(level - 1), weight: "bold", body)),
)

#let title(body) = {
  v(22%)
  block(par(justify: false, leading: 0.45em, text(size: base * 2.7, fill: accent, hyphenate: false, body)))
  block(above: 1.3em, below: 1.2em, line(length: 100%, stroke: 1.5pt + accent))
}
#let subtitle(body) = align(right, block(spacing: 0.7em, text(size: 1.2em, body)))
#let author(body) = block(spacing: 0.7em, par(justify: false, text(size: 1.3em, body)))

// A page that opens a chapter has no running head, and one that was left blank has nothing at all.
#let page-kind() = {
  let now = here().page()
  let next = query(heading.where(level: 1).after(here())).at(0, default: none)
  if next != none and next.location().page() == now { return "opening" }
  let ended = query(selector(<texi:end>).before(here())).at(-1, default: none)
  let begun = query(heading.where(level: 1).before(here())).at(-1, default: none)
  if begun == none { return "blank" }
  let ahead = query(selector(<texi:end>).after(begun.location()).before(here())).len() > 0
  if ahead { "blank" } else { begun }
}
#let running-head(book) = context {
  let chapter = page-kind()
  if type(chapter) != str {
    set text(size: 0.88em, fill: quiet)
    let name = if chapter.numbering != none [#(chapter.numbering)()#h(0.7em)] + italic(chapter.body)
    let is-left = two-sided and calc.even(here().page())
    let cells = if is-left { (folio(here()), align(right, italic(book))) } else { (name, folio(here())) }
    show footnote: none
    block(stroke: (bottom: hair), inset: (bottom: 5pt), grid(columns: if is-left { (auto, 1fr) } else { (1fr, auto) }, column-gutter: 1em, ..cells))
  }
}
#let running-foot = context {
  let last = query(heading.where(level: 1).before(here())).at(-1, default: none)
  if last != none and last.location().page() == here().page() and last.supplement != [part] {
    align(center, text(size: 0.88em, fill: quiet, folio(here())))
  }
}

#let book(name, body) = {
  set text(font: serif, size: base)
  set par(justify: true, leading: 0.58em, spacing: 1.05em)
  set page(header: running-head(name), footer: running-foot)
  set list(indent: 0.6em, body-indent: 0.6em)
  set enum(indent: 0.4em, body-indent: 0.6em)
  set footnote.entry(separator: line(length: 25%, stroke: hair))
  show footnote.entry: it => {
    let place = it.note.location()
    grid(columns: (1.4em, 1fr), link(place, super(str(counter(footnote).at(place).first()))), it.note.body)
  }
  show heading: it => {
    set par(justify: false)
    set text(hyphenate: false)
    let number = if it.numbering != none { (it.numbering)() }
    if it.level == 1 {
      v(3.2em)
      if number != none { block(below: 0.9em, text(size: base * 1.6, weight: "regular", fill: quiet, number)) }
      block(below: 1.7em, sticky: true, text(size: base * 2.15, weight: "regular", fill: accent, it.body))
    } else {
      subheading(it.level, if number != none { text(fill: accent, number) + h(0.7em) } + it.body)
    }
  }
  show outline.entry.where(level: 1): it => {
    let is-part = it.element.supplement == [part]
    let label = if it.prefix() != none { it.prefix() + h(0.7em) } + it.body()
    block(above: 1.2em, sticky: true, link(it.element.location(), strong(
      if is-part { text(fill: accent, size: 1.15em, label) } else { label + h(1fr) + it.page() },
    )))
  }
  set outline(indent: depth => (0em, 1.2em, 3.4em, 6em).at(calc.min(depth, 3)))
  set outline.entry(fill: text(fill: quiet, repeat(gap: 0.35em)[.]))
  body
}
`
