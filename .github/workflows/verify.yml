name: verify

on: [push, pull_request]

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    steps:
      # Without git, the checkout is no repository.
      - run: apt-get update -q && apt-get install -qy git ca-certificates
      - uses: actions/checkout@v5
      - uses: ./.github/actions/tools
        with:
          java: ${{ matrix.java }}
      - run: .ci/run
        timeout-minutes: 30
      - if: failure() || cancelled()
        uses: actions/upload-artifact@v6
        with:
          name: findings-${{ matrix.java }}
          path: |
            */target/surefire-reports
            tools/*/target/surefire-reports
            specs/target/spin/*.trail
            specs/target/spin/*.steps
