appId: org.firstfix.app
productName: FirstFix
copyright: Copyright © The FirstFix authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null
# A .deb must name a home page. The project has no site, so this is the manual that it installs.
extraMetadata:
  homepage: file:///opt/FirstFix/resources/docs/
directories:
  output: release
  buildResources: resources

# serialport and better-sqlite3 ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
electronLanguages: [en, en-US]

# ${platform} is that of the machine that builds, so each system's packages are built on it.
files:
  - dist/**
  - '!node_modules/node-{bin-darwin,darwin,linux,win}-*/**'
  - '!**/node_modules/node-addon-api/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)'
  - '!node_modules/@serialport/bindings-cpp/src/**'
  - '!node_modules/@serialport/bindings-cpp/prebuilds/!(${platform}-*${arch}*)/**'
  - '!node_modules/@serialport/bindings-cpp/prebuilds/*/*.musl.node'
asar:
  smartUnpack: false
asarUnpack:
  - '**/*.node'

extraResources:
  - docs
  - resources/icon.png
  - resources/simulated-l50.nmea
  - LICENSE
  - THIRD-PARTY-NOTICES.md
  - { from: dist, to: licenses, filter: '*/licenses*.md' }

electronFuses:
  # The `firstfix` command is this same program, run as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookies, and their encryption would ask for the user's keychain.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

# Not .log, .txt or .bin, which belong to other programs. The app opens them all the same.
fileAssociations:
  - ext: firstfix
    name: FirstFix.Session
    description: FirstFix session
    mimeType: application/x-firstfix-session
    role: Viewer
  - ext: nmea
    name: FirstFix.Nmea
    description: NMEA log
    mimeType: application/x-nmea
    role: Viewer
  - ext: gp2
    name: FirstFix.Gp2
    description: SiRFLive log
    mimeType: application/x-sirf-gp2
    role: Viewer
  - ext: sbn
    name: FirstFix.Sbn
    description: SiRF binary log
    mimeType: application/x-sirf-binary
    role: Viewer

win:
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }
  extraResources:
    - { from: resources/windows/firstfix.cmd, to: bin/firstfix.cmd }
    - { from: resources/windows/user-path.ps1, to: user-path.ps1 }
nsis:
  artifactName: ${productName}-${version}-setup.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
  include: resources/windows/installer.nsh
portable:
  artifactName: ${productName}-${version}-portable.${ext}
  # A folder for each launch. With any other value, whatever electron-builder's documentation says,
  # launches share one folder, and a second one deletes the files of the first.
  unpackDirName: true

mac:
  target:
    - { target: dmg, arch: [x64, arm64] }
  category: public.app-category.developer-tools
  minimumSystemVersion: '13.0'
  extraResources:
    - { from: resources/bin/firstfix, to: bin/firstfix }

linux:
  target:
    - { target: deb, arch: x64 }
    - { target: AppImage, arch: x64 }
  # The name `firstfix` is left for the command.
  executableName: firstfix-app
  syncDesktopName: true
  category: Development;Electronics
  synopsis: GPS receiver evaluation
  maintainer: The FirstFix authors
  extraResources:
    - { from: resources/bin/firstfix, to: bin/firstfix }
    - { from: resources/linux/70-firstfix.rules, to: 70-firstfix.rules }
deb:
  fpm:
    - resources/linux/70-firstfix.rules=/usr/lib/udev/rules.d/70-firstfix.rules
    - resources/linux/firstfix=/usr/bin/firstfix
appImage:
  # The default would switch Chromium's sandbox off even where it works.
  executableArgs: []
