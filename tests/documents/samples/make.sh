#!/usr/bin/env bash
# Write essay.md again with real programs. Needs pandoc, LibreOffice, pdfLaTeX and Chromium.
set -euo pipefail
cd "$(dirname "$0")"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT

for suffix in docx odt rtf rst; do
  pandoc essay.md --standalone --columns 60 -o "pandoc.$suffix"
done
echo '\documentclass{article}\begin{document}$body$\end{document}' >"$work/plain.latex"
pandoc essay.md --template "$work/plain.latex" --columns 60 -o pandoc.tex
pandoc essay.md --ascii --columns 60 -o pandoc.html

cp pandoc.docx "$work/libreoffice.docx"
for suffix in odt docx rtf html pdf; do
  soffice "-env:UserInstallation=file://$work/profile" --headless --convert-to "$suffix" \
    "$work/libreoffice.docx" >/dev/null
done

# Narrow columns, for hyphens. Without cm-super, T1 has bitmap fonts, whose ligatures have no names.
preamble='\\documentclass[twocolumn]{article}\\usepackage[T1]{fontenc}\\let\\tightlist\\relax'
preamble+='\\usepackage[paperwidth=13cm,paperheight=9cm,margin=1.7cm]{geometry}\\let\\texttt\\hphantom'
preamble+='\\def\\hypertarget#1{}\\def\\href#1{}\\pagestyle{myheadings}\\markright{On furnitures}'
sed "s/.documentclass{article}/$preamble/" pandoc.tex >"$work/latex.tex"
(cd "$work" && pdflatex -interaction=batchmode latex.tex >/dev/null 2>&1)
cp "$work/latex.pdf" .

# Small pages in two justified columns, with running heads, so that phrases are cut in every way.
{
  echo '<meta charset="utf-8"><style>main { columns: 2; font: 10pt serif; text-align: justify }'
  echo '@page { size: 13cm 8cm; margin: 1.5cm 1cm; @top-center { content: "On furnitures";'
  echo 'font-size: 9pt } @bottom-center { content: counter(page); font-size: 9pt } }</style><main>'
  sed -E 's/(infor|furni|um|ad|extra|uncom)(mations|tures|brella|vice|ordin|fort)/\1\&shy;\2/g' pandoc.html
} >"$work/page.html"
chromium --headless --no-sandbox --no-pdf-header-footer "--user-data-dir=$work/chromium" \
  --print-to-pdf=chromium.pdf "$work/page.html" 2>/dev/null
