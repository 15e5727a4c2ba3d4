// What this layout adds to report/style.hpp.
#pragma once

#include <string_view>

namespace stablevote::report::layout2 {

inline constexpr std::string_view more_style = R"css(
h2, h3, h4, .table { clear: both; }
caption { font-weight: normal; color: var(--soft); min-width: min(40em, 85vw); }
.table table { min-width: 60%; }
.wraps td { white-space: normal; overflow-wrap: anywhere; }
[id$="why"] dl { grid-template-columns: 4.5em minmax(0, 1fr); }
figcaption { text-align: center; }
#appendix { margin-top: 4em; border-top: 4px double var(--accent); }
#appendix h2 { margin-top: .8em; }
@media (min-width: 36rem), print {
  figure { float: right; width: 42%; margin: 0 0 .5em 1.2em; }
  svg { margin: .3em auto; }
  [id$="order"] ol { columns: 2; column-gap: 3em; }
}
@media screen { caption { max-width: calc(100vw - 2.5rem); } }
@page { margin: 14mm 16mm; }
@media print {
  body { font-size: 9.7pt; line-height: 1.25; }
  h2 { font-size: 1.3em; margin: 1em 0 .35em; }
  h3 { margin: 1em 0 .3em; }
  p, ul, ol, dl { margin: .45em 0; }
  li { margin: .2em 0; }
  figure { width: 38%; break-before: auto; }
  .table { margin: .5em 0; }
  [id$="why"] table { width: 100%; }
  p + .table, p + ul, p + ol, p + dl { break-before: avoid; }
  /* The working's tables have captions to introduce them. */
  [id$="why"] ul + p + p + .table { break-before: auto; }
  [id$="why"] tr > :first-child { min-width: 9em; }
  th, td { padding: .12em .45em; }
  #method h2 { margin-top: 0; }
  #appendix { break-before: page; margin-top: 0; border-top: 0; }
  .step { font-size: 8.5pt; margin: .7em 0; }
}
)css";

}  // namespace stablevote::report::layout2
