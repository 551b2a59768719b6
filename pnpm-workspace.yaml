packages:
  - packages/*
  - examples/*

# The examples name the published package, so that they can be copied as they are.
linkWorkspacePackages: true

# These ship their binaries as packages and need no build.
ignoredBuiltDependencies:
  - '@parcel/watcher'
  - '@swc/core'
  - esbuild
  - unrs-resolver
