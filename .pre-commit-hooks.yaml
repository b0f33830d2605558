- id: betterletters-secrets
  name: check for secrets
  description: Refuses staged files that hold a secret, and names the place and rule of each.
  language: node
  entry: betterletters --secrets --allow-marked --quiet --fail-any --report /dev/stdout --report-format text
  # The names of the files follow, and one may start with a dash.
  args: [--]
  types: [text]
