#include <filesystem>
#include <type_traits>

#include "spec/spec.hpp"

namespace stablevote::spec {
namespace {

ballot::Entrant& entrant_called(const std::string& name, Contest& contest) {
  auto& entrants = contest.candidates.empty() ? contest.ruled_on : contest.candidates;
  for (ballot::Entrant& entrant : entrants) {
    if (ballot::goes_by(entrant, name)) return entrant;
  }
  return entrants.emplace_back(ballot::Entrant{name});
}

void set_keys(const Ruling& ruling, Source& source) {
  each_source_key(ruling.source, [&](const std::string& ruled, const auto& value) {
    if (!ruling.keys.contains(ruled)) return;
    each_source_key(source, [&](const char* key, auto& field) {
      if constexpr (std::is_same_v<std::decay_t<decltype(field)>, std::decay_t<decltype(value)>>) {
        if (key == ruled) field = value;
      }
    });
  });
}

}  // namespace

bool bears_on(const Ruling& ruling, const Source& source) {
  const auto normal = [](const std::filesystem::path& path) {
    return (path / "").lexically_normal();
  };
  return ruling.file.empty() || normal(ruling.file) == normal(source.path);
}

bool bears_on(const Ruling& ruling, const Contest& contest) {
  if (!ruling.contest.empty() && ruling.contest != contest.id) return false;
  return ruling.kind != Ruling::Kind::read ||
         std::any_of(contest.sources.begin(), contest.sources.end(),
                     [&](const Source& source) { return bears_on(ruling, source); });
}

void apply(const Ruling& ruling, Contest& contest) {
  switch (ruling.kind) {
    case Ruling::Kind::withdraw: entrant_called(ruling.subject, contest).withdrawn = true; break;
    case Ruling::Kind::alias:
      entrant_called(ruling.candidate, contest).aliases.push_back(ruling.subject);
      break;
    case Ruling::Kind::set_aside: contest.set_aside.push_back({ruling.subject, ruling.file}); break;
    case Ruling::Kind::read:
      for (Source& source : contest.sources) {
        if (bears_on(ruling, source)) set_keys(ruling, source);
      }
      break;
  }
}

Spec with_rulings(Spec spec) {
  for (const Ruling& ruling : spec.rulings) {
    for (Contest& contest : spec.contests) {
      if (bears_on(ruling, contest)) apply(ruling, contest);
    }
  }
  return spec;
}

}  // namespace stablevote::spec
