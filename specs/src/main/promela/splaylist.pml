/*
 * The index and the list of leaves under it, for three threads and five keys. A scenario is a start
 * shape and an operation for each thread. One search covers every choice of their keys:
 *
 *   spin -a splaylist.pml && gcc -O1 -DNOREDUCE -o pan pan.c
 *   SCENARIO='rising hit evict get' ./pan -a -n
 *   spin -t -p splaylist.pml        # replays a violation
 *
 * proofs-notes/spec.md says what is asserted, and what is left out.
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

#define PEAK totals[0].peakHits

/* Each node is given as (key, depth, own hits). */
inline chooseShape() {
  if
  :: CHOSEN(0, rising) -> /* A hit on 1 or 2 promotes 1. The second hit expands the list. */
     d_step { live(1, 2, 2); live(2, 2, 1); entry(3); live(4, 1, 2); live(5, 2, 1); PEAK = 6 }
  :: CHOSEN(0, sinking) -> /* A hit on 4 or 5 demotes 4 onto the run of 1 and 2. */
     d_step { live(1, 2, 1); live(2, 2, 1); entry(3); live(4, 1, 1); live(5, 1, 7); PEAK = 10 }
  :: CHOSEN(0, faded) -> /* After removals: everything descends, 4 onto a run of three. */
     d_step { live(1, 2, 1); live(2, 2, 1); live(3, 2, 1); live(4, 1, 1); entry(5); PEAK = 12 }
  :: CHOSEN(0, deep) -> /* Three levels. The heir of 2 is 3, under 5. */
     d_step { live(1, 2, 1); live(2, 1, 4); live(3, 3, 1); entry(4); live(5, 2, 2); PEAK = 8 }
  :: CHOSEN(0, sparse) -> /* 2 and 4 have yet to join, and 3 is absent. */
     d_step { live(1, 1, 1); live(2, 0, 0); live(4, 0, 0); entry(5); PEAK = 1 }
  :: CHOSEN(0, overdue) -> /* The node of 2 is merged but indexed, so 3 can join before it. */
     d_step { live(1, 2, 1); entry(3); merged(2, 1, 2); live(5, 2, 1); PEAK = 4 }
  :: CHOSEN(0, frozen) -> /* Whoever froze 3 has gone away, and 4 is absent. */
     d_step { live(1, 1, 1); entry(2); live(3, 1, 1); stranded(); live(5, 1, 1); PEAK = 3 }
  :: CHOSEN(0, single) -> /* The index is retired if its one node leaves. */
     d_step { entry(1); live(3, 1, 1); entry(4); PEAK = 1 }
  :: CHOSEN(0, flat) -> /* One full leaf, and no index. */
     d_step { entry(3) }
  :: else -> assert(false) /* No such shape. */
  fi
}

#define OPERATION(name) CHOSEN(Pinit->thread, name) -> operation = name

inline chooseOperation() {
  if
  :: OPERATION(get) :: OPERATION(ceiling) :: OPERATION(put) :: OPERATION(remove) :: OPERATION(poll)
  :: OPERATION(hit) :: OPERATION(split) :: OPERATION(evict) :: OPERATION(age) :: OPERATION(idle)
  :: else -> assert(false) /* No such operation. */
  fi
}

#define FINISHED(t) (stageOf[t] == DONE && choreOf[t] == NONE)
#define BLOCKED(t) (!FINISHED(t) && !enabled(t))

init {
  byte thread, key;
  byte operation, previous;
  atomic {
    d_step { startShape() }
    chooseShape();
    d_step { build(); checkAtRest() }
    for (thread : 1 .. 3) {
      chooseOperation();
      /* Threads are alike, so two with the same operation need their keys in one order only. */
      key = (operation == previous -> key : 1);
      do
      :: key < KEYS && operation != idle -> key++
      :: break
      od;
      stageOf[thread] = (operation == idle -> DONE : START);
      run Thread(operation, key);
      previous = operation
    }
    key = 0
  }

  /* Every state until the end is accepting, so any cycle is an error: no thread loops for ever. */
acceptUntilRest:
  if
  :: BLOCKED(1) || BLOCKED(2) || BLOCKED(3) -> assert(false) /* In no state does a thread wait. */
  :: FINISHED(1) && FINISHED(2) && FINISHED(3) -> d_step { checkAtRest() }
  fi
}
