appId: org.oligopoly-workbench.app
productName: Oligopoly Workbench
copyright: Copyright © The Oligopoly Workbench authors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: electron/resources/icon.png
directories:
  output: dist
  buildResources: electron/resources

files:
  - out/{main,preload,renderer}/**
  - LICENSE
  # Every other library is bundled into out/.
  - '!node_modules/**'
  # Never build/, which may hold the fallback's addon and would be preferred to the package's own.
  - node_modules/better-sqlite3/{package.json,LICENSE,lib/**}
  - node_modules/better-sqlite3/prebuilds/{darwin,linux,win32}-${arch}.node
  # Loaded only when an xls file is read.
  - node_modules/@e965/xlsx/{package.json,LICENSE,xlsx.js,dist/cpexcel.js}
# The prebuilt binaries serve Node and Electron alike.
npmRebuild: false
# The app makes no network request, so it has no updater.
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and encrypting none would still make macOS ask for the keychain.
  enableCookieEncryption: false
  # Apple silicon runs no binary whose signature a fuse has broken.
  resetAdHocDarwinSignature: true

win:
  target:
    - { target: nsis, arch: x64 }
    - { target: zip, arch: x64 }
nsis:
  oneClick: false
  perMachine: false
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.business
  target:
    - { target: dmg, arch: [arm64, x64] }

linux:
  category: Science
  syncDesktopName: true
  target:
    - { target: AppImage, arch: x64 }
    - { target: tar.gz, arch: x64 }
  # Chromium aborts before any of our code runs where its sandbox is barred, so a script checks first.
  extraFiles:
    - { from: electron/resources/start.sh, to: start.sh }
appImage:
  # The default would switch Chromium's sandbox off.
  executableArgs: []
toolsets:
  # The default runtime needs libfuse2, which Ubuntu has not shipped since 22.04.
  appimage: 1.0.3
