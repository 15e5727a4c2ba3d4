#include "ballot/account.hpp"

#include "base/number.hpp"

namespace stablevote::ballot {

std::int64_t Account::cast() const {
  return checked_add(checked_add(read, set_aside), checked_add(not_on_roll, superseded));
}

Account& Account::operator+=(const Account& other) {
  for (const auto field :
       {&Account::read, &Account::counted, &Account::blank, &Account::rejected, &Account::adjusted,
        &Account::not_on_ballot, &Account::ruled_invalid, &Account::redacted, &Account::set_aside,
        &Account::not_on_roll, &Account::superseded}) {
    this->*field = checked_add(this->*field, other.*field);
  }
  for (std::size_t reason = 0; reason < rejected_by.size(); ++reason) {
    rejected_by[reason] = checked_add(rejected_by[reason], other.rejected_by[reason]);
    adjusted_by[reason] = checked_add(adjusted_by[reason], other.adjusted_by[reason]);
  }
  return *this;
}

}  // namespace stablevote::ballot
