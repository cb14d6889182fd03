packages:
  - packages/*

# Packages name each other by plain version ranges, because npm rejects `workspace:` ones.
linkWorkspacePackages: true

# These ship their binaries as packages; their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
