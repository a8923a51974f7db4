/** What the playground starts with. */
export const EXAMPLE = `\\input texinfo
@setfilename kettle.info
@settitle The Kettle Manual

@node Top
@top The Kettle Manual

How to boil water.  For the impatient,
@pxref{Boiling}.

@node Boiling
@chapter Boiling
@cindex water, boiling

Fill the kettle @emph{up to the mark}, and
press @kbd{C-c C-b}.@footnote{Do not watch it.}

@defun boil litres &optional lid
Heat @var{litres} of water to 100@textdegree{}C.

@lisp
(boil 1.5)
     @result{} steam
@end lisp
@end defun

@node Concept Index
@unnumbered Index

@printindex cp

@bye
`
