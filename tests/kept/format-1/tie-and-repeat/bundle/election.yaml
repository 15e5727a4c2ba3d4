# An invented election.
spec_version: 1
election: {name: A tie and a repeat}
contests:
  - {id: board, seats: 2, tiebreak: {method: none}, sources: [votes.csv]}
