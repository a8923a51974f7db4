/** LaTeX's spelling of the characters that its text fonts lack. */

const pairs = (table: string): [string, string][] =>
  table
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.charAt(0), pair.slice(1)])

/** Each is a character, and then what sets it in math. */
export const MATH_SYMBOLS: ReadonlyMap<string, string> = new Map(
  pairs(`
    α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta ι\\iota κ\\kappa
    λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ϖ\\varpi ρ\\rho ϱ\\varrho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon φ\\varphi
    ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi
    Ω\\Omega ←\\leftarrow →\\rightarrow ↑\\uparrow ↓\\downarrow ↔\\leftrightarrow ↕\\updownarrow ↦\\mapsto
    ↩\\hookleftarrow ↪\\hookrightarrow ↗\\nearrow ↘\\searrow ↙\\swarrow ↖\\nwarrow ⇐\\Leftarrow ⇒\\Rightarrow
    ⇑\\Uparrow ⇓\\Downarrow ⇔\\Leftrightarrow ⟵\\longleftarrow ⟶\\longrightarrow ⟹\\Longrightarrow
    ⟺\\Longleftrightarrow −- ∓\\mp ∗\\ast ⋆\\star ∘\\circ ∙\\bullet ⋅\\cdot ⊕\\oplus ⊖\\ominus ⊗\\otimes ∧\\wedge
    ∨\\vee ∩\\cap ∪\\cup ∖\\setminus ≤\\leq ≥\\geq ≠\\neq ≡\\equiv ≈\\approx ≃\\simeq ≅\\cong ∼\\sim ∝\\propto ≪\\ll
    ≫\\gg ≺\\prec ≻\\succ ∣\\mid ∥\\parallel ∈\\in ∉\\notin ∋\\ni ⊂\\subset ⊃\\supset ⊆\\subseteq ⊇\\supseteq ⊢\\vdash
    ⊣\\dashv ⊤\\top ⊥\\bot ⊨\\models ∀\\forall ∃\\exists ∅\\emptyset ∞\\infty ∂\\partial ∇\\nabla √\\surd ∑\\sum
    ∏\\prod ∫\\int ∮\\oint ∠\\angle ∴\\therefore ℵ\\aleph ℏ\\hbar ℓ\\ell ℘\\wp ℜ\\Re ℑ\\Im ℂ\\mathbb{C} ℕ\\mathbb{N}
    ℚ\\mathbb{Q} ℝ\\mathbb{R} ℤ\\mathbb{Z} ⟨\\langle ⟩\\rangle ⌈\\lceil ⌉\\rceil ⌊\\lfloor ⌋\\rfloor ⋯\\cdots ⋮\\vdots
    ⋱\\ddots ′{}' ″{}'' ★\\bigstar □\\square ■\\blacksquare ◊\\lozenge ◇\\diamond ○\\circ ◦\\circ ●\\bullet
    △\\triangle ▶\\blacktriangleright ▸\\blacktriangleright ◀\\blacktriangleleft ▲\\blacktriangle ▼\\blacktriangledown
    ✓\\checkmark ✔\\checkmark ✗\\times ♠\\spadesuit ♡\\heartsuit ♢\\diamondsuit ♣\\clubsuit ♭\\flat ♮\\natural
    ♯\\sharp ⁰{}^0 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁿ{}^n ⁺{}^+ ⁻{}^- ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6
    ₇{}_7 ₈{}_8 ₉{}_9
  `),
)

/** The command for each combining accent. */
export const ACCENTS: ReadonlyMap<string, string> = new Map(
  pairs(
    '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328k \u0331b \u0332b \u0361t',
  ),
)

/** The characters that have a meaning to TeX, and those that its fonts would show as others. */
export const SPECIALS: ReadonlyMap<string, string> = new Map([
  ...pairs(`
    \\\\textbackslash{} {\\{ }\\} $\\$ &\\& #\\# %\\% _\\_ ^\\textasciicircum{} ~\\textasciitilde{} "\\textquotedbl{}
    '\\textquotesingle{} ‐- ‑\\mbox{-} ‒– ―— ␣\\textvisiblespace{} ﬀff ﬁfi ﬂfl ﬃffi ﬄffl
  `),
  ['`', '\\textasciigrave{}'],
  ['\u00a0', '~'],
  ['\u00ad', '\\-'],
  ['\u2002', '\\enspace{}'],
  ['\u2003', '\\quad{}'],
  ['\u2009', '\\,'],
  ['\u202f', '\\,'],
  ['\u200b', '\\+'],
  ['\u2060', '\\nobreak{}'],
  ['\ufeff', ''],
  ['\ufe0f', ''],
  ['\f', ''],
  ['\r', ''],
])

/** Lines that draw boxes become the ASCII that people draw them with, which keeps their columns. */
export function boxDrawing(character: string): string | undefined {
  if (!/[\u2500-\u257f]/.test(character)) return undefined
  return /[─━┄┅┈┉╌╍═]/.test(character) ? '-\\/' : /[│┃┆┇┊┋╎╏║]/.test(character) ? '|' : '+'
}
