appId: org.oligopoly-workbench.app
productName: Oligopoly Workbench
directories:
  output: dist
files:
  - out/{main,preload,renderer}/**
  # A local build would be preferred to the package's own binaries, which serve Node and Electron alike.
  - '!node_modules/better-sqlite3/{build,deps,src}/**'
npmRebuild: false
linux:
  target: dir
  category: Science
