name: tools
description: Installs a JDK and the checkers in a Debian 12 container, which has the Coq that the proofs are written for.

inputs:
  java:
    description: The JDK's version
    default: "17"

runs:
  using: composite
  steps:
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: ${{ inputs.java }}
        cache: maven
    - run: git config --global --add safe.directory '*' && .ci/install
      shell: bash
