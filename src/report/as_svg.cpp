// Draws the margin graph. All geometry is in integers, so that every machine draws the same bytes.
#include <algorithm>
#include <cstdlib>

#include "report/columns.hpp"
#include "report/document.hpp"

namespace stablevote::report {
namespace {

using Kind = Graph::Arrow::Kind;

struct Point {
  int x = 0;
  int y = 0;
};
Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
Point scaled(Point a, int times, int over) { return {a.x * times / over, a.y * times / over}; }

// Rounded down.
int length(Point a) {
  int root = std::max(std::abs(a.x), std::abs(a.y));
  while ((root + 1) * (root + 1) <= a.x * a.x + a.y * a.y) ++root;
  return root;
}

struct Line {
  Point from;
  Point to;
};

constexpr int canvas_width = 460;
constexpr int half_box_width = 64;
constexpr int line_height = 16;
constexpr std::size_t name_columns = 15;
constexpr const char* ink = "#1c2026";
constexpr const char* accent = "#1f3f66";
constexpr const char* grey = "#737b86";

// Clockwise from the top.
std::vector<Point> centres_for(std::size_t nodes) {
  switch (nodes) {
    case 2: return {{70, 34}, {390, 34}};
    case 3: return {{230, 34}, {385, 204}, {75, 204}};
    case 4: return {{80, 34}, {380, 34}, {380, 254}, {80, 254}};
    case 5: return {{230, 34}, {392, 164}, {345, 344}, {115, 344}, {68, 164}};
    default: return {{230, 34}, {392, 154}, {392, 314}, {230, 434}, {68, 314}, {68, 154}};
  }
}

// Where a line from a box's centre is just clear of the box.
Point leaving(Point centre, Point half_box, Point towards) {
  const Point way = towards - centre;
  const Point clear = half_box + Point{4, 4};
  const bool by_a_side = std::abs(way.x) * clear.y > std::abs(way.y) * clear.x;
  return centre + (by_a_side ? scaled(way, clear.x, std::abs(way.x))
                             : scaled(way, clear.y, std::abs(way.y)));
}

int distance(Point point, const Line& line) {
  const Point way = line.to - line.from;
  const Point off = point - line.from;
  return std::abs(way.x * off.y - way.y * off.x) / length(way);
}

// Near the middle of its line, and clear of the other lines and labels.
Point label_place(const Line& line, const std::vector<Line>& lines,
                  const std::vector<Point>& labels) {
  Point best;
  int most_room = -1;
  for (const int percent : {50, 42, 58, 34, 66, 26, 18, 74, 12}) {
    const Point place = line.from + scaled(line.to - line.from, percent, 100);
    int room = 24;
    for (const Line& other : lines) {
      if (&other != &line) room = std::min(room, distance(place, other));
    }
    for (const Point label : labels) room = std::min(room, length(place - label) / 2);
    if (room > most_room) {
      best = place;
      most_room = room;
    }
  }
  return best;
}

std::string draw_arrow(const Line& line, Kind kind) {
  const bool heavy = kind == Kind::in_cycle || kind == Kind::weakest_in_cycle;
  const char* colour = heavy ? accent : grey;
  const char* dashes = kind == Kind::weakest_in_cycle ? "8 5"
                       : kind == Kind::level          ? "2 4"
                                                      : "none";
  const Point way = line.to - line.from;
  const Point base = line.to - scaled(way, kind == Kind::level ? 0 : heavy ? 15 : 12, length(way));
  std::string svg = fmt::format(
      "<path d=\"M{} {}L{} {}\" stroke=\"{}\" stroke-width=\"{}\" stroke-dasharray=\"{}\"/>\n",
      line.from.x, line.from.y, base.x, base.y, colour, heavy ? "3" : "1.25", dashes);
  if (kind == Kind::level) return svg;
  const Point side = scaled({-way.y, way.x}, heavy ? 7 : 5, length(way));
  return svg + fmt::format("<path d=\"M{} {}L{} {}L{} {}Z\" fill=\"{}\"/>\n", line.to.x, line.to.y,
                           base.x + side.x, base.y + side.y, base.x - side.x, base.y - side.y,
                           colour);
}

std::string draw_text(Point centre, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x=\"{}\" y=\"{}\"{}>{}</text>\n", centre.x, centre.y + 5, attributes,
                     escaped(text));
}

std::string draw_box(Point centre, Point half, std::string_view attributes) {
  return fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"4\" {}/>\n",
                     centre.x - half.x, centre.y - half.y, 2 * half.x, 2 * half.y, attributes);
}

