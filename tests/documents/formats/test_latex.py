import pytest
from checker_double import checked, phrases, seen

from spacy_countability.documents.fixing import fix


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("\\title{x}\\usepackage{y}\n\\begin{document}Hi.\\end{document} Bye.", "Hi."),
        ("One % two\nand 50\\% of a\n% three\nday.", "One and 50% of a day."),
        (r"A~\emph{big} {\bf red} \textit{um}brella.", "A big red umbrella."),
        (r"A caf\'e, na\"{\i}ve ``x''.", "A café, naïve “x”."),
        (r"A $x$-axis, \(y\), \[z\] and \method{} too.", "A _-axis, _, _ and _ too."),
        (r"See \verb|a%b|, \url{c%d} or \href{e%f}{this}.", "See _, _ or this."),
        ("A\n\\begin{verbatim}\n} $ %\n\\end{verbatim}\nB", "A\n\nB"),
        (r"If \begin{align*}a\end{align*} holds.", "If _ holds."),
        (r"Tests\label{a} show~\cite{b}. As in~\cite{c}, \ref{d}.", "Tests show. As in _, _."),
        (r"\section{Head}One\footnote{Note.} two.", "One two.\n\nNote."),
        (r"\begin{figure}[h]\includegraphics{a}\caption[b]{Cats.}\end{figure}", "Cats."),
        (r"\begin{tabular}{l l l l} a & b \\ c\end{tabular}", "a\n\nb\n\nc"),
        (r"\begin{center}{\large We all like it.}\end{center}", "We all like it."),
        (r"\mine{We all like it.}", "We all like it."),
        (r"\setup{title=We all like it}", ""),
        (r"\newcommand{\x}[1]{We all like #1}Hi.", "Hi."),
        (r"\noindent [It] is \iffalse not \fi so.", "[It] is so."),
        (r"\usepackage{y}\abstract{We win.}\begin{document}Hi.", "We win.\n\nHi."),
        (r"\begin{abstract}We win.\end{abstract}\begin{document}Hi.", "We win.\n\nHi."),
        ("% \\abstract{Old.}\n\\begin{document}Hi.", "Hi."),
        (r"So \be a x \ee holds, and \be is a word.", "So _ holds, and _ is a word."),
        (r"\def\go{\begin{align}}\def\up{\end{align}}So \go a x \up holds.", "So _ holds."),
        (r"\newenvironment{eq}{\[}{\]}So \begin{eq}a x\end{eq} holds.", "So _ holds."),
        (r"\lstnewenvironment{sql}{}{}\begin{document}\begin{sql}a $\end{sql}Hi.", "Hi."),
        (r"\begin{pythoncode}a = 3\end{pythoncode}Run {\tt a out} now.", "Run _ now."),
        (r"\begin{algorithm}\caption{Cats.}\For{each of the cats}{go}\end{algorithm}", "Cats."),
        (r"\newcommand{\rev}[1]{{\color{red}#1}}A \rev{big} cat.", "A big cat."),
        (r"\newcommand{\old}[1]{\sout{#1}}A \old{very big and fat} cat.", "A cat."),
        (r"A \mine{cat that we all} like.", "A _ like.\n\n_ cat that we all _"),
        (r"\iffalse a \ifx\x\y b \else c \fi d \fi Hi\if0 e \fi.", "Hi ."),
        ("Hi.\n\\endinput\nNotes.", "Hi."),
        (r"Cats~\cite{a} are shy, while \cite{b} is not.", "Cats are shy, while _ is not."),
        (r"Cats \citep{a} purr, as in \citep{b}.", "Cats purr, as in _."),
        (r"\begin{frame}{All of the cats here}Hi.\end{frame}", "Hi."),
        (r"\cmidrule(lr){1-2} \vskip 2mm plus 1fil \IEEEPARstart{T}{he} cat.", "The cat."),
    ],
)
def test_what_is_prose(source, prose):
    assert seen(source, "paper.tex") == prose


@pytest.mark.parametrize("opening", ["$", r"\begin{verbatim}", r"\begin{equation}", r"\iffalse"])
def test_what_is_never_closed_gets_a_notice(opening):
    (notice,) = checked(f"Hi.\n{opening} x\n\nNo furnitures.", "paper.tex").notices
    assert notice.startswith("line 2: not checked")


def test_a_fix_keeps_the_markup():
    source = "It is a~umbrella, \\textbf{a} umbrella, % a umbrella\ntwo \\emph{cat}."
    assert fix(checked(source, "paper.tex"), 0).content.decode() == (
        "It is an~umbrella, \\textbf{an} umbrella, % a umbrella\ntwo \\emph{cats}."
    )


def test_a_fix_leaves_no_macro_empty():
    source = r"It is \emph{a} good advice."
    fixed = fix(checked(source, "paper.tex"), 0)
    assert (fixed.content.decode(), len(fixed.entangled)) == (source, 1)


def test_no_flag_stands_next_to_a_formula_or_an_unknown_macro(nlp):
    source = r"""We use an $n$-gram model, an $L^2$ bounded function and an \ours{} model.
        We take $k$ samples, $1$ sample and \num{3} random sample. We ate a apple."""
    assert phrases(checked(source, "paper.tex", nlp)) == ["a apple"]
