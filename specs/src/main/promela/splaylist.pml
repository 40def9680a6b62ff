/*
 * The index's locking and relinks, write by write, for three threads and five keys. A scenario is a
 * start shape and an operation for each thread. It may name a fourth operation, for a thread that
 * has finished its first. One search covers every choice of their keys:
 *
 *   spin -a splaylist.pml && gcc -O1 -DNOREDUCE -o pan pan.c
 *   SCENARIO='rising hit withdraw search' ./pan -a -n
 *   spin -t -p splaylist.pml        # replays a violation
 *
 * proofs-notes/protocol.md defines the words, and proofs-notes/spec.md says what is asserted.
 */

#include "operations.pml"
#include "rest.pml"

/* The scenario is read when the search starts, so that one compiled verifier serves them all. */
c_code {
  static int chosen(int position, const char *name) {
    char word[5][16] = {"", "", "", "", "idle"};
    const char *scenario = getenv("SCENARIO");
    return scenario
        && sscanf(scenario, "%15s %15s %15s %15s %15s",
                  word[0], word[1], word[2], word[3], word[4]) >= 4
        && strcmp(word[position], name) == 0;
  }
}

/* The brackets keep SPIN from taking the call for a side effect. */
#define CHOSEN(position, name) c_expr { (chosen)(position, #name) }

#define PEAK totals[0].peakHits

/* Each node is given as (key, depth, own hits). The other keys can join. */
inline chooseShape() {
  if
  :: CHOSEN(0, rising) -> /* A hit on 1 or 2 promotes 1. The second hit expands the list. */
     d_step { indexed(1, 2, 2); indexed(2, 2, 1); indexed(4, 1, 2); indexed(5, 2, 1); PEAK = 6 }
  :: CHOSEN(0, sinking) -> /* A hit on 4 or 5 demotes 4 onto the run of 1 and 2. */
     d_step { indexed(1, 2, 1); indexed(2, 2, 1); indexed(4, 1, 1); indexed(5, 1, 7); PEAK = 10 }
  :: CHOSEN(0, faded) -> /* Most hits have aged away. Everything descends, 4 onto a run of three. */
     d_step { indexed(1, 2, 1); indexed(2, 2, 1); indexed(3, 2, 1); indexed(4, 1, 1); PEAK = 12 }
  :: CHOSEN(0, deep) -> /* Three levels. The heir of 2 is 3, which is below 5 in its tower. */
     d_step { indexed(1, 2, 1); indexed(2, 1, 4); indexed(3, 3, 1); indexed(5, 2, 2); PEAK = 8 }
  :: CHOSEN(0, gapped) -> /* 3 and 4 can join after 2, or before it once it is dead. */
     d_step { indexed(1, 2, 1); indexed(2, 1, 2); indexed(5, 2, 1); PEAK = 4 }
  :: CHOSEN(0, level) -> /* One run, which the next hit expands. */
     d_step { indexed(1, 1, 1); indexed(3, 1, 1); indexed(5, 1, 1); PEAK = 3 }
  :: CHOSEN(0, sparse) -> /* Three nodes can join at once after 1, in any order. */
     d_step { indexed(1, 1, 1); PEAK = 1 }
  :: CHOSEN(0, single) -> /* The index is retired if its one node leaves. */
     d_step { indexed(3, 1, 1); PEAK = 1 }
  :: CHOSEN(0, bare) /* The map has no index yet. */
  :: else -> assert(false) /* No such shape. */
  fi
}

#define OPERATION(name) CHOSEN(Pinit->thread, name) -> operation = name

inline chooseOperation() {
  if
  :: OPERATION(hit) :: OPERATION(join) :: OPERATION(withdraw) :: OPERATION(age)
  :: OPERATION(search) :: OPERATION(idle)
  :: else -> assert(false) /* No such operation. */
  fi
}

#define FINISHED(t) (choreOf[t] == idle)
#define BLOCKED(t) (!FINISHED(t) && !enabled(t))

init {
  byte thread, key;
  mtype operation;
  atomic {
    chooseShape();
    d_step { build(); checkAtRest() }
    for (thread : 1 .. 3) {
      chooseOperation();
      /* Threads are alike, so two with the same operation need their keys in one order only. */
      key = (operation == choreOf[thread - 1] -> key : 1);
      choose(key, key, KEYS);
      choreOf[thread] = operation;
      run Thread(key)
    }
    chooseOperation();
    fourth = operation;
    key = 0
  }

  /* Every state until the end is accepting, so any cycle is an error: no thread loops for ever. */
acceptUntilRest:
  if
  :: BLOCKED(1) || BLOCKED(2) || BLOCKED(3) -> assert(false) /* In no state does a thread wait. */
  :: FINISHED(1) && FINISHED(2) && FINISHED(3) -> d_step { checkAtRest() }
  fi
}
