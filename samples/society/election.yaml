# An invented election: the society, its members and their ballots do not exist.
# Members voted on a web form (online.csv); some voted for the chair on paper (paper.csv).
# No candidate for the chair beats all the others, so that count needs the recursion.
spec_version: 1
election:
  name: Annual general meeting 2026
  organization: Harbour Lane Choral Society (an invented sample)
  date: 2026-03-09
  eligible_voters: 164
  quorum: 25%
contests:
  - id: chair
    title: Chair
    candidates:
      - Ines Vale
      - {name: Omar Mott, aliases: [O. Mott]}
      - Tova Lind
      - Chidi Eze
      - Yuri Sand
    rules: {unranked: last}
    tiebreak: {method: lot, seed: "40718 22951 80364 17702"}
    sources:
      - {path: online.csv, contest: Chair}
      - {path: paper.csv, ballots: 16}

  - id: treasurer
    title: Treasurer
    candidates:
      - Mei Harrow
      - Ravi Quill
      - Anders Fenn
    rules: {unranked: last}
    tiebreak: {method: lot, seed: "40718 22951 80364 17702"}
    sources:
      - {path: online.csv, contest: Treasurer}

  - id: committee
    title: Committee
    seats: 2
    candidates:
      - Bea Okoro
      - {name: Luc Tessier, withdrawn: true}
      - Noor Aziz
      - Pablo Renn
    rules: {unranked: last}
    tiebreak: {method: lot, seed: "40718 22951 80364 17702"}
    sources:
      - {path: online.csv, contest: Committee}
