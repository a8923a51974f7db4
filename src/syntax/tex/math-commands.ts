const LETTERS = `alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho
  varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
  aleph hbar imath jmath ell wp Re Im`

const SYMBOLS = `partial infty prime emptyset varnothing nabla surd top bot angle triangle backslash forall exists neg lnot
  flat natural sharp clubsuit diamondsuit heartsuit spadesuit dots ldots cdots vdots ddots cdotp colon square Box dagger
  ddagger`

const OPERATORS = `pm mp setminus cdot times ast star diamond circ bullet div cap cup uplus sqcap sqcup triangleleft
  triangleright wr bigcirc bigtriangleup bigtriangledown vee wedge lor land oplus ominus otimes oslash odot amalg bmod pmod
  mod sum prod coprod int iint iiint oint bigcap bigcup bigsqcup bigvee bigwedge bigodot bigotimes bigoplus biguplus`

const RELATIONS = `le leq ge geq ne neq leqslant geqslant prec preceq succ succeq ll gg subset subseteq supset supseteq
  sqsubseteq sqsupseteq in ni notin owns vdash dashv smile frown mid parallel equiv sim simeq asymp approx cong bowtie propto
  models doteq perp not lt gt to gets mapsto longmapsto iff implies leftarrow rightarrow leftrightarrow Leftarrow Rightarrow
  Leftrightarrow longleftarrow longrightarrow longleftrightarrow Longleftarrow Longrightarrow Longleftrightarrow uparrow
  downarrow updownarrow Uparrow Downarrow nearrow searrow swarrow nwarrow hookleftarrow hookrightarrow rightleftharpoons`

const FUNCTIONS = `arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln log
  max min Pr sec sin sinh sup tan tanh`

const DELIMITERS = `left right middle big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm lbrace rbrace lbrack
  rbrack langle rangle lfloor rfloor lceil rceil vert Vert lvert rvert lVert rVert |`

const CONSTRUCTS = `frac dfrac tfrac cfrac binom sqrt over atop choose brack brace overline underline overbrace underbrace
  overrightarrow overset underset stackrel substack hat widehat tilde widetilde bar vec dot ddot check breve acute grave
  mathop mathrel mathbin mathord mathopen mathclose mathpunct mathstrut operatorname limits nolimits phantom hphantom
  vphantom smash displaystyle textstyle scriptstyle scriptscriptstyle mathrm mathit mathbf mathsf mathtt mathcal mathbb
  mathfrak boldsymbol matrix pmatrix cases eqalign eqalignno displaylines buildrel cr hline quad qquad
  , : ; ! \\ _ % $ & #`

/** The commands of TeX's math that every format can set. A formula with any other gives way to its ASCII twin. */
export const MATH_COMMANDS: ReadonlySet<string> = new Set(
  [LETTERS, SYMBOLS, OPERATORS, RELATIONS, FUNCTIONS, DELIMITERS, CONSTRUCTS].join(' ').split(/\s+/),
)

/** How TeX spells the glyphs that are braces. */
export const TEX_BRACES = { lbracechar: '\\{', rbracechar: '\\}' }
