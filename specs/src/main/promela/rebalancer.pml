/*
 * Rebalancer: the chores. Where the Java calls it, a thread sets its chore, and its operation goes
 * on once that is NONE again. So each chore is spelt out once, whoever calls for it.
 */

#include "towers.pml"
#include "pass.pml"
#include "withdrawal.pml"
#include "ageing.pml"

/* A join or a pass ends with an attempt to retire the index. */
inline endChore() {
  chore = (mustRetire -> RETIRE : NONE);
  index = (mustRetire -> index : NIL);
  mustRetire = false
}

/* A new index takes the room of one that no thread refers to. */
inline makeIndex() {
  j = FIRST_INDEX;
  do
  :: j == indexOf[1] || j == indexOf[2] || j == indexOf[3] -> j++
  :: else -> break
  od;
  assert(n[j].right == NIL && n[j].potential == 0 && TOTALS(j).nodes == 0);
  if
  :: FREE(j) && j == FIRST_INDEX -> witness(firstIndexMade)
  :: else -> witness(indexMadeAgain)
  fi;
  n[j].locked = 0;
  TOTALS(j).peakHits = 0;
  TOTALS(j).overdue = 0;
  rebalancer = j
}

/* SplayList.rebalancerOrNew, and then Rebalancer.join of joiner after left. */
inline join() {
  if
  :: d_step { chore == ENLIST && rebalancer == NIL -> makeIndex() }
  :: d_step { chore == ENLIST && rebalancer != NIL -> index = rebalancer }
     d_step {
       if
       :: left == HEAD || INDEXED(left) -> startPass(left)
       :: else -> left = NIL; joiner = NIL; chore = RETIRE; witness(predecessorNotIndexed)
       fi
     }
  fi
}

#define OVERDUE(x) (TOTALS(index).overdue & BIT(x))
#define PEEK(x) d_step { chore == SWEEP && OVERDUE(x) -> node = x; chore = RETRY }

/* The queue of Rebalancer.withdrawOverdue. Any of its nodes may be the first. */
inline overdueQueue() {
  if
  :: d_step { chore == SWEEP && TOTALS(index).overdue == 0 -> endChore() }
  :: PEEK(1) :: PEEK(2) :: PEEK(3) :: PEEK(4) :: PEEK(5) :: PEEK(6) :: PEEK(7)
  :: d_step {
       chore == ENQUEUE ->
       TOTALS(index).overdue = TOTALS(index).overdue | BIT(node);
       node = NIL;
       endChore();
       witness(leftOverdue)
     }
  :: d_step {
       chore == DEQUEUE ->
       TOTALS(index).overdue = TOTALS(index).overdue & ~BIT(node);
       node = NIL;
       chore = SWEEP
     }
  fi
}

/* Reads the map's rebalancer, and has it withdraw the node if there is one. */
inline startWithdrawal(reason) {
  index = rebalancer;
  chore = (index == NIL -> NONE : reason);
  node = (index == NIL -> NIL : node)
}
