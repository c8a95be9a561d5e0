# Builds everything that is downloaded. On a tag, it also drafts a release, which a maintainer then publishes.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  archive:
    name: Archive for ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Ubuntu, since the program needs a glibc as new as the one it was built with.
          - { system: linux-x64, runner: ubuntu-22.04 }
          - { system: macos-arm64, runner: macos-15 }
          - { system: macos-x64, runner: macos-15-intel }
          - { system: windows-x64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    env:
      # Or the program would need the Visual C++ runtime installed.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: cargo xtask dist archive
      - name: Try the program
        run: target/release/kleene check examples/ends-in-01.fa
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            dist/kleene-*.tar.gz
            dist/kleene-*.zip
          if-no-files-found: error

  portable:
    name: Server, extension and playground
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo xtask dist server vsix playground
      - run: zip -r kleene-playground.zip playground
        working-directory: dist
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: |
            dist/kleene-lsp.js
            dist/kleene.wasm
            dist/licences.txt
            dist/kleene.vsix
            dist/kleene-playground.zip
          if-no-files-found: error

  draft:
    name: Draft the release
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [archive, portable]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    # The only job that may write, and it runs none of the project's code.
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: files
          merge-multiple: true
      - name: Attach the files to a draft
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
        run: |
          case "$(gh release view "$TAG" --json isDraft --jq .isDraft 2>/dev/null)" in
            true) gh release upload "$TAG" files/* --clobber ;;
            false) echo "::error::$TAG is already published, so its files are left as they are"; exit 1 ;;
            *) gh release create "$TAG" files/* --draft --verify-tag --title "Kleene $TAG" --notes "" ;;
          esac
