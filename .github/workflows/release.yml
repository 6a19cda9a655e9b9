# Publishes the site, the firmware and the APK from a tag. It passes actionlint, and has never run.
# docs/phones.md says which settings and secrets it needs.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

concurrency: release

env:
  BOARD: waveshare-s3
  DENO_VERSION: 2.9.6

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: The tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - name: Check and test
        env:
          CHROMIUM: /usr/bin/google-chrome
        run: .ci/run

  firmware:
    needs: check
    runs-on: ubuntu-24.04
    container: espressif/idf:v5.5.5
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - name: Build
        run: |
          # shellcheck source=/dev/null
          . "$IDF_PATH/export.sh"
          deno task build --board "$BOARD" --firmware --out dist/firmware
      - uses: actions/upload-artifact@v4
        with:
          name: firmware
          path: |
            dist/firmware/*.bin
            dist/firmware/firmware.elf

  apps:
    needs: firmware
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - uses: actions/download-artifact@v4
        with:
          name: firmware
          path: dist/firmware
      - name: Write the site and the Android project
        run: |
          deno task app --firmware dist/firmware --out dist/site
          deno task app --firmware dist/firmware --native android --out dist/native
      - name: Build the APK
        working-directory: dist/native/android
        run: ./gradlew --no-daemon assembleRelease
      # Android takes an update, and so keeps the rides, only if it has the same signature.
      - name: Sign it
        env:
          KEYSTORE: ${{ secrets.ANDROID_KEYSTORE_BASE64 }}
          PASSWORD: ${{ secrets.ANDROID_KEYSTORE_PASSWORD }}
        run: |
          : "${KEYSTORE:?Set the secret ANDROID_KEYSTORE_BASE64. See docs/phones.md.}"
          base64 --decode <<<"$KEYSTORE" >"$RUNNER_TEMP/release.jks"
          signer=$(find "$ANDROID_HOME/build-tools" -name apksigner | sort --version-sort | tail -n 1)
          "$signer" sign --ks "$RUNNER_TEMP/release.jks" --ks-pass env:PASSWORD \
            --out dist/leanometer.apk \
            dist/native/android/app/build/outputs/apk/release/app-release-unsigned.apk
      - uses: actions/upload-artifact@v4
        with:
          name: apk
          path: dist/leanometer.apk
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/site

  site:
    needs: apps
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  release:
    needs: apps
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: "{firmware,apk}"
          merge-multiple: true
          path: files
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" files/* --verify-tag --generate-notes
