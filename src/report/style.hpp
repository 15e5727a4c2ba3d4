// The style sheet of report.html. It names only fonts that are already on the reader's machine.
#pragma once

#include <string_view>

namespace stablevote::report {

inline constexpr std::string_view style_sheet = R"css(
:root { color-scheme: only light; --ink: #1c2026; --soft: #535b66; --rule: #c5cad1;
  --accent: #1f3f66; --tint: #e3ecf6;
  --sans: system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
* { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
body { margin: 0; background: #fff; color: var(--ink); overflow-wrap: anywhere;
  font: 1.0625rem/1.5 Charter, "Bitstream Charter", Cambria, Georgia, serif;
  font-variant-numeric: lining-nums; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
main { max-width: 48rem; margin: 0 auto; padding: 2rem 1rem 4rem; }
h1, h2, h3, h4, h5 { line-height: 1.25; margin: 1.6em 0 .5em; break-after: avoid; }
h2 { font-size: 1.45em; color: var(--accent); margin-top: 2em; padding-bottom: .2em;
  border-bottom: 1px solid var(--rule); }
h3 { font-size: 1.2em; color: var(--accent); }
h4, h5 { font-size: 1.05em; }
p, ul, ol, dl, pre { margin: .65em 0; }
ul, ol { padding-left: 1.9em; }
ol.long { padding-left: 3.4em; }
li { margin: .35em 0; break-inside: avoid; }
a { color: var(--accent); text-underline-offset: .15em; }
code, pre { font: .8em/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { padding: .6em .8em; background: #f3f4f6; white-space: pre-wrap; break-inside: avoid; }
.aside { color: var(--soft); font-size: .9em; }
.notice { padding: .45em .8em; border: 1px solid #8a5a00; border-left-width: .4em;
  background: #fdf6e7; font-size: .94em; }
dl { display: grid; grid-template-columns: 9.5em minmax(0, 1fr); gap: .3em 1em; }
dt { color: var(--soft); }
dd { margin: 0; }
nav ul { list-style: none; padding: 0; }

.certificate { padding: 2em 2.2em 1.4em; border: 4px double var(--accent); }
.certificate h1 { margin: 0; text-align: center; color: var(--accent); font-size: .95em;
  letter-spacing: .16em; text-transform: uppercase; }
.certificate h2 { margin: 1.1em 0 0; padding: .9em 0 0; border: 0; font-size: 1.05em;
  border-top: 1px solid var(--rule); }
.certificate dl { font-size: .94em; grid-template-columns: 8.5em minmax(0, 1fr); }
.subtitle { margin: .3em 0; text-align: center; color: var(--soft); }
.subtitle strong { color: var(--ink); font-size: 1.7em; line-height: 1.2; font-weight: normal; }
.verdict { margin: .3em 0; font-size: 1.4em; line-height: 1.3; }
.signatures { display: grid; grid-template-columns: repeat(auto-fit, minmax(11em, 1fr));
  gap: 0 1.6em; break-inside: avoid; }
.signatures p { margin: 3em 0 0; padding-top: .2em; border-top: 1px solid var(--ink);
  font-size: .85em; }
.signatures small { display: block; color: var(--soft); }

.step { margin: 1.2em 0; padding: .1em 0 .1em 1em; border-left: 1px solid var(--rule); }
.step.deciding { border-left: 4px solid var(--accent); }
.step > :first-child { margin-top: .2em; font-size: 1.05em; color: var(--ink); }
.step:target { background: #f3f7fb; }

.table { margin: 1.1em 0; overflow-x: auto; }
table { border-collapse: collapse; font: .74em/1.3 var(--sans); font-variant-numeric: tabular-nums; }
caption { padding-bottom: .5em; text-align: left; font-weight: 600; break-after: avoid; }
th, td { padding: .35em .45em; border-bottom: 1px solid var(--rule); text-align: right; }
th { font-weight: normal; }
thead th { border-bottom-color: var(--ink); vertical-align: bottom; overflow-wrap: normal; }
tr { break-inside: avoid; }
tr > :first-child { min-width: 9em; max-width: 22em; padding-left: 0; text-align: left;
  overflow-wrap: anywhere; position: sticky; left: 0; background: #fff; }
td { min-width: 3.2em; white-space: nowrap; }
td small { display: block; font-size: .92em; }
.win { background: var(--tint); font-weight: 600; }
.loss { color: var(--soft); }
.unused { background: #f3f4f6; }

figure { margin: .65em 0 1.4em; break-before: avoid; break-inside: avoid; }
figcaption { color: var(--soft); font-size: .9em; }
svg { display: block; width: 100%; max-width: 30rem; margin: .8em auto; font-family: var(--sans); }

@media screen and (max-width: 36rem) {
  body { font-size: 1rem; }
  main { padding-top: 1rem; }
  .certificate { padding: 1.2em .9em; }
  dl { display: block; }
  dd { margin-bottom: .5em; }
}
@page { margin: 16mm 18mm;
  @bottom-center { content: counter(page) " of " counter(pages); font: 8pt serif; } }
@media print {
  body { font-size: 10pt; line-height: 1.4; }
  main { max-width: none; padding: 0; }
  a { color: inherit; text-decoration: none; }
  p { break-inside: avoid; }
  pre, .signatures, .signatures + p { break-before: avoid; }
  section[id$="-result"] { break-after: avoid; }
  .certificate { padding: 1.3em 1.8em .6em; break-after: page; box-decoration-break: clone; }
  .certificate h2 { margin-top: .8em; padding-top: .6em; }
  .certificate dl { row-gap: .15em; }
  .brief { break-inside: avoid; }
  .table { overflow: visible; }
  table { font-size: .8em; }
  nav ul { columns: 2; }
  nav li { margin: 0 0 .3em; }
  tr > :first-child { position: static; }
  svg { max-width: 95mm; }
}
)css";

}  // namespace stablevote::report
