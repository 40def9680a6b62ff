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

# Each long step has its own time limit, so that the upload after it still runs.
jobs:
  deep:
    name: ${{ matrix.runner }}, shard ${{ matrix.shard }}
    runs-on: ${{ matrix.runner }}
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        shard: [0, 1, 2, 3]
    env:
      BUDGET: ${{ inputs.budget || 600 }}
      SEED: ${{ inputs.seed || github.run_number }}
    steps:
      - run: apt-get update -q && apt-get install -qy git ca-certificates
      - uses: actions/checkout@v5
      - uses: ./.github/actions/tools
        with:
          java: ${{ matrix.shard < 2 && 17 || 25 }}
      - run: >-
          .ci/night -Dsplaylist.budget="$BUDGET" -Dsplaylist.seed="$SEED"
          -Dsplaylist.shard=${{ matrix.shard }} -Dsplaylist.shards=4
        timeout-minutes: 240
      - if: failure() || cancelled()
        uses: actions/upload-artifact@v6
        with:
          name: findings-${{ matrix.runner }}-${{ matrix.shard }}
          path: |
            */target/surefire-reports
            tools/*/target/surefire-reports
            fuzz/target/jqf
            jcstress/target/jcstress
            specs/target/spin/*.trail
            specs/target/spin/*.steps

  planted-bugs:
    runs-on: ubuntu-24.04
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3, 4, 5, 6, 7]
    steps:
      - run: apt-get update -q && apt-get install -qy git ca-certificates
      - uses: actions/checkout@v5
      - uses: ./.github/actions/tools
      - run: tools/planted-bugs/run --again --shard ${{ matrix.shard }}/8
        timeout-minutes: 240
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: planted-bugs-${{ matrix.shard }}
          path: |
            tools/planted-bugs/results.md
            tools/planted-bugs/target/runs/**/*.log

  pit:
    runs-on: ubuntu-24.04
    container: debian:12
    steps:
      - run: apt-get update -q && apt-get install -qy git ca-certificates
      - uses: actions/checkout@v5
      - uses: ./.github/actions/tools
      - run: mvn --batch-mode verify -Pmutation -pl fuzz,tools/planted-bugs -am -DskipTests
        timeout-minutes: 120
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: pit
          path: |
            tools/planted-bugs/target/core
            tools/planted-bugs/target/views
            tools/planted-bugs/target/api
