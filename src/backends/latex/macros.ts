/**
 * The commands that a book is written in. They need only the packages that every LaTeX has. Blocks indent with
 * `\leftskip` and not with LaTeX's lists, which nest only six deep and cannot hold a table of several pages.
 * Keep them in ASCII: the bundler spells any other character as an escape, which a raw string would keep.
 */
export const MACROS = String.raw`% Pages and paragraphs
\raggedbottom
\parindent=0pt
\parskip=.5\baselineskip plus 2pt minus 1pt
\tolerance=1500 \emergencystretch=4em \hbadness=10000 \clubpenalty=3000 \widowpenalty=3000
\def\ps@texi{\let\@mkboth\markboth\let\@oddfoot\@empty\let\@evenfoot\@empty
  \def\@oddhead{\small\textsl{\leftmark}\hfil\quad\thepage}\def\@evenhead{\small\thepage\quad\hfil\textsl{\leftmark}}}
\pagestyle{texi}
\def\cleardoublepage{\clearpage\if@twoside\ifodd\c@page\else\null\thispagestyle{empty}\newpage\fi\fi}
\newcommand\texiHyphenation[1]{\AtBeginDocument{\@ifundefined{l@#1}{\language=255 }{\language\@nameuse{l@#1}}}}
\protected\def\texiPar{\par}
\protected\def\texiBreak{\leavevmode\unskip\hfil\break\null\ignorespaces}
\newcommand\texiPage{\par\newpage}
\newcommand\texiSpace[1]{\par\vspace*{#1\baselineskip}}

% Words
\protected\def\+{\penalty100\relax}
\DeclareRobustCommand\texiCode[1]{\texttt{\frenchspacing#1}}
\DeclareRobustCommand\texiSamp[1]{\textquoteleft\texiCode{#1}\textquoteright{}}
\DeclareRobustCommand\texiKbd[1]{\texiCode{\textsl{#1}}}
\DeclareRobustCommand\texiKey[1]{\leavevmode{\fboxsep1.2pt\fboxrule.3pt\fbox{\normalfont\footnotesize\ttfamily#1}}}
\DeclareRobustCommand\texiVar[1]{\textsl{#1}}
\DeclareRobustCommand\texiRoman[1]{\textrm{\upshape#1}}
\DeclareRobustCommand\texiUnit[1]{\,#1}
\DeclareRobustCommand\texiSymbol[1]{\ensuremath{{#1}}}
\DeclareRobustCommand\texiDots{\ifdim\fontdimen3\font=0pt ...\else.\kern.12em.\kern.12em.\fi}
\DeclareRobustCommand\texiError{\texiKey{\sffamily error}}
\providecommand\lt{<}\providecommand\gt{>}
% A command that a formula uses and LaTeX lacks shows as its name.
\protected\def\texiProvide#1{\@ifundefined{#1}{\PackageWarning{texi}{A formula uses the unknown command #1}%
  \@namedef{#1}{\operatorname{#1}}}{}}
% An image is made smaller if it would not fit on the page.
\newsavebox\texi@image
\protected\def\texiImage#1#2{\leavevmode\begingroup
  \sbox\texi@image{\includegraphics[#1]{\detokenize{#2}}}%
  \ifdim\wd\texi@image>\linewidth\sbox\texi@image{\resizebox{\linewidth}{!}{\usebox\texi@image}}\fi
  \ifdim\ht\texi@image>.85\textheight\sbox\texi@image{\resizebox{!}{.85\textheight}{\usebox\texi@image}}\fi
  \usebox\texi@image\endgroup}

% Footnotes, labels and links
\protected\def\texiFootnote#1#2{\footnotemark[#1]\texiFootnoteText{#1}{#2}}
% A table in a footnote in a longtable would set that footnote again, unless the longtable's list is emptied.
\protected\def\texiFootnoteText#1#2{\setcounter{footnote}{#1}\footnotetext{\global\LT@p@ftn{}#2}}
\protected\def\texiLabel#1{\leavevmode\texi@label{#1}}
\def\texi@label#1{\begingroup\phantomsection\def\@currentlabelname{}\label{#1}\endgroup}
\newcommand\texiHere[1]{\par{\let\texiLabel\texi@label#1}}
\protected\def\texiLink#1#2{\hyperref[#1]{#2}}

% The title page and the contents
\newif\iftexi@authors
\newenvironment{texiTitlePages}{\pagestyle{empty}}{\clearpage}
\newcommand\texiTitle[1]{\par\vspace*{.2\textheight}{\raggedright\Huge\bfseries#1\par}\medskip\hrule height 3pt\smallskip}
\newcommand\texiSubtitle[1]{\par{\parskip2pt\raggedleft#1\par}}
\newcommand\texiAuthor[1]{\par\iftexi@authors\else\vfill\global\texi@authorstrue\fi{\raggedright\Large\bfseries#1\par}}
\DeclareRobustCommand\texiTitleFont[1]{{\huge\bfseries#1}}
\setcounter{tocdepth}{3}
\def\@pnumwidth{2.2em}\def\@tocrmarg{3.2em plus 3em}
\def\l@chapter#1#2{\addpenalty{-300}\addvspace{.7em}{\bfseries\@dottedtocline{0}{0pt}{1.9em}{#1}{\bfseries#2}}}
\def\l@section{\@dottedtocline{1}{2.2em}{3em}}
\def\l@subsection{\@dottedtocline{2}{5.2em}{4em}}
\def\l@subsubsection{\@dottedtocline{3}{9.2em}{4.8em}}
\def\texi@contents#1#2{\chapter*{\pdfbookmark[0]{#1}{#2}#1}\markboth{#1}{}}
\newcommand\texiContents[1]{\texi@contents{#1}{contents}{\parskip0pt plus.2pt\@starttoc{toc}}\clearpage\markboth{}{}}
\newcommand\texiShortContents[1]{\texi@contents{#1}{chapters}{\parskip0pt\c@tocdepth0 \makeatletter\@input{\jobname.toc}}}

% Headings. Their numbers are those of the manual's other formats.
\def\@makeschapterhead#1{\vspace*{2\baselineskip}{\raggedright\normalfont\huge\bfseries\interlinepenalty\@M#1\par}%
  \nobreak\vskip\baselineskip}
\def\section{\@startsection{section}{1}{0pt}{-2.6ex plus -1ex}{.3ex}{\raggedright\normalfont\Large\bfseries}}
\def\subsection{\@startsection{subsection}{2}{0pt}{-2ex plus -1ex}{.1ex}{\raggedright\normalfont\large\bfseries}}
\def\subsubsection{\@startsection{subsubsection}{3}{0pt}{-1.6ex plus -1ex}{.1ex}{\raggedright\normalfont\bfseries}}
\def\texiMajorHeading{\@startsection{section}{1}{0pt}{-3ex plus -1ex}{1ex}{\raggedright\normalfont\LARGE\bfseries}*}
\long\def\texi@unless#1#2{\if\relax\detokenize{#1}\relax\else#2\fi}
\def\texi@list#1#2#3{\addcontentsline{toc}{#1}{\texi@number{#2}#3}}
\def\texi@number#1{\ifx\@empty#1\@empty\else\protect\numberline{#1}\fi}
\newcommand\texiPart[2]{\cleardoublepage\thispagestyle{plain}\markboth{}{}\phantomsection\texi@list{part}{}{#2}%
  \vspace*{.25\textheight}{\centering\Huge\bfseries#1\par}\vskip2\baselineskip}
\newcommand\texiChapter[4]{\chapter*{\texi@unless{#2}{#2\quad}#3}\texi@list{chapter}{#1}{#4}%
  \markboth{\texi@unless{#1}{#1\quad}#4}{}}
\newcommand\texiSection[4]{\@nameuse{#1}*{\texi@unless{#2}{#2\quad}#3}\texi@list{#1}{#2}{#4}}

% Blocks
\newdimen\texi@step
\def\texi@indent#1{\par\texi@step=\ifdim\linewidth>14em #1\else0pt\fi\relax
  \advance\leftskip\texi@step\advance\linewidth-\texi@step}
\def\texi@outdent{\advance\leftskip-\texi@step\advance\linewidth\texi@step}
\def\texi@ragged{\advance\rightskip0pt plus 1fil\relax}
\newcommand\texiSmaller{\footnotesize}
\newenvironment{texiIndented}{\texi@indent{2em}}{\par}
\newenvironment{texiQuotation}{\texi@indent{2em}\advance\rightskip\texi@step\advance\linewidth-\texi@step}{\par}
\newcommand\texiAttribution[1]{\par\nobreak{\advance\leftskip0pt plus 1fill\textemdash{}#1\par}}
\newenvironment{texiFlushLeft}{\par\texi@ragged}{\par}
\newenvironment{texiFlushRight}{\par\advance\leftskip0pt plus 1fill\relax}{\par}
\newenvironment{texiGroup}{\par\interlinepenalty\@M}{\par}
\def\texi@rule{\par\nointerlineskip\moveright\leftskip\vbox{\hrule width\linewidth}\nointerlineskip}
\newenvironment{texiCartouche}[1]{\par\bigskip\texi@rule\nobreak\begingroup\texi@indent{1em}\advance\rightskip\texi@step
  \advance\linewidth-\texi@step\texi@unless{#1}{\textbf{#1}\par\nobreak}}{\par\endgroup\nobreak\medskip\texi@rule\smallskip}
\newcommand\texiCenter[1]{\par{\advance\leftskip0pt plus 1fil\texi@ragged\parfillskip0pt\leavevmode#1\par}}
\newcommand\texiExdent[1]{\par{\texi@outdent\normalfont\leavevmode#1\par}}
% The lines of one display follow each other without a gap. One that is too long goes on, indented, in the next.
\def\texi@display{\vskip\parskip\parskip0pt\relax}
\newenvironment{texiFormat}{\par\texi@display}{\par}
\newenvironment{texiDisplay}{\texi@indent{1.5em}\texi@display}{\par}
\newenvironment{texiExample}{\texi@indent{1.5em}\texi@display\small\ttfamily}{\par}
\newenvironment{texiVerbatim}{\par\texi@display\small\ttfamily}{\par}
\newenvironment{texiLines}{\par\frenchspacing\texi@ragged\hyphenpenalty\@M\advance\leftskip20pt
  \def\\{\hfil\break\null\kern-20pt\ignorespaces}\noindent\kern-20pt\ignorespaces}{\null\par}

% Lists, tables and definitions
\newcommand\texiItem[1]{\par\leavevmode\llap{#1\enspace}\ignorespaces}
\newenvironment{texiTable}{\texi@indent{3em}}{\par}
\newcommand\texiTerm[1]{\par{\texi@outdent\texi@ragged\hangindent1.5em\leavevmode#1\par}}
\newcommand\texiNextTerm{\penalty9000\vskip-\parskip}
\newcommand\texiDescription{\nobreak\vskip-\parskip\vskip1pt\relax}
\newenvironment{texiDefinitions}{\par\smallskip\texi@indent{2em}}{\par}
\DeclareRobustCommand\texiDefined[1]{\texiCode{\bfseries#1}}
\DeclareRobustCommand\texiParameters[1]{\textsl{\frenchspacing#1}}
\newsavebox\texi@category
\newcommand\texiDefinition[2]{\par{\texi@outdent\texi@ragged\hangindent4em\hyphenpenalty\@M
  \sbox\texi@category{\quad[#1]}%
  \ifdim\wd\texi@category>.45\linewidth\leavevmode#2 [#1]\else
    \advance\rightskip\wd\texi@category\leavevmode\rlap{\hbox to\linewidth{\hfil\usebox\texi@category}}#2\fi\par}}
\newcolumntype{T}[1]{>{\raggedright\parskip3pt\relax}p{\dimexpr#1\linewidth-2\tabcolsep}}
\tabcolsep=4pt \extrarowheight=2pt \LTpre=\medskipamount \LTpost=0pt
\newcommand\texiRule{\noalign{\nobreak\vskip1pt}\hline}
\newcommand\texiBeforeTable{\par\LTleft=\dimexpr\leftskip\relax\LTright=\fill}
\newenvironment{texiTabular}[1]{\par\leavevmode\begin{tabular}[t]{#1}}{\end{tabular}\par}

% Floats and indices
\newenvironment{texiFloat}{\par\medskip}{\par\medskip}
\DeclareRobustCommand\texiFloatLabel[1]{\textbf{#1}}
\newcommand\texiCaption[1]{\par\nobreak{\small#1\par}}
\newcommand\texiFloatLine[2]{\par{\parskip2pt\@dottedtocline{0}{0pt}{2em}{\texiLink{#2}{#1}}{\pageref{#2}}}}
\newenvironment{texiIndex}{\par\small\parskip0pt plus.3pt\raggedright\begin{multicols}{2}}{\end{multicols}}
\newcommand\texiInitial[1]{\par\addvspace\medskipamount{\leftskip0pt\large\bfseries#1\par}\nobreak\smallskip}
\newcommand\texiEntry[2]{\par{\leftskip#1em\hangindent2.5em\leavevmode#2\par}}
% Lists the pages of some labels, each page once.
\def\texiPages#1{\let\texi@last\relax\@for\texi@id:=#1\do{\edef\texi@page{\getpagerefnumber{\texi@id}}%
  \ifx\texi@page\texi@last\else, \pageref{\texi@id}\let\texi@last\texi@page\fi}}`
