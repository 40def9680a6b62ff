name: release

# Makes the signed bundle of a tagged version, and publishes nothing. See docs/releasing.md.
on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  bundle:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 50
    steps:
      - run: apt-get update -q && apt-get install -qy git ca-certificates
      - uses: actions/checkout@v5
      - uses: ./.github/actions/tools
      - run: .ci/run
      # Only this step sees the key, and it runs no test.
      - run: mvn --batch-mode --no-transfer-progress verify -Prelease -pl impl -am -DskipTests
        env:
          MAVEN_GPG_KEY: ${{ secrets.MAVEN_GPG_KEY }}
          MAVEN_GPG_PASSPHRASE: ${{ secrets.MAVEN_GPG_PASSPHRASE }}
      - name: The tag, the pom and the changelog agree on the version
        run: |
          ls "impl/target/splaylist-${GITHUB_REF_NAME#v}-bundle.zip"
          grep -Fx "## ${GITHUB_REF_NAME#v}" CHANGELOG.md
      - uses: actions/upload-artifact@v6
        with:
          name: release
          if-no-files-found: error
          path: |
            impl/target/splaylist-*-bundle.zip
            tools/cli/target/splaylist.jar
