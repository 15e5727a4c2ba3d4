// A simulation as an SVG line chart. It holds no user's text, so nothing needs escaping.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "base/number.hpp"
#include "study/simulation.hpp"

namespace stablevote::study {
namespace {

constexpr double left_edge = 64;
constexpr double top_edge = 64;
constexpr double height = 280;
constexpr double panel_height = top_edge + height + 60;
constexpr double legend_width = 290;

// Told apart by those who are colour-blind (Okabe and Ito's palette), and in grey by the dashes.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#E69F00", "#56B4E9", "#000000"};
constexpr std::array dashes{"none", "8 3", "2 3", "10 3 2 3", "4 4"};

std::string stroke(std::size_t series) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")",
                     colours[series % colours.size()], dashes[series % dashes.size()]);
}

std::string text(double x, double y, std::string_view anchor, std::string_view words,
                 std::string_view more = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, more, words);
}

class Panel {
 public:
  Panel(const Simulation& simulation, std::span<const Row> rows, bool by_candidates, double width)
      : simulation_(simulation), rows_(rows), by_candidates_(by_candidates), width_(width) {
    double highest = 0;
    for (const Row& row : rows) {
      for (const Rate& rate : row.rates) highest = std::max(highest, rate.high() * 1e6);
    }
    // Steps of 1, 2, 5, 10, 20 and so on, until six reach the highest point.
    for (int i = 0; 6.0 * static_cast<double>(tick_) < highest; ++i) {
      tick_ = i % 3 == 1 ? tick_ / 2 * 5 : tick_ * 2;
    }
    while (static_cast<double>(ceiling_) < highest) ceiling_ += tick_;
  }

  std::string draw() const {
    std::string svg = captions() + axes();
    for (std::size_t series = 0; series < simulation_.methods.size(); ++series) svg += line(series);
    return svg;
  }

 private:
  double x(std::size_t row) const {
    return left_edge +
           width_ * (static_cast<double>(row) + 0.5) / static_cast<double>(rows_.size());
  }
  double y(double fraction) const {
    return top_edge + height * (1 - fraction * 1e6 / static_cast<double>(ceiling_));
  }

  std::string captions() const {
    const Row& row = rows_.front();
    const std::string fixed = by_candidates_
                                  ? voters_in_words(row)
                                  : counted(static_cast<std::int64_t>(row.candidates), "candidate");
    const auto profiles = static_cast<std::int64_t>(row.rates.front().profiles);
    return text(left_edge, 26, "start", heading(simulation_.experiment),
                R"( font-size="16" font-weight="bold")") +
           text(left_edge, 46, "start",
                fmt::format("{}; {} a point; seed {}; bars are 95% confidence intervals", fixed,
                            counted(profiles, "random profile"), simulation_.seed)) +
           text(left_edge + width_ / 2, top_edge + height + 44, "middle",
                by_candidates_ ? "Candidates" : "Voters");
  }

  std::string axes() const {
    std::string svg;
    for (std::int64_t mark = 0; mark <= ceiling_; mark += tick_) {
      const double level = y(static_cast<double>(mark) / 1e6);
      svg += fmt::format("<path d=\"M{} {:.1f}h{}\" stroke=\"{}\"/>\n", left_edge, level, width_,
                         mark == 0 ? "#444" : "#ddd");
      svg += text(left_edge - 8, level + 4, "end", plain_number(mark, 4) + "%");
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      svg += text(x(i), top_edge + height + 20, "middle",
                  by_candidates_ ? std::to_string(rows_[i].candidates) : voters_label(rows_[i]));
    }
    return svg;
  }

  std::string line(std::size_t series) const {
    const Method method = simulation_.methods[series];
    const char* colour = colours[series % colours.size()];
    std::string points;
    std::string marks;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Rate& rate = rows_[i].rates[series];
      points += fmt::format("{}{:.1f},{:.1f}", i == 0 ? "" : " ", x(i), y(rate.fraction()));
      marks += fmt::format(
          "<path d=\"M{0:.1f} {1:.1f}V{2:.1f}m-3 0h6M{0:.1f} {1:.1f}m-3 0h6\" stroke=\"{3}\"/>\n"
          "<circle cx=\"{0:.1f}\" cy=\"{4:.2f}\" r=\"2.5\" fill=\"{3}\">"
          "<title>{5}: {6:.4f}%</title></circle>\n",
          x(i), y(rate.low()), y(rate.high()), colour, y(rate.fraction()), title(method),
          100 * rate.fraction());
    }
    const double key_x = left_edge + width_ + 20;
    const double key_y = top_edge + 10 + 20 * static_cast<double>(series);
    return fmt::format("<polyline points=\"{}\" {}/>\n", points, stroke(series)) + marks +
           fmt::format("<path d=\"M{} {}h30\" {}/>\n", key_x, key_y, stroke(series)) +
           text(key_x + 38, key_y + 4, "start", title(method));
  }

  const Simulation& simulation_;
  std::span<const Row> rows_;
  bool by_candidates_;
  double width_;
  std::int64_t tick_ = 1;  // in millionths, as is the ceiling
  std::int64_t ceiling_ = 0;
};

}  // namespace

std::string as_svg(const Simulation& simulation, const std::vector<Row>& rows) {
  const bool by_candidates = simulation.voters.size() == 1 && simulation.candidates.size() > 1;
  const std::size_t points = by_candidates ? rows.size() : simulation.voters.size();
  const std::size_t panels = rows.size() / points;
  std::size_t label = 2;
  for (const Row& row : rows) {
    if (!by_candidates) label = std::max(label, voters_label(row).size());
  }
  const double width = std::max(600.0, static_cast<double>(points * (8 * label + 8)));

  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
      left_edge + width + legend_width, panel_height * static_cast<double>(panels),
      heading(simulation.experiment));
  for (std::size_t i = 0; i < panels; ++i) {
    const Panel panel(simulation, std::span(rows).subspan(i * points, points), by_candidates,
                      width);
    svg += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n",
                       panel_height * static_cast<double>(i), panel.draw());
  }
  return svg + "</svg>\n";
}

}  // namespace stablevote::study
