/* Search.seek, for the key k. It leaves in found the set of the one key that answers, or none. */

#define LOOKS_ABOVE (operation == ceiling || operation == poll)
#define ANSWER(keys) (LOOKS_ABOVE -> LEAST(keys & ~BELOW(k)) : keys & BIT(k))

/* The search is over. Its answer must be the abstract map's at its linearization point. */
inline answer() {
  assert(found == truth);
  truth = 0;
  if
  :: operation == put -> stage = STORE
  :: (operation == remove || operation == poll) && found != 0 ->
     stage = (found == BIT(KEY(before)) -> FREEZE : STORE) /* Writes.tryRemove */
  :: else -> moveTo(DONE)
  fi
}

/* Through the index. The loop on ranks reads the same fields. */
inline descend() {
  if
  :: d_step { AT(START) && SEARCHES -> before = HEAD; index = rebalancer }
     d_step { at = n[index].right; index = NIL; stage = LAND } /* Search.top */
  :: AT(LAND) && at != NIL && n[at].dead -> /* Search.avoid */
     d_step { node = at; at = n[at].down }
     d_step { startWithdrawal(IN_PASSING); witness(deadNodeAvoided) }
  :: AT(LAND) && at != NIL && !n[at].dead && KEY(at) > k ->
     at = n[at].down
  :: d_step { AT(LAND) && at != NIL && !n[at].dead && KEY(at) <= k -> standOn(at); at = NIL }
  :: d_step { AT(GO_RIGHT) -> at = n[before].right; stage = LAND }
  fi
}

inline standOn(x) { before = x; stage = (KEY(before) == k -> LAND : GO_RIGHT) }

/* The answer is in the leaf, or it is the next node's key. */
#define ENDS_HERE (KEY(NEXT(leaf)) > k)
#define BEYOND_LEAF (ENDS_HERE && LOOKS_ABOVE && ANSWER(KEYS_OF(leaf)) == 0 && NEXT(leaf) != NIL)

/* Along the list. */
inline land() {
  if
  :: AT(LAND) && at == NIL && FROZEN(leafOf[before]) ->
     d_step { n[before].dead = true; moveTo(START); witness(searchRestarted) }
  :: d_step {
       AT(LAND) && at == NIL && !FROZEN(leafOf[before]) ->
       assert(KEY(before) <= k);
       leaf = leafOf[before];
       truth = ANSWER(present)
     }
     /* A next node that is past the key may be the search's bound, so its key may go unread. */
     if
     :: d_step { ENDS_HERE && !BEYOND_LEAF -> found = ANSWER(KEYS_OF(leaf)); answer() }
     :: keyFrom()
     :: d_step { KEY(before) != k && n[NEXT(leaf)].dead -> truth = 0; stage = MERGE }
     :: d_step { !ENDS_HERE && !n[NEXT(leaf)].dead -> at = NEXT(leaf); leaf = 0; truth = 0 }
        d_step { /* Search.stepOnto */
          if
          :: !INDEXED(at) -> left = before; joiner = at; chore = ENLIST; witness(joinHelped)
          :: else -> witness(searchLandedEarly)
          fi;
          standOn(at);
          at = NIL
        }
     fi
  fi
}

/* Search.keyFrom, past the leaf's end. */
inline keyFrom() {
  if
  :: d_step { BEYOND_LEAF && FROZEN(leafOf[NEXT(leaf)]) -> truth = 0; stage = MERGE }
  :: d_step {
       BEYOND_LEAF && !FROZEN(leafOf[NEXT(leaf)]) ->
       other = leafOf[NEXT(leaf)];
       truth = ANSWER(present)
     }
     d_step {
       if
       :: leafOf[before] == leaf ->
          before = NEXT(leaf);
          leaf = other;
          other = 0;
          found = LEAST(KEYS_OF(leaf));
          answer();
          witness(ceilingBeyondLeaf)
       :: else -> truth = 0; moveTo(LAND); witness(ceilingRetried)
       fi
     }
  fi
}
