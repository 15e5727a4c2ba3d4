#include "report/reading.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "support/catch.hpp"

namespace stablevote::test {

Names between(const std::string& text, const std::string& start, const std::string& end) {
  Names found;
  for (std::size_t at = text.find(start); at != std::string::npos; at = text.find(start, at)) {
    at += start.size();
    found.push_back(text.substr(at, text.find(end, at) - at));
  }
  return found;
}

std::string replaced(const std::string& text, const std::string& from, const std::string& to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;
       done = at + from.size()) {
    result.append(text, done, at - done).append(to);
  }
  return result.append(text, done);
}

std::string shown(const std::string& html) {
  std::string text;
  bool in_tag = false;
  for (const char c : html) {
    if (c == '<' || c == '>') {
      in_tag = c == '<';
    } else if (!in_tag) {
      text += c;
    }
  }
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{{"&lt;", "<"},
                                                                                 {"&gt;", ">"},
                                                                                 {"&quot;", "\""},
                                                                                 {"&nbsp;", " "},
                                                                                 {"−", "-"},
                                                                                 {"&amp;", "&"}}) {
    text = replaced(text, from, to);
  }
  return text;
}

bool holds(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

void check_in_order(const std::string& text, const Names& sentences) {
  const std::string flowing = tidy(text);
  std::size_t at = 0;
  for (const std::string& sentence : sentences) {
    INFO(sentence);
    at = flowing.find(sentence, at);
    REQUIRE(at != std::string::npos);
  }
}

void check_sound(const report::Reports& reports) {
  const Names ids = between(reports.html, " id=\"", "\"");
  const std::set<std::string> targets(ids.begin(), ids.end());
  CHECK(targets.size() == ids.size());
  Names faults;
  for (const std::string& href : between(reports.html, " href=\"", "\"")) {
    if (!href.starts_with('#') || !targets.contains(href.substr(1))) faults.push_back(href);
  }
  for (const std::string& line : between('\n' + reports.text, "\n", "\n")) {
    if (display_width(line) > 80 || printable(line) != line) faults.push_back(line);
  }
  CHECK(faults == Names());
  CHECK(std::none_of(reports.html.begin(), reports.html.end(),
                     [](char c) { return c != '\n' && static_cast<unsigned char>(c) < ' '; }));
}

}  // namespace stablevote::test
