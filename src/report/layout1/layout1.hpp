// Layout 1, as release 1 wrote it. Frozen: `verify` renders it again for old bundles.
#pragma once

#include "report/parts/parts.hpp"

namespace stablevote::report::layout1 {

Document document_of(const record::Record& record);

// Its parts, in the order in which it has them.
Section certificate(const record::Record& record, const std::vector<ContestView>& contests);
Prose ties(const ContestView& contest);
Prose reason(const ContestView& contest, const count::Seat& seat);
Section method(const std::vector<ContestView>& contests);
Section head_to_head(const ContestView& contest);
std::vector<Section> deciding_steps(const ContestView& contest, const Outline& outline);
std::optional<Section> losers(const ContestView& contest);
std::optional<Section> tiebreak(const ContestView& contest);
std::optional<Section> closeness(const ContestView& contest);
Section checking(const record::Record& record);
std::vector<Section> side_steps(const ContestView& contest, const Outline& outline);

}  // namespace stablevote::report::layout1
