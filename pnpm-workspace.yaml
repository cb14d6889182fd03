packages:
  - packages/*
  - packs/*

# Packages name each other by plain version ranges, because npm rejects `workspace:` ones.
linkWorkspacePackages: true

# No dependency needs its install script, and the root's `prepare` would start pnpm again.
ignoreScripts: true
