# An invented election that ends in an exact tie, which a lot settles.
spec_version: 1
election:
  name: Election of a secretary
  organization: Northfield Allotments (an invented sample)
  date: 2026-05-14
contests:
  - id: secretary
    title: Secretary
    rules: {unranked: last}
    tiebreak:
      method: lot
      seed_source: Ten dice, thrown by the chair at the meeting once voting has closed
      seed: "4 1 6 6 2 3 5 1 2 4"
    sources:
      - path: ballots.blt
