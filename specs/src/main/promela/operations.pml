/*
 * A thread, and the operations that it can run. Each starts at any time and on any key, so no
 * policy of the library's is here: not which node gets a hit, is aged or is withdrawn, nor when.
 */

#include "node.pml"

/* A thread's chore is what it does next. It starts as an operation, and ends as idle. */
mtype = { hit, join, withdraw, age, search, idle }
mtype = { FIND_INDEX, PASS, LOCK_DEAD, RETIRE, GO_RIGHT, COMPARE, TAKE_FOURTH }

/* What a pass does next with the node that it has locked. */
mtype = { JOIN, DEMOTE, CREDIT, STAY }

mtype choreOf[4]; /* By _pid. It is global only to show which threads have finished. */
#define chore choreOf[_pid]

mtype fourth; /* The scenario's fourth operation, until a thread takes it. */

/*
 * Here and elsewhere a variable is cleared once it will not be read again, so that states which
 * differ only in it are one.
 */
inline finish() { index = NIL; key = 0; chore = (fourth == idle -> idle : TAKE_FOURTH) }

inline takeNode() { node = key; key = 0 }

/* Gives x any value from least to most. */
inline choose(x, least, most) {
  x = least;
  do
  :: x < most -> x++
  :: break
  od;
  skip
}

#include "towers.pml"
#include "pass.pml"
#include "withdrawal.pml"
#include "ageing.pml"
#include "search.pml"

proctype Thread(byte key) {
  mtype task;
  int path;

  /* Of an operation. Before is a node at or before the key: a join's predecessor, or a search's. */
  unsigned index : 4, owner : 4, node : 4, before : 3, joiner : 3, peak : 5, amount : 5;
  bit out, stopped;

  /* Of a relink. */
  unsigned above : 3, neighbour : 3, first : 3, member : 3, last : 3, heir : 3, aboveHeir : 3;

end:
  do
  :: startHit()
  :: startJoin()
  :: forwardPass()
  :: tryWithdraw()
  :: tryRetire()
  :: halve()
  :: walk()
  :: atomic {
       chore == TAKE_FOURTH ->
       chore = fourth;
       fourth = idle;
       choose(key, 1, (chore == idle -> 1 : KEYS))
     }
  od
}
