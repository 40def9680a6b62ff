/*
 * The locking protocol of the splay-list, for three threads and four keys. A scenario is a start
 * shape and an operation for each thread. One search covers every choice of their keys:
 *
 *   spin -a splaylist.pml && gcc -O1 -o pan pan.c
 *   SCENARIO='rising hit remove seek' ./pan -a -n
 *   spin -t -p splaylist.pml        # replays a violation
 *
 * proofs-notes/spec.md maps the steps to the Java, and says what is left out.
 */

#include "operations.pml"
#include "rest.pml"

/* The scenario is read when the search starts, so that one compiled verifier serves them all. */
c_code {
  static int chosen(int position, const char *name) {
    char word[4][16];
    const char *scenario = getenv("SCENARIO");
    return scenario
        && sscanf(scenario, "%15s %15s %15s %15s", word[0], word[1], word[2], word[3]) == 4
        && strcmp(word[position], name) == 0;
  }
}

/* The brackets keep SPIN from taking the call for a side effect. */
#define CHOSEN(position, name) c_expr { (chosen)(position, #name) }

/* holds(key, depth, own hits). Depth 1 is the tallest, and 0 is not indexed. */
inline chooseShape() {
  if
  :: CHOSEN(0, rising) -> /* A hit on 1 or 2 promotes 1. The second hit expands the list. */
     holds(1, 2, 2); holds(2, 2, 1); holds(3, 1, 2); holds(4, 2, 1); peakHits = 6
  :: CHOSEN(0, sinking) -> /* A hit on 3 or 4 demotes 3 onto the run of 1 and 2. */
     holds(1, 2, 1); holds(2, 2, 1); holds(3, 1, 1); holds(4, 1, 7); peakHits = 10
  :: CHOSEN(0, faded) -> /* After removals: everything descends, and the run under 4 is too long. */
     holds(1, 2, 1); holds(2, 2, 1); holds(3, 2, 1); holds(4, 1, 1); peakHits = 12
  :: CHOSEN(0, deep) -> /* Three levels. The heir of 2 is 3, under 4. */
     holds(1, 2, 1); holds(2, 1, 4); holds(3, 3, 1); holds(4, 2, 2); peakHits = 8
  :: CHOSEN(0, sparse) -> /* 3 is not indexed, and lies between 2 and its heir. */
     holds(1, 2, 1); holds(2, 1, 2); holds(3, 0, 0); holds(4, 2, 1); peakHits = 4
  :: CHOSEN(0, holes) -> /* 2 and 4 are absent. */
     holds(1, 0, 0); holds(3, 1, 1); peakHits = 1
  :: CHOSEN(0, empty)
  :: else -> assert(false) /* No such shape. */
  fi
}

inline chooseKey(key) { if :: key = 1 :: key = 2 :: key = 3 :: key = 4 fi }

inline startThread() {
  if
  :: CHOSEN(Pinit->thread, seek) -> chooseKey(k); run Seek(k, EQUAL)
  :: CHOSEN(Pinit->thread, higher) -> chooseKey(k); run Seek(k, HIGHER)
  :: CHOSEN(Pinit->thread, hit) -> chooseKey(k); run Hit(k)
  :: CHOSEN(Pinit->thread, age) -> chooseKey(k); run Age(k)
  :: CHOSEN(Pinit->thread, put) -> chooseKey(k); spare++; assert(spare < NIL); run Put(k, spare)
  :: CHOSEN(Pinit->thread, remove) -> chooseKey(k); run Remove(k)
  :: CHOSEN(Pinit->thread, poll) -> if :: run Remove(FIRST) :: run Remove(LAST) fi
  :: CHOSEN(Pinit->thread, compare) -> chooseKey(k); chooseKey(other); run Compare(k, other)
  :: CHOSEN(Pinit->thread, hand) -> chooseKey(k); hand = (n[k].live -> k : HEAD); run AdvanceHand()
  :: else -> assert(false) /* No such operation. */
  fi
}

init {
  byte thread, k, other, spare = KEYS;
  atomic {
    chooseShape();
    d_step { build(); checkAtRest() }
    for (thread : 1 .. 3) { startThread() }
    k = 0; other = 0
  }

  /* Every state until the end is accepting, so any cycle is an error: no thread loops for ever. */
acceptUntilRest:
  timeout ->
  d_step {
    assert(_nr_pr == 1); /* No deadlock: nothing can move only because every thread is done. */
    checkAtRest()
  }
}
