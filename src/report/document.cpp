#include "report/document.hpp"

namespace stablevote::report {

void Section::add(Block block) { blocks.push_back(std::move(block)); }

void Section::text(Prose words, Paragraph::Style style) {
  if (!words.empty()) add(Paragraph{std::move(words), style});
}

}  // namespace stablevote::report
