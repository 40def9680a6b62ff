name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      budget:
        description: Seconds for each tool
        default: "600"
      seed:
        description: The seed; by default the number of the run
        required: false

permissions:
  contents: read

jobs:
  deep:
    name: ${{ matrix.runner }}, shard ${{ matrix.shard }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 240
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        shard: [0, 1, 2, 3]
    env:
      BUDGET: ${{ inputs.budget || 600 }}
      SEED: ${{ inputs.seed || github.run_number }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.shard < 2 && 17 || 25 }}
          cache: maven
      - run: >-
          .ci/run -Pnightly --fail-at-end -Dsplaylist.budget="$BUDGET" -Dsplaylist.seed="$SEED"
          -Dsplaylist.shard=${{ matrix.shard }} -Dsplaylist.shards=4
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings-${{ matrix.runner }}-${{ matrix.shard }}
          path: |
            */target/surefire-reports
            fuzz/target/jqf
            jcstress/target/jcstress

  checks-on-the-checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: sudo apt-get update -q && sudo apt-get install -qy spin
      - run: planted-bugs/run
      - run: mvn --batch-mode verify -Pmutation -pl fuzz,planted-bugs -am -DskipTests
