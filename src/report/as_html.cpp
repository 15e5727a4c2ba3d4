// Sets the document as report.html: one file, with no script and nothing fetched.
#include <algorithm>
#include <array>

#include "report/columns.hpp"
#include "report/document.hpp"
#include "report/style.hpp"

namespace stablevote::report {
namespace {

bool stands_for_itself(char c) {
  return !is_mark(c) && c != '&' && c != '<' && c != '>' && c != '"';
}

void append_escaped(std::string& out, char c) {
  switch (c) {
    case '&': out += "&amp;"; break;
    case '<': out += "&lt;"; break;
    case '>': out += "&gt;"; break;
    case '"': out += "&quot;"; break;
    default: out += c;
  }
}

// Roughly, in halves of a digit's width.
std::size_t breadth(std::string_view text) {
  const auto narrow = [](char c) {
    return c == ' ' || c == ',' || c == '.' || c == '(' || c == ')';
  };
  return 2 * width_of(text) - std::count_if(text.begin(), text.end(), narrow);
}

// How many printed pages wide a table is.
std::size_t pages_across(const Table& table) {
  constexpr std::size_t page = 176;  // beside the rows' headings
  constexpr std::size_t padding = 3;
  std::size_t total = 0;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string heading = table.columns[i].without_markup();
    std::size_t column = 0;
    for (const std::string_view line : wrap(heading, 10)) column = std::max(column, breadth(line));
    for (const auto& row : table.rows) {
      column = std::max(
          {column, breadth(row.cells[i].figure.marked()), breadth(row.cells[i].beneath.marked())});
    }
    total += column + padding;
  }
  return (total + page - 1) / page;
}

// Short enough to keep on one printed page.
bool is_brief(const Section& section) {
  std::size_t items = 0;
  for (const Block& block : section.blocks) {
    if (const auto* list = std::get_if<List>(&block)) items += list->items.size();
  }
  return items <= 6;
}

class HtmlPage {
 public:
  explicit HtmlPage(const Document& document) {
    out_ =
        "<!DOCTYPE html>\n<html lang=\"en-GB\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n";
    out_ += fmt::format("<title>{}</title>\n<style>{}{}</style>\n</head>\n<body>\n<main>\n",
                        escaped(document.title.without_markup()), style_sheet, document.more_style);
  }

  std::string finish() { return std::move(out_ += "</main>\n</body>\n</html>\n"); }

  void set(const Section& section) {
    constexpr std::array classes{"plain", "certificate", "contents", "step deciding", "step"};
    const char* tag = section.kind == Section::Kind::contents ? "nav" : "section";
    const bool is_step =
        section.kind == Section::Kind::deciding_step || section.kind == Section::Kind::side_step;
    out_ += fmt::format("<{} id=\"{}\" class=\"{}{}\">\n", tag, section.id,
                        classes.at(static_cast<std::size_t>(section.kind)),
                        is_step && is_brief(section) ? " brief" : "");
    level_ = section.level;
    element(fmt::format("h{}", level_), section.heading) += '\n';
    for (const Block& block : section.blocks) std::visit(*this, block);
    out_ += fmt::format("</{}>\n", tag);
  }

  void operator()(const Paragraph& paragraph) {
    constexpr std::array classes{"", " class=\"subtitle\"", " class=\"verdict\"",
                                 " class=\"notice\"", " class=\"aside\""};
    element("p", paragraph.words, classes.at(static_cast<std::size_t>(paragraph.style))) += '\n';
  }

  void operator()(const Subheading& subheading) {
    element(fmt::format("h{}", level_ + 1), subheading.words) += '\n';
  }

  void operator()(const List& list) {
    out_ += !list.numbered            ? "<ul>\n"
            : list.items.size() < 100 ? "<ol>\n"
                                      : "<ol class=\"long\">\n";
    for (const List::Item& item : list.items) {
      for (const Prose& line : item) {
        out_ += &line == item.data() ? "<li>" : "<br>\n";
        words(line);
      }
      out_ += "</li>\n";
    }
    out_ += list.numbered ? "</ol>\n" : "</ul>\n";
  }

  void operator()(const Facts& facts) {
    out_ += "<dl>\n";
    for (const auto& fact : facts.facts) {
      element("dt", fact.label);
      element("dd", fact.value) += '\n';
    }
    out_ += "</dl>\n";
  }

