# An invented election: the project, its members, their employers and their ballots do not exist.
# One member voted twice, and one visitor voted who is not on the roll. The runner-up is passed
# over, because their employer has reached the cap. Try "find" with the code "plum kettle 4417".
spec_version: 1
election:
  name: Steering committee 2026
  organization: The Lanternfish Project (an invented sample)
  date: 2026-03-09
  contact: elections@lanternfish.example
  roll: {path: members.csv, column: Email}
  quorum: 25%
  repeat_votes: last
contests:
  - id: committee
    title: Steering committee
    seats: 3
    terms: [2 years, 2 years, 1 year]
    places: all
    cap: 2
    sitting: {Acme Tools: 1}
    default_option: {name: Re-open nominations, rule: cutoff}
    candidates:
      - {name: Ines Vale, groups: [Acme Tools]}
      - {name: Omar Mott, groups: [Acme Tools]}
      - {name: Tova Lind, groups: [Brightwater]}
      - Chidi Eze
      - {name: Mei Harrow, groups: [Brightwater]}
      - Yuri Sand
      - Re-open nominations
    rules: {unranked: last}
    tiebreak: {method: lot, seed: "58203 11746 90358 26417"}
    sources:
      - {path: responses.csv, voter_column: Email Address, receipt_column: Your secret code}
