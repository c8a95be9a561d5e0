#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder.
# Zip it with run_autograder, key.fa and the program `kleene` for Linux on x86-64.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"

if [ ! -f kleene ]; then
  echo "The zip lacks the program kleene. Put it beside setup.sh." >&2
  exit 1
fi
chmod +x kleene

# If the program does not run here, or the key has an error, the build fails and no student sees it.
./kleene check key.fa
