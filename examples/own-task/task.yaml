# A task to edit. After each change, run: heurevo task check FOLDER
format: 1
name: own-task

# min or max. Set positive only if every feasible objective is above 0.
sense: min
positive: true

# The agents read this, statement.md and model.md.
solutionFormat: >-
  `{"machine": [number, …]}` has one whole number from 0 to `machines` − 1 for each row of `jobs`, in the table's order.

# A TypeScript or JavaScript file, or a command as a list of words.
verifier: [python3, verify.py]

# Every instance must have these tables and columns. Headers that differ in case or spaces get this spelling.
columns:
  jobs: [job, minutes]

# Folders under instances/. The search sees train, validation picks the winner, and test scores it.
splits:
  train: [monday, tuesday]
  validation: [wednesday]
  test: [thursday]

# Optional, and hidden from programs: a proven bound, and as incumbent the best objective that you know.
references:
  monday:
    bound: { value: 123, origin: the work shared evenly }
  tuesday:
    bound: { value: 1921, origin: the work shared evenly }
  wednesday:
    bound: { value: 2455, origin: the work shared evenly }
  thursday:
    bound: { value: 2507, origin: the work shared evenly }

# Optional: feasible solutions, however poor. They show that the verifier works.
solutions:
  monday: solutions/monday.json