// Boxed, so that a dash beside it is not read as a minus sign.
std::string draw_label(Point centre, const std::string& text) {
  return draw_box(centre, {4 * static_cast<int>(text.size()) + 5, 9},
                  R"(fill="#fff" stroke="#c5cad1")") +
         draw_text(centre, text, "");
}

std::vector<std::string> name_lines(const Graph::Node& node) {
  constexpr std::size_t most = 3;
  const std::string whole_name = node.name.without_markup();
  const std::vector<std::string_view> wrapped = wrap(whole_name, name_columns);
  std::vector<std::string> lines(wrapped.begin(), wrapped.end());
  if (lines.size() > most) {
    lines.resize(most);
    lines.back() = node.number == 0 ? "…" : fmt::format("… (no. {})", node.number);
  }
  return lines;
}

int lines_in(const Graph::Node& node) {
  return static_cast<int>(name_lines(node).size()) + (node.standing.empty() ? 0 : 1);
}

std::string draw_node(Point centre, Point half_box, const Graph::Node& node) {
  const bool marked = !node.standing.empty();
  std::string svg =
      draw_box(centre, half_box,
               fmt::format("fill=\"{}\" stroke=\"{}\" stroke-width=\"{}\"",
                           marked ? "#e3ecf6" : "#fff", marked ? accent : grey, marked ? 3 : 1));
  Point at = centre - Point{0, (lines_in(node) - 1) * line_height / 2};
  for (const std::string& line : name_lines(node)) {
    svg += draw_text(at, line, has_right_to_left(line) ? " unicode-bidi=\"plaintext\"" : "");
    at.y += line_height;
  }
  if (marked) {
    svg += draw_text(at, node.standing.without_markup(), R"( font-size="12" font-weight="bold")");
  }
  return svg;
}

// A sample of each kind of line that the graph has, one to a row. Moves `y` past them.
std::string draw_key(const Graph& graph, int& y) {
  constexpr std::pair<Kind, const char*> meanings[] = {
      {Kind::win, "beats, by the margin shown"},
      {Kind::in_cycle, "beats, as part of a cycle"},
      {Kind::weakest_in_cycle, "beats, as the weakest link of a cycle"},
      {Kind::level, "level: neither beats the other"}};
  std::string svg;
  for (const auto& meaning : meanings) {
    const auto is_of_kind = [&](const auto& arrow) { return arrow.kind == meaning.first; };
    if (std::none_of(graph.arrows.begin(), graph.arrows.end(), is_of_kind)) continue;
    svg += draw_arrow({{85, y}, {140, y}}, meaning.first);
    svg += draw_text({150, y}, meaning.second, R"( text-anchor="start" font-size="13")");
    y += 21;
  }
  return svg;
}

}  // namespace

std::string as_svg(const Graph& graph) {
  const std::vector<Point> centres = centres_for(graph.nodes.size());
  int most_lines = 2;
  for (const auto& node : graph.nodes) most_lines = std::max(most_lines, lines_in(node));
  const Point half_box{half_box_width, most_lines * line_height / 2 + 6};
  const int top = centres.front().y - half_box.y - 4;
  std::vector<Line> lines;
  std::string drawing;
  Prose description;
  for (const auto& arrow : graph.arrows) {
    const Point from = centres.at(arrow.from);
    const Point to = centres.at(arrow.to);
    lines.push_back({leaving(from, half_box, to), leaving(to, half_box, from)});
    drawing += draw_arrow(lines.back(), arrow.kind);
    description += arrow.in_words;
  }
  std::vector<Point> labels;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    labels.push_back(label_place(lines[i], lines, labels));
    drawing += draw_label(labels.back(), graph.arrows[i].margin.without_markup());
  }
  int y = 0;
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    drawing += draw_node(centres.at(i), half_box, graph.nodes[i]);
    y = std::max(y, centres[i].y + half_box.y + 26);
  }
  drawing += draw_key(graph, y);
  return fmt::format(
      "<svg viewBox=\"0 {} {} {}\" role=\"img\" font-size=\"14\" text-anchor=\"middle\" "
      "fill=\"{}\">\n<title>Who beats whom</title>\n<desc>{}</desc>\n{}</svg>\n",
      top, canvas_width, y - 10 - top, ink, escaped(description.without_markup()), drawing);
}

}  // namespace stablevote::report
