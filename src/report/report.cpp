#include "report/report.hpp"

#include "report/layout1/layout1.hpp"
#include "report/layout2/layout2.hpp"

namespace stablevote::report {

Reports render(const record::Record& record) {
  const Document document =
      record.report_layout == 1 ? layout1::document_of(record) : layout2::document_of(record);
  return {as_text(document), as_html(document)};
}

std::string explain(const record::CountedContest& contest, count::StepNumber step) {
  const ContestView words(contest);
  const std::optional<Section> key = layout2::long_names(words);
  return as_text(StepWriter(words).write(contest.trace->step(step), SIZE_MAX)) +
         (key ? as_text(*key) : "");
}

}  // namespace stablevote::report
