spec_version: 1
election: {name: Test}
contests:
  - {id: a, candidates: [Ines, Omar], sources: [{path: a.csv, blank_labels: [x]}]}
  - {id: b, sources: [b.blt]}
rulings:
  - {contest: a, withdraw: Omar, reason: Stood down}
  - {contest: b, alias: Inez, for: Ines, reason: "A misspelling: z"}
  - {set_aside: line 3, file: a.csv, reason: Late}
  - {read: {path: a.csv, header_row: 3, separator: tab, blank_labels: [], may_be_identical: false}, reason: A title}