  // Paper cannot scroll, so a wide table is set in parts of about equal width.
  void operator()(const Table& table) {
    const std::size_t columns = table.columns.size();
    const std::size_t parts = table.wraps ? 1 : pages_across(table);
    for (std::size_t part = 0; part < parts; ++part) {
      Prose caption = table.caption;
      if (parts > 1) caption += verbatim(fmt::format("(part {} of {})", part + 1, parts));
      table_part(table, caption, columns * part / parts, columns * (part + 1) / parts);
    }
  }

  void operator()(const Command& command) {
    for (const std::string& line : command.lines) {
      out_.append(&line == command.lines.data() ? "<pre>" : "\n").append(escaped(line));
    }
    out_ += "</pre>\n";
  }

  void operator()(const Graph& graph) {
    out_ += "<figure>\n";
    element("figcaption", graph.caption) += '\n';
    out_.append(as_svg(graph)).append("</figure>\n");
  }

  void operator()(const Signatures& signatures) {
    out_ += "<div class=\"signatures\">\n";
    for (const Prose& signer : signatures.signers) {
      out_ += "<p>";
      words(signer);
      out_ += " <small>Signature and date</small></p>\n";
    }
    out_ += "</div>\n";
  }

 private:
  void table_part(const Table& table, const Prose& caption, std::size_t first, std::size_t end) {
    constexpr std::array cell_tags{"<td>", "<td class=\"win\">", "<td class=\"loss\">",
                                   "<td class=\"unused\">"};
    out_ += fmt::format("<div class=\"table{}{}\" tabindex=\"0\"><table>\n",
                        table.rows.size() <= 15 ? " brief" : "", table.wraps ? " wraps" : "");
    element("caption", caption) += "\n<thead><tr>";
    element("th", table.corner, " scope=\"col\"");
    for (std::size_t i = first; i < end; ++i) element("th", table.columns[i], " scope=\"col\"");
    out_ += "</tr></thead>\n<tbody>\n";
    for (const auto& row : table.rows) {
      out_ += "<tr>";
      element("th", row.heading, " scope=\"row\"");
      for (std::size_t i = first; i < end; ++i) {
        const Table::Cell& cell = row.cells[i];
        out_ += cell_tags.at(static_cast<std::size_t>(cell.shade));
        words(cell.figure);
        if (!cell.beneath.empty()) {
          out_ += ' ';
          element("small", cell.beneath);
        }
        out_ += "</td>";
      }
      out_ += "</tr>\n";
    }
    out_ += "</tbody>\n</table></div>\n";
  }

  std::string& element(std::string_view tag, const Prose& content,
                       std::string_view attributes = "") {
    out_.append("<").append(tag).append(attributes) += '>';
    words(content);
    return out_.append("</").append(tag) += '>';
  }

  void words(const Prose& prose) {
    const std::string_view marked = prose.marked();
    bool isolated = false;
    for (std::size_t at = 0; at < marked.size(); ++at) {
      const std::size_t start = at;
      while (at < marked.size() && stands_for_itself(marked[at])) ++at;
      out_ += marked.substr(start, at - start);
      if (at == marked.size()) break;
      switch (marked[at]) {
        case name_start:
          isolated = has_right_to_left(marked.substr(at, marked.find(name_end, at) - at));
          if (isolated) out_ += "<bdi>";
          break;
        case name_end:
          if (isolated) out_ += "</bdi>";
          break;
        case strong_start: out_ += "<strong>"; break;
        case strong_end: out_ += "</strong>"; break;
        case code_start: out_ += "<code>"; break;
        case code_end: out_ += "</code>"; break;
        case link_start: out_ += "<a href=\"#"; break;
        case link_label: out_ += "\">"; break;
        case link_end: out_ += "</a>"; break;
        case minus_sign: out_ += "−"; break;
        case fixed_space: out_ += "&nbsp;"; break;
        default: append_escaped(out_, marked[at]);
      }
    }
  }

  std::string out_;
  int level_ = 1;
};

}  // namespace

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) append_escaped(out, c);
  return out;
}

std::string as_html(const Document& document) {
  HtmlPage page(document);
  for (const Section& section : document.sections) page.set(section);
  return page.finish();
}

}  // namespace stablevote::report
