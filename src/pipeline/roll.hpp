// Reads the voters' roll.
#pragma once

#include <memory>

#include "ballot/voters.hpp"
#include "base/progress.hpp"
#include "pipeline/places.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct ReadRoll {
  std::shared_ptr<ballot::Electorate> electorate;
  record::Input input;
  Warnings warnings;  // which name no voter
};

// The election must have one. Throws if it disagrees with `eligible_voters`.
ReadRoll read_roll(const spec::Election& election, const Places& base, const Progress& progress);

}  // namespace stablevote::pipeline
