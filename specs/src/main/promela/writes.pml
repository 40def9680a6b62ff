/* Writes: the three compare-and-sets that change the list. */

/* LeafList.tryFreeze of x, whose leaf was read as expected. The stage says how it went. */
inline tryFreezeIf(guard, x, expected, ifFrozen, ifNot) {
  if
  :: d_step { guard && leafOf[x] == expected -> swapLeaf(x, (expected & 511) | BURIED) }
     d_step { n[x].dead = true; moveTo(ifFrozen); witness(frozen) }
  :: d_step { guard && leafOf[x] != expected -> moveTo(ifNot); witness(freezeLost) }
  fi
}

/* Writes.merge, with LeafList.tryMerge, of the node that leaf leads to. */
inline merge() {
  if
  :: d_step { AT(MERGE) && leafOf[NEXT(leaf)] == BURIED -> afterMerge(); witness(buriedAlready) }
  :: d_step { AT(MERGE) && leafOf[NEXT(leaf)] != BURIED -> node = NEXT(leaf); other = leafOf[node] }
     n[node].dead = true;
     if
     :: d_step { leafOf[before] != leaf -> node = NIL; afterMerge(); witness(mergeLost) }
     :: d_step {
          leafOf[before] == leaf ->
          swapLeaf(before, LEAF(KEYS_OF(leaf) | KEYS_OF(other), NEXT(other)));
          if
          :: operation == get || operation == ceiling || operation == put -> witness(mergeHelped)
          :: else -> witness(merged)
          fi;
          leaf = 0; other = 0
        }
        leafOf[node] = BURIED;
        d_step { startWithdrawal(AFTER_MERGE); afterMerge() }
     fi
  fi
}

inline afterMerge() { sum = (operation == evict -> DONE : LAND); moveTo(sum) }

#define CHANGED (operation == put -> KEYS_OF(leaf) | BIT(k) : KEYS_OF(leaf) & ~found)
#define OVER_CAPACITY (SIZE(CHANGED) + (before == HEAD) > CAPACITY)
#define MAY_CUT(key) ((CHANGED & BIT(key)) && key != KEY(before))
#define CUT_CHOSEN (cut != 0 || !OVER_CAPACITY)

/* Writes.tryStore and Writes.trySplit. A leaf that is over its capacity may be cut anywhere. */
inline tryStore() {
  if
  :: AT(STORE) && !CUT_CHOSEN ->
     if
     :: MAY_CUT(1) -> cut = 1
     :: MAY_CUT(2) -> cut = 2
     :: MAY_CUT(3) -> cut = 3
     :: MAY_CUT(4) -> cut = 4
     :: MAY_CUT(5) -> cut = 5
     fi
  :: d_step {
       AT(STORE) && CUT_CHOSEN && leafOf[before] != leaf ->
       sum = (operation == split -> DONE : START);
       moveTo(sum);
       witness(storeLost)
     }
  :: d_step {
       AT(STORE) && CUT_CHOSEN && leafOf[before] == leaf -> /* The linearization point. */
       assert(operation == split || found == ANSWER(present));
       present = (operation == put -> present | BIT(k) : present & ~found);
       sum = CHANGED;
       if
       :: cut == 0 -> swapLeaf(before, LEAF(sum, NEXT(leaf)))
       :: else ->
          joiner = START_NODES + _pid;
          n[joiner].key = cut;
          leafOf[joiner] = LEAF(sum & ~BELOW(cut), NEXT(leaf));
          swapLeaf(before, LEAF(sum & BELOW(cut), joiner));
          left = before;
          chore = ENLIST;
          if
          :: operation == split -> witness(hotSplit)
          :: operation == put -> witness(splitByInsert)
          :: else -> witness(splitByRemoval)
          fi
       fi;
       moveTo(DONE)
     }
  fi
}
