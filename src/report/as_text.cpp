// Sets the document as report.txt, in 80 columns.
#include <algorithm>
#include <numeric>

#include "report/columns.hpp"
#include "report/document.hpp"

namespace stablevote::report {
namespace {

constexpr std::size_t page_width = 80;
constexpr std::size_t gap = 2;  // between a table's columns

// Without markup but for fixed spaces, which must outlast wrapping. A right-to-left name stands
// between left-to-right marks, or a viewer would reorder the figures beside it.
std::string flat(const Prose& words) {
  constexpr std::string_view left_to_right_mark = "\xE2\x80\x8E";
  const std::string& marked = words.marked();
  std::string text;
  text.reserve(marked.size());
  std::size_t name_at = 0;
  for (std::size_t at = 0; at < marked.size(); ++at) {
    const std::size_t start = at;
    while (at < marked.size() && !is_mark(marked[at])) ++at;
    text.append(marked, start, at - start);
    if (at == marked.size()) break;
    const char c = marked[at];
    if (c == fixed_space) {
      text += c;
    } else if (c == link_start) {
      at = marked.find(link_label, at);
    } else if (c == minus_sign) {
      text += '-';
    } else if (c == name_start) {
      name_at = text.size();
    } else if (c == name_end && has_right_to_left(std::string_view(text).substr(name_at))) {
      text.insert(name_at, left_to_right_mark).append(left_to_right_mark);
    }
  }
  return text;
}

std::string padding(std::string_view text, std::size_t width) {
  std::string spaces(width - std::min(width, width_of(text)), ' ');
  return spaces;
}

std::size_t widest(const std::vector<std::string_view>& lines) {
  std::size_t width = 0;
  for (const std::string_view line : lines) width = std::max(width, width_of(line));
  return width;
}

class TextPage {
 public:
  std::string finish() {
    std::replace(out_.begin(), out_.end(), static_cast<char>(fixed_space), ' ');
    return std::move(out_);
  }

  void set(const Section& section) {
    if (!out_.empty()) out_ += section.level <= 2 ? "\n\n" : "\n";
    const bool is_step =
        section.kind == Section::Kind::deciding_step || section.kind == Section::Kind::side_step;
    heading(section.heading, is_step ? '.' : section.level <= 2 ? '=' : '-');
    for (const Block& block : section.blocks) {
      out_ += '\n';
      std::visit(*this, block);
    }
  }

  void operator()(const Paragraph& paragraph) {
    const std::string_view edge = paragraph.style == Paragraph::Style::notice ? "! " : "";
    lines(edge, edge, flat(paragraph.words));
  }

  void operator()(const Subheading& subheading) { heading(subheading.words, '-'); }

  void operator()(const List& list) {
    const std::size_t digits = std::to_string(list.items.size()).size();
    const std::string indent(list.numbered ? digits + 4 : 4, ' ');
    std::size_t number = 0;
    for (const List::Item& item : list.items) {
      const std::string bullet =
          list.numbered ? fmt::format("  {:>{}}. ", ++number, digits) : "  - ";
      for (const Prose& line : item)
        lines(&line == item.data() ? bullet : indent, indent, flat(line));
    }
  }

  void operator()(const Facts& facts) {
    constexpr std::size_t longest_label = 24;
    std::size_t column = 0;
    for (const auto& fact : facts.facts) {
      column = std::max(column, std::min(width_of(flat(fact.label)), longest_label) + 2);
    }
    for (const auto& fact : facts.facts) {
      const std::string label = flat(fact.label) + ':';
      const std::string value = flat(fact.value);
      // A digest is never cut in two, so that it can be copied and searched for.
      const bool fits = width_of(label) < column && longest_word(value) <= page_width - column;
      if (fits) {
        lines(label + padding(label, column), std::string(column, ' '), value);
      } else {
        lines("", "", label);
        lines("    ", "    ", value);
      }
    }
  }

