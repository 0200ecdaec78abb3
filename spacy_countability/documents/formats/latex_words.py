"""What LaTeX's common macros and environments do to prose."""

# ruff: noqa: SIM905
import re

VERBATIM = re.compile(
    r"\w*(?:[vV]erbatim|code)|(?:lst|tcb)listing|minted|comment|alltt|filecontents|Highlighting"
)
MATHS = set(
    """equation align alignat flalign gather multline eqnarray displaymath math dmath
    IEEEeqnarray split array empheq xalignat numcases subnumcases dgroup""".split()
)
NOT_PROSE = set(
    """tikzpicture pgfpicture picture pspicture tikzcd forest algorithmic thebibliography
    CCSXML keywords keyword IEEEkeywords otherlanguage""".split()
)
PSEUDOCODE = {"algorithm", "algorithm2e", "procedure"}  # their captions are prose
TITLED = {"frame", "block", "alertblock", "exampleblock"}
TYPEWRITER = {"tt", "ttfamily"}
ACCENTS = {*"'`^\"~=.", *"uvHcdbrk"}
LETTERS = set("ss ae AE oe OE o O aa AA l L i j".split())
SYMBOLS = {
    **{mark: mark for mark in "%&$#_{}"},
    **dict.fromkeys([",", ";", ":", "quad", "qquad", "space", "xspace", "nobreakspace"], " "),
    **dict.fromkeys(["-", "/", "@", "!"], ""),
    **dict.fromkeys(["ldots", "dots", "textellipsis"], "…"),
    **{"textendash": "–", "textemdash": "—", "textquotesingle": "'", "slash": "/"},
    **{"textquoteleft": "‘", "textquoteright": "’", "textquotedbl": '"'},
    **{"textquotedblleft": "“", "textquotedblright": "”", "pounds": "£", "euro": "€"},
}
# A citation that is followed by one of the first, and follows none of the second, is an aside.
LINKING = """and or but that which in on of for to with by from as about because during into under
    using when where while if although is are was were has have can""".split()
LEADING = [*LINKING, *"a an the see cf also like than following unlike at".split()]

# Each use, and how many arguments in braces its macros take. Text is in the last, unless the use
# is "first" or "all".
_USES = {
    ("text", 1): """emph textbf textit textsl textsc textrm textsf textup textmd textnormal text
        underline uline ul hl mbox fbox makebox enquote added alert hyperref centerline
        textquote""",
    ("text", 2): "textcolor colorbox hyperlink hypertarget parbox raisebox scalebox",
    ("first", 2): "replaced texorpdfstring",
    ("all", 2): "IEEEPARstart PARstart lettrine",
    ("text", 3): "multicolumn multirow resizebox fcolorbox",
    ("heading", 1): """part chapter section subsection subsubsection paragraph subparagraph title
        subtitle frametitle framesubtitle author date institute affiliation address keywords
        IEEEauthorblockN IEEEauthorblockA affil institution ccsdesc keyword""",
    (
        "note",
        1,
    ): "footnote footnotetext endnote caption subcaption thanks marginpar",
    ("block", 1): "abstract Abstract blockquote",
    ("note", 2): "captionof",
    ("break", 0): """\\ par newline newpage clearpage maketitle tableofcontents appendix hline
        toprule midrule bottomrule tabularnewline bigskip medskip smallskip""",
    ("item", 0): "item",
    ("break", 1): "input include bibliography bibliographystyle documentclass usepackage cline",
    ("silent", 0): """noindent indent centering raggedright raggedleft protect relax em bf it rm sf
        sc sl bfseries itshape rmfamily sffamily scshape normalfont tiny scriptsize footnotesize
        small normalsize large Large LARGE huge Huge hfill vfill linebreak pagebreak nolinebreak
        allowbreak footnotemark tightlist pause phantomsection tt ttfamily""",
    ("silent", 1): """label index vspace hspace color sout st xout deleted todo nocite pagestyle
        thispagestyle footcite""",
    ("silent", 2): "setlength setcounter addtocounter",
    ("silent", 3): "addcontentsline",
    ("citation", 1): "cite",
    ("parenthesis", 1): "citep parencite autocite",
    (
        "opaque",
        2,
    ): "texttt textsuperscript textsubscript includegraphics foreignlanguage ensuremath",
}
_BY_NAME = {name: use for use, names in _USES.items() for name in names.split()}
_REFERENCE = re.compile("cite|ref$", re.IGNORECASE)
_MOST_ARGUMENTS = 9


def use_of(macro: str) -> tuple[str, int]:
    return _BY_NAME.get(macro) or (
        "opaque" if _REFERENCE.search(macro) else "unknown",
        _MOST_ARGUMENTS,
    )
