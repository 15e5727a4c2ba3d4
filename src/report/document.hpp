// The report as a document. Both report.txt and report.html are set from it, so they say the same.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "report/prose.hpp"

namespace stablevote::report {

struct Paragraph {
  enum class Style { body, subtitle, verdict, notice, aside };

  Prose words;
  Style style = Style::body;
};

// Within a section, and not in the contents.
struct Subheading {
  Prose words;
};

struct List {
  using Item = std::vector<Prose>;  // its lines

  std::vector<Item> items;
  bool numbered = false;
};

struct Facts {
  struct Fact {
    Prose label;
    Prose value;
  };

  std::vector<Fact> facts;
};

// Each row is a heading and then figures.
struct Table {
  enum class Shade { none, win, loss, unused };
  struct Cell {
    Prose figure;
    Prose beneath;
    Shade shade = Shade::none;
  };
  struct Row {
    Prose heading;
    std::vector<Cell> cells;
  };

  Prose caption;
  Prose corner;  // above the rows' headings
  std::vector<Prose> columns;
  std::vector<Row> rows;
  bool wraps = false;  // its cells hold names, and may take several lines
};

// To be copied into a shell as it stands. See shell.hpp.
struct Command {
  std::vector<std::string> lines;
};

// Who beats whom, among a few candidates.
struct Graph {
  static constexpr std::size_t most_nodes = 6;

  struct Node {
    Prose name;
    std::size_t number = 0;  // in the head-to-head table, if that has any, for a name cut short
    Prose standing;          // "elected"; empty for a loser
  };
  struct Arrow {
    enum class Kind { win, in_cycle, weakest_in_cycle, level };

    std::size_t from = 0;
    std::size_t to = 0;
    Prose margin;
    Kind kind = Kind::win;
    Prose in_words;
  };

  Prose caption;
  std::vector<Node> nodes;
  std::vector<Arrow> arrows;
};

// A line to sign on for each.
struct Signatures {
  std::vector<Prose> signers;
};

using Block = std::variant<Paragraph, Subheading, List, Facts, Table, Command, Graph, Signatures>;

struct Section {
  enum class Kind { plain, certificate, contents, deciding_step, side_step };

  int level = 2;  // of its heading; the certificate's is 1
  std::string id;
  Prose heading;
  Kind kind = Kind::plain;
  std::vector<Block> blocks;

  void add(Block block);
  void text(Prose words, Paragraph::Style style = Paragraph::Style::body);
};

struct Document {
  Prose title;
  std::vector<Section> sections;
  std::string_view more_style;  // what its layout adds to style.hpp
};

std::string as_text(const Section& section);
std::string as_text(const Document& document);
std::string as_html(const Document& document);
std::string as_svg(const Graph& graph);

// For HTML and SVG alike, in text or in an attribute.
std::string escaped(std::string_view text);

}  // namespace stablevote::report