  // A table too wide for the page is set in parts, each with the rows' headings.
  void operator()(const Table& table) {
    const std::vector<std::size_t> widths = column_widths(table);
    const std::size_t all_columns =
        std::accumulate(widths.begin(), widths.end(), widths.size() * gap);
    const std::size_t heading_room =
        std::max<std::size_t>(26, page_width - std::min(all_columns, page_width));
    std::size_t heading_width = widest(wrap(flat(table.corner), heading_room));
    for (const auto& row : table.rows) {
      heading_width = std::max(heading_width, widest(wrap(flat(row.heading), heading_room)));
    }
    lines("", "", flat(table.caption));
    for (std::size_t first = 0, end = 0; first < widths.size(); first = end) {
      std::size_t used = heading_width + gap + widths[end++];
      while (end < widths.size() && used + gap + widths[end] <= page_width)
        used += gap + widths[end++];
      std::vector<std::size_t> part{heading_width};
      std::vector<std::vector<std::string>> cells{{flat(table.corner)}};
      for (std::size_t i = first; i < end; ++i) {
        part.push_back(widths[i]);
        cells.push_back({flat(table.columns[i])});
      }
      out_ += '\n';
      table_row(cells, part);
      out_.append(used, '-') += '\n';
      for (const auto& row : table.rows) {
        cells.front() = {flat(row.heading)};
        for (std::size_t i = first; i < end; ++i) {
          cells[1 + i - first].assign(1, flat(row.cells[i].figure));
          if (!row.cells[i].beneath.empty())
            cells[1 + i - first].push_back(flat(row.cells[i].beneath));
        }
        table_row(cells, part);
      }
    }
  }

  void operator()(const Command& command) {
    for (const std::string& line : command.lines) out_.append("    ").append(line) += '\n';
  }

  void operator()(const Graph& graph) {
    List arrows;
    for (const auto& arrow : graph.arrows) arrows.items.push_back({arrow.in_words});
    lines("", "", flat(graph.caption));
    out_ += '\n';
    (*this)(arrows);
  }

  void operator()(const Signatures& signatures) {
    for (const Prose& signer : signatures.signers) {
      out_ += "\nSigned ______________________________________  Date ____________________\n";
      lines("       ", "       ", flat(signer));
    }
  }

 private:
  static std::size_t longest_word(std::string_view text) {
    std::size_t longest = 0;
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t end = std::min(text.find(' ', at), text.size());
      longest = std::max(longest, width_of(text.substr(at, end - at)));
      at = end + 1;
    }
    return longest;
  }

  static std::vector<std::size_t> column_widths(const Table& table) {
    constexpr std::size_t heading_wraps_at = 10;
    constexpr std::size_t longest_whole_word = 20;
    std::vector<std::size_t> widths;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      const std::string heading = flat(table.columns[i]);
      std::size_t width = widest(
          wrap(heading, std::clamp(longest_word(heading), heading_wraps_at, longest_whole_word)));
      for (const auto& row : table.rows) {
        width = std::max(
            {width, width_of(flat(row.cells[i].figure)), width_of(flat(row.cells[i].beneath))});
      }
      widths.push_back(width);
    }
    return widths;
  }

  // The first cell is set to the left and the others to the right.
  void table_row(const std::vector<std::vector<std::string>>& cells,
                 const std::vector<std::size_t>& widths) {
    std::vector<std::string> rows;
    std::size_t start = 0;
    for (std::size_t i = 0; i < cells.size(); start += widths[i++] + gap) {
      std::size_t row = 0;
      for (const std::string& text : cells[i]) {
        for (const std::string_view line : wrap(text, widths[i])) {
          if (row == rows.size()) rows.emplace_back();
          if (i > 0 && !line.empty())
            rows[row] += padding(rows[row], start) + padding(line, widths[i]);
          rows[row++] += line;
        }
      }
    }
    for (const std::string& row : rows) out_.append(row) += '\n';
  }

  void lines(std::string_view first_indent, std::string_view indent, const std::string& text) {
    for (const std::string_view line : wrap(text, page_width - indent.size())) {
      out_.append(first_indent).append(line) += '\n';
      first_indent = indent;
    }
  }

  void heading(const Prose& words, char underline) {
    const std::string text = flat(words);
    lines("", "", text);
    out_.append(widest(wrap(text, page_width)), underline) += '\n';
  }

  std::string out_;
};

}  // namespace

std::string as_text(const Section& section) {
  TextPage page;
  page.set(section);
  return page.finish();
}

std::string as_text(const Document& document) {
  TextPage page;
  for (const Section& section : document.sections) page.set(section);
  return page.finish();
}

}  // namespace stablevote::report
